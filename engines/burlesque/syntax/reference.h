// The form in which an engine lists its built-ins, so that a test can hold the list against the docs.
#pragma once

#include <set>
#include <string>

namespace burdiff::burlesque {

/// A line for each signature, such as ".+ Int String", and for each definition, such as "!= = ==n!".
using Reference = std::set<std::string>;

}  // namespace burdiff::burlesque
