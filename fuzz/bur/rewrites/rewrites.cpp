#include "fuzz/bur/rewrites/rewrites.h"

#include <array>

#include "engines/bur/syntax/printer.h"
#include "fuzz/bur/completion.h"

namespace burdiff::bur::rewrites {
namespace {

struct Entry {
  const char* name;
  const char* words;
  void (*apply)(Patch&);
};

/// The first changes no instruction.
constexpr RewriteSet kSpareFuel = 1;
constexpr std::array kEntries{
    Entry{"fuel-to-spare", "there is fuel to spare", [](Patch& /*patch*/) {}},
    Entry{"divisors-hidden", "no divisor is a literal", hide_divisors},
    Entry{"callers-name-variables", "functions name the variables that their callees use",
          name_what_callees_use},
    Entry{"work-after-recursion", "the work after a self-call does more", burden_work_after_recursion},
    Entry{"branches-blind", "a branch cannot see what it compares", blind_branches},
    Entry{"forget-after-branches", "nothing is known after a branch", forget_after_branches},
    Entry{"compared-hidden", "no comparison has a literal", hide_compared_literals},
    Entry{"stored-hidden", "no literal is stored", hide_stored_literals},
    Entry{"other-loops-do-more", "loops do more than count", burden_other_loops},
    Entry{"branches-kept", "no conditional call is inlined", keep_branches},
    Entry{"calls-kept", "no plain call is inlined", keep_calls},
    Entry{"forget-after-calls", "nothing is known after a call", forget_after_calls},
    Entry{"retry-loops-do-more", "retry loops do more than retry", burden_retry_loops},
    Entry{"zeros-hidden", "no zero is a literal", hide_zeros},
    Entry{"quotients-wait", "quotients wait on the math stack", delay_quotients},
    Entry{"two-call-sites", "each loop has a second call site", add_call_sites},
    Entry{"no-last-call", "no self-call comes last", follow_last_calls},
    Entry{"stores-seen", "stores are seen at once", show_stores_at_once},
    Entry{"loads-used", "loads are used at once", use_loads_at_once},
    Entry{"loads-fresh", "each load reads its variable afresh", load_afresh},
};

/// Nothing if the trial has plenty already, or would not halt with more.
std::optional<Trial> with_spare_fuel(const Program& program, Trial trial) {
  constexpr std::uint64_t kPlenty = 50;
  constexpr std::uint64_t kMostMore = 3000;
  const std::uint64_t fuel = trial.request.fuel;
  trial.request.fuel += std::min(kMostMore, kUnlimitedFuel - fuel);
  const std::optional<std::uint64_t> needed = fuel_needed(program, trial.request);
  if (!needed || *needed + kPlenty <= fuel) return std::nullopt;
  trial.request.fuel = 2 * (*needed + kPlenty);
  return trial;
}

}  // namespace

std::vector<Rewrite> all() {
  std::vector<Rewrite> rewrites;
  rewrites.reserve(kEntries.size());
  for (const Entry& entry : kEntries) rewrites.push_back({entry.name, entry.words});
  return rewrites;
}

std::optional<Trial> rewrite(const Program& program, const Trial& trial, RewriteSet chosen,
                             std::size_t padding) {
  Patch patch(program);
  for (std::size_t i = 0; i < kEntries.size(); ++i) {
    if ((chosen >> i & 1) != 0) kEntries[i].apply(patch);
  }
  std::optional<Trial> fuelled = (chosen & kSpareFuel) != 0 ? with_spare_fuel(program, trial) : std::nullopt;
  if (chosen != 0 && patch.is_empty()) return fuelled;
  Program patched = patch.apply();
  Body& setter = patched.functions[0].body;
  const Body idle = patch.idle();
  for (std::size_t i = 0; i < padding; ++i) setter.insert(setter.end(), idle.begin(), idle.end());
  Trial result = fuelled.value_or(trial);
  result.source.text = print(patched);
  result.request.fuel += std::min(Patch::kExtraCalls, UINT64_MAX - result.request.fuel);
  return result;
}

}  // namespace burdiff::bur::rewrites
