// What the passes decide, and the emitter follows.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engines/bur/c/lifting/summariser.h"
#include "engines/bur/c/symbolic.h"
#include "engines/bur/c/variable_set.h"
#include "engines/interface/engine.h"

namespace burdiff::bur::c {

/// The target of a call whose callee's body follows it. It still costs its fuel.
inline constexpr std::uint32_t kInlined = UINT32_MAX;

/// Below this, adding 1 or -1 surely changes a number.
inline constexpr double kLargestStepped = 0x1p52;

/// A function that flips until a coin goes its way.
struct Retry {
  bool up = false;
  Assumptions assumptions;
  /// The effect of the whole call after 0, 1, ... wrong coins. The last serves for any more, and all touch
  /// the same places.
  std::vector<Effect> effects;
  std::uint64_t calls_per_wrong_coin = 0;

  /// Whether what the place holds afterwards is the same for any number of wrong coins.
  [[nodiscard]] bool settles(Place place) const {
    return std::all_of(effects.begin(), effects.end(),
                       [&](const Effect& each) { return each.at(place).same_as(effects.front().at(place)); });
  }
};

/// A loop whose levels only step counters with retry loops. Whatever else they write, the next level
/// overwrites.
struct Counted {
  struct Counter {
    Place place;
    int stride = 0;
    Reach reach;
  };
  std::vector<Counter> counters;
  std::array<std::uint32_t, 2> depths{};
  std::set<Place> zero;
  /// Another level follows while this holds. A loop with no test has the default, 0 <= 0, which always does.
  Bound test;
  /// A level takes this way through its conditional calls while all of these hold.
  std::vector<Bound> turns;
  /// The calls and steps of one level, without those for wrong coins.
  std::uint64_t calls = 0;
  std::uint64_t steps = 0;
  /// The steps' directions repeat these bits, from the lowest up; 1 is up.
  std::uint64_t pattern = 0;
  unsigned pattern_length = 0;
  /// The first is for a step down, and the second for a step up.
  std::array<std::uint64_t, 2> calls_per_wrong_coin{};
};

/// A Bur function on its way to becoming a C function.
struct Routine {
  std::vector<Instruction> body;
  /// Where in the body the self-calls stand that must be returned to.
  std::vector<std::size_t> sites;
  /// The last instruction is a self-call that became a jump, and is not among the sites.
  bool tail_jump = false;
  /// What one level of recursion takes on the trail.
  unsigned frame_bits = 32;

  /// By the index of a division: its divisor's reciprocal, as a sum of two doubles.
  std::map<std::size_t, std::pair<double, double>> reciprocals;

  std::optional<Retry> retry;
  /// The descent is the code before the self-call, and the ascent the code after it.
  std::optional<Counted> descent;
  std::optional<Counted> ascent;
  /// Where conditional calls keep the descent or ascent from being one counted loop, the ways through it that
  /// are.
  std::vector<Counted> descent_ways;
  std::vector<Counted> ascent_ways;
  bool counts_every_way = false;
  /// Why it is no retry loop, or no counted loop, if a pass tried to make it one.
  const char* not_retry = nullptr;
  const char* not_counted = nullptr;

  /// Whether it, or anything that it calls, may print, call a retry loop, or loop around such a call.
  bool may_print = false;
  bool may_step = false;
  bool may_count = false;
  /// The variables whose values may still be read, at its start and at its end.
  VariableSet live_before = VariableSet::all();
  VariableSet live_after = VariableSet::all();
  /// The summary that its C tries first, or null. Plan::summariser owns it.
  const Lifted* lifted = nullptr;

  [[nodiscard]] bool is_recursive() const { return tail_jump || !sites.empty(); }
  [[nodiscard]] std::optional<std::size_t> only_self_call() const {
    if (sites.size() + (tail_jump ? 1 : 0) != 1) return std::nullopt;
    return tail_jump ? body.size() - 1 : sites[0];
  }
};

struct Plan {
  const Program* program = nullptr;
  /// One for each function up to main. Nothing after main can run.
  std::vector<Routine> routines;
  bool registers = false;
  bool processor_features = false;
  bool closed_forms = false;
  bool integer_loops = false;
  std::unique_ptr<Summariser> summariser;
  /// A run that wants no counts may owe its coins.
  bool borrows = false;
  /// While it owes them, a retry loop may leave a value that is not known.
  bool doubts = false;
  std::uint32_t passes_fired = 0;
};

/// The function that an instruction may call.
std::optional<std::uint32_t> callee_of(const Instruction& instruction);

const std::vector<Pass>& passes();

Plan make_plan(const Program& program, const EngineOptions& options);

/// A line for each recursive function, and for each other that holds a loop around a retry loop.
std::string explain_plan(const Plan& plan);

/// Whether any part of the function is a counted loop.
bool is_counted(const Routine& routine);

/// These run one level of a function whose only self-call is at `site`, and fill in `loop`. They return why
/// the level is not that of a counted loop, or null.
const char* prove_descent(const Plan& plan, std::uint32_t function, std::size_t site, Executor& level,
                          Counted& loop);
const char* prove_ascent(const Plan& plan, std::uint32_t function, std::size_t site, Executor& level,
                         Counted& loop);

// The passes. Each returns whether it changed anything.
bool turn_tail_calls_into_jumps(Plan& plan);
bool count_depth(Plan& plan);
bool keep_values_in_registers(Plan& plan);
bool inline_small_functions(Plan& plan);
bool divide_ahead(Plan& plan);
bool skip_wrong_coins(Plan& plan);
bool skip_counted_levels(Plan& plan);
bool count_branching_loops(Plan& plan);
bool use_processor_features(Plan& plan);
bool seek_closed_forms(Plan& plan);
bool find_dead_variables(Plan& plan);
bool allow_integer_loops(Plan& plan);

/// What the chosen summaries do.
struct SummariesUsed {
  bool any = false;
  bool drop_variables = false;
  bool run_loops = false;
};

/// Summarises functions as the last three passes allow, and sets Routine::lifted where that pays.
SummariesUsed choose_summaries(Plan& plan);

}  // namespace burdiff::bur::c
