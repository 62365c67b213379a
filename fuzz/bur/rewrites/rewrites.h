// Bur's rewrites. Each keeps what a program does, and takes away something that optimisers need. In the
// examples, BARRIER is a call that is never made; see patch.h.
#pragma once

#include "fuzz/bur/rewrites/patch.h"
#include "fuzz/kit/kit.h"

namespace burdiff::bur::rewrites {

/// The gentlest first.
std::vector<Rewrite> all();
/// As Kit::rewrite.
std::optional<Trial> rewrite(const Program& program, const Trial& trial, RewriteSet chosen,
                             std::size_t padding);

void hide_divisors(Patch& patch);
void hide_zeros(Patch& patch);
void hide_compared_literals(Patch& patch);
void hide_stored_literals(Patch& patch);

void keep_calls(Patch& patch);
void keep_branches(Patch& patch);
void forget_after_calls(Patch& patch);
void forget_after_branches(Patch& patch);
void blind_branches(Patch& patch);
void name_what_callees_use(Patch& patch);

void follow_last_calls(Patch& patch);
void add_call_sites(Patch& patch);
void burden_retry_loops(Patch& patch);
void burden_other_loops(Patch& patch);
void burden_work_after_recursion(Patch& patch);

void use_loads_at_once(Patch& patch);
void load_afresh(Patch& patch);
void show_stores_at_once(Patch& patch);
void delay_quotients(Patch& patch);

}  // namespace burdiff::bur::rewrites
