#pragma once

#include "fuzz/bur/marks.h"

namespace burdiff::bur {

/// The rules that a program uses by the way it is written, whatever it does. It must have been parsed from
/// `text`.
void mark_text(Marks& marks, const Program& program, std::string_view text);

}  // namespace burdiff::bur
