// The passes. Each rewrites one routine in linear time, and says whether it changed anything.
#pragma once

#include "engines/bur/vm/module.h"

namespace burdiff::bur::vm {

bool jump_for_tail_calls(Module& module, Routine& routine);
bool count_depth(Module& module, Routine& routine);
bool fuse(Module& module, Routine& routine);

}  // namespace burdiff::bur::vm
