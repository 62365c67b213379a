// The form in which an engine lists its built-ins, so that a test can hold the list against the docs.
#pragma once

#include <set>
#include <string>

namespace burdiff::burlesque {

/// The names of the built-ins that it runs.
using Reference = std::set<std::string>;

}  // namespace burdiff::burlesque
