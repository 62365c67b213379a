// What the passes decide, and the emitter follows.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engines/bur/c/path.h"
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
  /// Of the whole call, after 0, 1, ... wrong coins; the last serves for any more. All touch the same places.
  std::vector<Effect> effects;
  std::uint64_t calls_per_wrong_coin = 0;

  /// Whether what the place holds afterwards is the same for any number of wrong coins.
  [[nodiscard]] bool settles(Place place) const {
    return std::all_of(effects.begin(), effects.end(),
                       [&](const Effect& each) { return each.at(place).same_as(effects.front().at(place)); });
  }
};

/// Levels that do nothing that lasts but step counters, with retry loops.
struct Counted {
  struct Counter {
    Place place;
    int stride = 0;
    Reach reach;
  };
  std::vector<Counter> counters;
  std::array<std::uint32_t, 2> depths{};
  std::set<Place> zero;
  /// Another level follows while left < right, or, unless strict, left = right. As they start, for ever.
  Term left;
  Term right;
  bool strict = false;
  /// Of one level, wrong coins aside.
  std::uint64_t calls = 0;
  std::uint64_t steps = 0;
  /// The steps' directions repeat these bits, from the lowest up; 1 is up.
  std::uint64_t pattern = 0;
  unsigned pattern_length = 0;
  /// For a step down, and for a step up.
  std::array<std::uint64_t, 2> calls_per_wrong_coin{};
};

/// A lap that the run-time may repeat at once.
struct Leap {
  Lap lap;
  /// Only its calls and steps. With no steps, the coins can only be owed.
  Counted coins;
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
  /// The code before the self-call, and the code after it.
  std::optional<Counted> descent;
  std::optional<Counted> ascent;
  Laps laps;
  /// For where there is no counted loop.
  std::vector<Leap> descent_leaps;
  std::vector<Leap> ascent_leaps;
  /// Why not, if a pass tried.
  const char* not_retry = nullptr;
  const char* not_counted = nullptr;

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
  bool laps_traced = false;
  bool sought_closed_forms = false;
  /// A run that wants no counts may owe its coins.
  bool borrows = false;
  /// While it does, some values are not known.
  bool doubts = false;
  std::uint32_t passes_fired = 0;
};

/// The function that an instruction may call.
std::optional<std::uint32_t> callee_of(const Instruction& instruction);

const std::vector<Pass>& passes();

Plan make_plan(const Program& program, const EngineOptions& options);

/// A line for each recursive function.
std::string explain_plan(const Plan& plan);

/// Fills in the shortest pattern of directions that repeats to give all the steps. Returns why not, or null.
const char* find_pattern(const std::vector<Step>& steps, Counted& loop);

/// Finds each routine's laps, unless that has been done.
void trace_laps(Plan& plan);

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
bool find_closed_forms(Plan& plan);

}  // namespace burdiff::bur::c
