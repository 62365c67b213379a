#pragma once

#include "engines/typed_bur/c/shared_words.h"

namespace burdiff::typed_bur::c {

/// C that follows the run-time and defines `void PREFIXrun(tb_machine*)`. All its new names start with the
/// prefix, so that many programs can share a file. `words` are those that the file holds so far.
std::string translate(const Plan& plan, const std::string& prefix, SharedWords& words);

}  // namespace burdiff::typed_bur::c
