// The only two ways in which a program's names get into C.
#pragma once

#include <string>
#include <string_view>

namespace burdiff::typed_bur::c {

/// The name's first ASCII letters and digits, with _ for anything else: fit to end an identifier.
std::string as_identifier(std::string_view name);

/// The start of the name, fit for a // comment. What might end or continue the line becomes %XX.
std::string as_comment(std::string_view name);

}  // namespace burdiff::typed_bur::c
