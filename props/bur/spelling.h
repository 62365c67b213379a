// Other ways to write the same Bur program. None of this uses the front end that it checks.
#pragma once

#include <string>

#include "engines/bur/syntax/ast.h"
#include "fuzz/kit/random.h"

namespace burdiff::props {

/// Gives every variable, and every function but main, a new name of any characters that a name can hold.
void rename_everything(bur::Program& program, Random& random);

/// Puts comments and white space between any two characters. The text must have no comments yet.
std::string with_comments_and_space(std::string_view text, Random& random);

/// The bytes of a file in UTF-8, UTF-16 or UTF-32, with a byte-order mark, and perhaps with CRLF.
std::string in_any_encoding(std::string_view text, Random& random);

}  // namespace burdiff::props
