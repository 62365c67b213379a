#pragma once

#include "engines/burlesque/syntax/ast.h"

namespace burdiff::burlesque {

/// Text that parses to the same items. It is for the harness: engines display values by themselves.
std::string print(const Items& items);
std::string print(const Item& item);

}  // namespace burdiff::burlesque
