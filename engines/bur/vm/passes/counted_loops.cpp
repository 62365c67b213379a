//   ~@move  @down@ ~$b? @up@ ~$b!     "each trip adds -1 to one value and +1 to another,"
//     #0! ~$b! ‽(move* ;              "so the test says in advance how many trips there will be"
//   ~@, #3! #4! @move@ ;
//
// A trip is counted if all that it reads comes out a fixed amount greater, except perhaps one value that it
// divides. A skip goes at the routine's entry for the trips down, and after the self-call for those back.
// A trip with conditional calls has several paths, and each gets a skip of its own.
#include <bit>
#include <utility>

#include "engines/bur/vm/passes/passes.h"
#include "engines/bur/vm/passes/trip.h"

namespace burdiff::bur::vm {
namespace {

/// Turns what one trip does into a plan for many.
class LoopPlanner {
 public:
  LoopPlanner(const Trip& trip, Module& module) : refusal(trip.refusal), trip_(trip), module_(module) {
    if (refusal == nullptr) find_counters();
    if (refusal == nullptr) read_counters();
    if (refusal == nullptr) expect_lasting_path();
    if (loop.counters.size() > CountedLoop::kMostCounters) refuse("it has too many counters");
  }

  const char* refusal;
  CountedLoop loop;

 private:
  void refuse(const char* why) {
    if (refusal == nullptr) refusal = why;
  }

  [[nodiscard]] bool decays(const Term& term) const {
    return !trip_.divisors.empty() && term.origin() == trip_.dividend;
  }

  void add_counter(const Term& before, const Term& after) {
    if (after.origin() != before || after.divisions != (decays(before) ? trip_.divisors.size() : 0)) {
      refuse("it reads a value that is not a counter");
    }
    origins_.push_back(before);
    loop.counters.push_back(
        {before.kind == Term::Kind::slot, static_cast<Operand>(before.name), after.offset, after.added});
  }

  void find_counters() {
    const Effect& effect = trip_.effect;
    loop.carried = std::min(effect.popped, effect.stack.size());
    loop.dropped = effect.popped - loop.carried;
    for (std::size_t depth = 0; depth < loop.carried; ++depth)
      add_counter(Term::slot(depth), effect.below_top(depth));
    for (const Operand variable : effect.reads)
      add_counter(Term::variable(variable), effect.variable(variable));
    loop.remembers_misses = std::any_of(effect.writes.begin(), effect.writes.end(), [](const auto& write) {
      return write.second.kind == Term::Kind::stale;
    });
  }

  /// Adds a counter that stands still, if the term is a new constant.
  std::size_t counter_of(const Term& term) {
    const std::size_t index = std::find(origins_.begin(), origins_.end(), term.origin()) - origins_.begin();
    if (index < origins_.size()) return index;
    if (!term.is_constant()) refuse("it works through values on the stack");
    origins_.push_back(term.origin());
    loop.counters.push_back({false, module_.new_register(term.value())});
    return index;
  }

  CountedLoop::Reading reading(const Term& term) {
    if (decays(term)) refuse("it uses the value that it divides");
    return {counter_of(term), term.offset, term.added};
  }

  CountedLoop::Reading fixed_reading(const Term& term) {
    const CountedLoop::Reading fixed = reading(term);
    if (loop.counters[fixed.counter].stride != 0) refuse("it mixes a counter with the value that it divides");
    return fixed;
  }

  CountedLoop::Condition condition(const Trip::Test& test) {
    return {reading(test.a), reading(test.b), test.orders};
  }

  void read_counters() {
    for (const Term& sum : trip_.sums) {
      CountedLoop::Counter& counter = loop.counters[reading(sum).counter];
      counter.lowest = std::min(counter.lowest, sum.offset);
      counter.highest = std::max(counter.highest, sum.offset);
    }
    for (const Trip::Test& test : trip_.path) loop.path.push_back(condition(test));
    for (std::size_t i = 0; i + loop.carried < trip_.effect.stack.size(); ++i) {
      loop.deposits.push_back(reading(trip_.effect.stack[i]));
    }
    const std::optional<Trip::Test>& again = trip_.again;
    const bool tests_quotient = again && (decays(again->a) || decays(again->b));
    if (again && !tests_quotient) loop.again = condition(*again);
    if (!trip_.divisors.empty()) loop.decay = plan_decay(tests_quotient ? again : std::nullopt);
    loop.calls = trip_.effect.calls;
    loop.needs_coins = trip_.needs_coins;
    loop.branches = trip_.guesses > 0;
    loop.rhythm = Rhythm(trip_.beats);
  }

