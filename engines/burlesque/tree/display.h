#pragma once

#include "engines/burlesque/tree/value.h"

namespace burdiff::burlesque::tree {

/// As it is printed from the stack.
String display(const Value& value);

/// As it would be printed if it were made Pretty.
String display_bare(const Value& value);

String widen(std::string_view ascii);
std::string to_utf8(const String& text);

}  // namespace burdiff::burlesque::tree
