// No pass makes code longer, or moves a fuel mark.
#pragma once

#include "engines/typed_bur/vm/assembly.h"

namespace burdiff::typed_bur::vm {

/// What became of a routine's recursive calls.
struct RecursiveCalls {
  Label function = 0;
  int in_tail_position = 0;
  int elsewhere = 0;
};

/// Turns those in tail position into jumps. The result has an entry for each routine that has any at all.
std::vector<RecursiveCalls> eliminate_tail_calls(const Program& program, Assembly& assembly);

/// Whether it changed anything.
bool shorten_sequences(Assembly& assembly);

}  // namespace burdiff::typed_bur::vm