  void expect_lasting_path() {
    for (const CountedLoop::Condition& test : loop.path) {
      if (test.orders == kEqual &&
          loop.counters[test.a.counter].stride != loop.counters[test.b.counter].stride) {
        refuse("no two trips in a row take the same path");
      }
    }
  }

  CountedLoop::Decay plan_decay(std::optional<Trip::Test> test) {
    if (loop.remembers_misses) refuse("it divides, and remembers wrong coins");
    CountedLoop::Decay plan{counter_of(trip_.dividend)};
    for (const Term& divisor : trip_.divisors) plan.divisors.push_back(fixed_reading(divisor).counter);
    if (!test) return plan;
    if (!decays(test->a)) test = Trip::Test{test->b, test->a, mirrored(test->orders)};
    if (test->a.divisions % trip_.divisors.size() != 0) refuse("it tests a value between two divisions");
    plan.test = {test->orders, test->a.divisions == 0};
    plan.bound = fixed_reading(test->b);
    return plan;
  }

  const Trip& trip_;
  Module& module_;
  std::vector<Term> origins_;  ///< Of each counter.
};

struct Skips {
  std::vector<Step> steps;
  const char* refusal = nullptr;  ///< Why there are none.
};

/// Plans the first few paths through `code`. Each gets a copy of `skip` that names its plan.
Skips plan_skips(Module& module, Operand function, std::span<const Instruction> code, Step skip,
                 bool may_idle) {
  constexpr std::size_t kMostPaths = 8;
  Skips skips;
  std::vector<unsigned> paths = {0};
  for (std::size_t i = 0; i < std::min(paths.size(), kMostPaths); ++i) {
    const unsigned choices = paths[i];
    const Trip trip(module.survey, function, code, choices);
    for (auto guess = static_cast<unsigned>(std::bit_width(choices)); guess < trip.guesses; ++guess) {
      paths.push_back(choices | 1U << guess);
    }
    LoopPlanner planner(trip, module);
    const bool idle = trip.beats.empty() && trip.divisors.empty();
    if (planner.refusal == nullptr && (may_idle || !idle)) {
      skip.operands[0] = static_cast<Operand>(module.loops.size());
      skips.steps.push_back(skip);
      module.loops.push_back(std::move(planner.loop));
    } else if (skips.refusal == nullptr) {
      skips.refusal = planner.refusal != nullptr ? planner.refusal : "it counts nothing";
    }
  }
  if (!skips.steps.empty()) skips.refusal = nullptr;
  return skips;
}

}  // namespace

bool skip_counted_trips(Module& module, Routine& routine) {
  if (!routine.recursive) return false;
  const Survey::Entry& entry = module.survey.of(routine.index);
  std::vector<Step>& steps = routine.steps;
  const auto self_call = std::find_if(steps.begin(), steps.end(), [&](const Step& step) {
    return step.is(Op::tail_call, routine.index) || step.is(Op::descend, routine.index);
  });
  if (entry.self_calls.size() > 1 || self_call == steps.end()) {
    routine.why_not_counted =
        entry.self_calls.size() > 1 ? "it calls itself from several places" : "it keeps frames";
    return false;
  }
  const std::span body(module.survey.program().functions[routine.index].body);
  const std::size_t turn = entry.self_calls[0] + 1;
  const bool descends = self_call->op == Op::descend;
  const Operand depth = self_call->operands[1];

  const Skips down = plan_skips(module, routine.index, body.first(turn),
                                {descends ? Op::skip_descents : Op::skip_trips, {0, depth}}, false);
  Skips back;
  if (descends) {
    back = plan_skips(module, routine.index, body.subspan(turn), {Op::skip_ascents, {0, depth}},
                      !down.steps.empty());
  }
  const auto resume =
      std::find_if(self_call + 1, steps.end(), [](const Step& step) { return step.op != Op::label; });
  steps.insert(resume, back.steps.begin(), back.steps.end());
  steps.insert(steps.begin(), down.steps.begin(), down.steps.end());
  routine.why_not_counted = down.refusal;
  routine.why_not_counted_back = back.refusal;
  return !down.steps.empty() || !back.steps.empty();
}

}  // namespace burdiff::bur::vm
