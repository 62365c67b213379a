// The System device's ports that do more than hold a byte. Inlined into each opcode, these would take many
// minutes to compile.
#pragma once

#include "engines/interface/console.h"
#include "engines/typed_bur/vm/state.h"

namespace burdiff::typed_bur::vm {

/// Carries out the command that System/expansion points at. False if it would touch code that `guard`
/// protects.
[[gnu::noinline]] bool expand(State& state, const Guard& guard);

/// What a write to System/debug shows on standard error.
[[gnu::noinline]] void show_stacks(const State& state, std::size_t working_depth, std::size_t return_depth,
                                   Console& console);

}  // namespace burdiff::typed_bur::vm
