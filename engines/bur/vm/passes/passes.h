// The passes. Each rewrites one routine in linear time, and says whether it changed anything.
#pragma once

#include "engines/bur/vm/module.h"

namespace burdiff::bur::vm {

bool jump_for_tail_calls(Module& module, Routine& routine);
bool count_depth(Module& module, Routine& routine);
bool inline_calls(Module& module, Routine& routine);
bool use_registers(Module& module, Routine& routine);
bool shortcut_retries(Module& module, Routine& routine);
bool skip_counted_trips(Module& module, Routine& routine);
bool use_closed_forms(Module& module, Routine& routine);
bool prefer_summaries(Module& module, Routine& routine);
bool note_dead_variables(Module& module, Routine& routine);
bool guess_quotients(Module& module, Routine& routine);
bool use_vector_coins(Module& module, Routine& routine);

}  // namespace burdiff::bur::vm
