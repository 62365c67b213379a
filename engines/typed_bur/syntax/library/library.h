// The standard library, which is built into the binary.
#pragma once

#include "engines/typed_bur/syntax/reading/form.h"

namespace burdiff::typed_bur {

/// A module that no `use` can name.
inline constexpr const char* kFirstTyping = "first/typing";

/// Null if it has no such module.
const Forms* library_module(std::string_view name);

/// Words that follow "there is no word NAME" and say which module has it, or "" if none does.
std::string advice_for_word(std::string_view name);

bool is_in_library(const Form& form);

}  // namespace burdiff::typed_bur
