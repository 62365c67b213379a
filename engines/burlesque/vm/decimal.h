// Doubles in decimal.
#pragma once

#include <string>

namespace burdiff::burlesque::vm {

/// As it is displayed.
std::string decimal_of(double real);

}  // namespace burdiff::burlesque::vm
