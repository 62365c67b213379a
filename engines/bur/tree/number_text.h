#pragma once

#include <string>

namespace burdiff::bur::tree {

/// A number as ECMAScript's Number::toString writes it.
std::string number_text(double value);

}  // namespace burdiff::bur::tree
