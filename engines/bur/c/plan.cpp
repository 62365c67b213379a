#include "engines/bur/c/plan.h"

#include <array>

namespace burdiff::bur::c {
namespace {

struct PassRow {
  const char* name;
  int level;
  bool (*apply)(Plan&);
  const char* summary;
  /// A pass that shapes summaries acts only on credit, and has fired if this says so.
  bool SummariesUsed::*sign = nullptr;
};

constexpr std::array kPassRows{
    PassRow{"tail-calls", 1, turn_tail_calls_into_jumps,
            "a self-call at the end of a function becomes a jump"},
    PassRow{"depth-counter", 1, count_depth, "a counter, or a few bits a level, replaces return addresses"},
    PassRow{"inline", 2, inline_small_functions, "a small function takes the place of its call"},
    PassRow{"registers", 2, keep_values_in_registers,
            "values stay in C locals; depth is checked once a block"},
    PassRow{"reciprocals", 2, divide_ahead,
            "a loop goes on with a guessed quotient while the division checks it"},
    PassRow{"retry-loops", 2, skip_wrong_coins,
            "a run of wrong coins is skipped with one count-trailing-zeros"},
    PassRow{"counted-loops", 2, skip_counted_levels, "a loop of retries takes its coins a word at a time"},
    PassRow{"branching-loops", 2, count_branching_loops,
            "a loop with a conditional call is counted while that goes one way"},
    PassRow{"vector-coins", 2, use_processor_features,
            "counted loops use the processor's bit and vector instructions"},
    PassRow{"closed-forms", 2, seek_closed_forms,
            "with no fuel limit and no counts, loops are polynomials and their coins are owed",
            &SummariesUsed::any},
    PassRow{"dead-variables", 2, find_dead_variables, "summaries leave out the variables that nothing reads",
            &SummariesUsed::drop_variables},
    PassRow{"integer-loops", 2, allow_integer_loops,
            "a loop with no closed form runs its level's summary on integers", &SummariesUsed::run_loops},
};

}  // namespace

std::optional<std::uint32_t> callee_of(const Instruction& instruction) {
  if (const auto* call = std::get_if<Call>(&instruction.operation);
      call != nullptr && call->function != kInlined)
    return call->function;
  if (const auto* call = std::get_if<CallIf>(&instruction.operation)) return call->function;
  return std::nullopt;
}

bool is_counted(const Routine& routine) {
  return routine.descent || routine.ascent || !routine.descent_ways.empty() || !routine.ascent_ways.empty();
}

const std::vector<Pass>& passes() {
  static const std::vector<Pass> all = [] {
    std::vector<Pass> list;
    list.reserve(kPassRows.size());
    for (const PassRow& row : kPassRows)
      list.push_back({row.name, row.level, row.summary, row.sign != nullptr});
    return list;
  }();
  return all;
}

Plan make_plan(const Program& program, const EngineOptions& options) {
  Plan plan{.program = &program, .routines = std::vector<Routine>(program.main + 1)};
  for (std::uint32_t function = 0; function <= program.main; ++function) {
    Routine& routine = plan.routines[function];
    routine.body = program.functions[function].body;
    for (std::size_t at = 0; at < routine.body.size(); ++at) {
      if (callee_of(routine.body[at]) == function) routine.sites.push_back(at);
    }
  }
  for (std::size_t i = 0; i < kPassRows.size(); ++i) {
    if (passes()[i].enabled(options) && kPassRows[i].apply(plan)) plan.passes_fired |= 1U << i;
  }
  const SummariesUsed used = choose_summaries(plan);
  for (std::size_t i = 0; i < kPassRows.size(); ++i) {
    if (kPassRows[i].sign != nullptr && used.*kPassRows[i].sign) plan.passes_fired |= 1U << i;
  }
  return plan;
}

}  // namespace burdiff::bur::c
