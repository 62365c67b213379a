// ~@move @down@ ~$b? @up@ ~$b!       n = how many more levels will surely call again, and step exactly;
//        #0! ~$b! ‽(move* ;          take the coins of n rounds of down, up; a += n; b -= n;
//                                    then go on as usual.
//
// Only the counters are brought up to date. Every other place that a level writes must not depend on what
// such places held before, so the one level that always follows the skip sets them right. The code after the
// self-call is a loop too, whose count is the depth.
#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {

namespace {

/// Fills in the shortest pattern of directions that repeats to give all the steps. Returns why not, or null.
const char* find_pattern(const std::vector<Step>& steps, Counted& loop) {
  constexpr std::size_t kLongestPattern = 64;
  if (steps.empty()) return "it holds no retry loop";
  std::array<std::uint64_t, 2>& costs = loop.calls_per_wrong_coin;
  for (const Step& step : steps) {
    std::uint64_t& cost = costs[step.up ? 1 : 0];
    if (cost != 0 && cost != step.calls_per_wrong_coin)
      return "its retry loops of one direction differ in what they cost";
    cost = step.calls_per_wrong_coin;
  }
  for (std::uint64_t& cost : costs) cost = cost == 0 ? std::max(costs[0], costs[1]) : cost;
  for (std::size_t length = 1; length <= std::min(steps.size(), kLongestPattern); ++length) {
    const auto same_way = [](const Step& a, const Step& b) { return a.up == b.up; };
    if (steps.size() % length != 0 || !std::equal(steps.begin() + static_cast<std::ptrdiff_t>(length),
                                                  steps.end(), steps.begin(), same_way))
      continue;
    for (std::size_t i = 0; i < length; ++i) loop.pattern |= std::uint64_t{steps[i].up} << i;
    loop.pattern_length = static_cast<unsigned>(length);
    loop.steps = steps.size();
    return nullptr;
  }
  return "its steps follow no short pattern";
}

/// `level` has run one level, and popped the operands of its test.
const char* prove_counted(const Executor& level, Counted& loop) {
  if (level.failure != nullptr) return level.failure;
  const Effect& effect = level.effect;
  if (effect.stacks[0].growth() != 0 || effect.stacks[1].growth() != 0)
    return "each level changes the depth of a stack";
  // A way back that makes no call costs nothing, so it needs no pattern.
  if (const char* failure = effect.calls == 0 ? nullptr : find_pattern(level.steps, loop)) return failure;

  std::set<Place> read = level.obscured;
  for (const auto& [place, reach] : level.assumptions.stepped) read.insert(place);
  std::vector<Term> used{loop.test.left, loop.test.right};
  loop.turns = level.bounds;
  for (const Bound& turn : loop.turns) used.insert(used.end(), {turn.left, turn.right});
  for (const Place place : effect.written()) used.push_back(effect.at(place));
  for (const Term& term : used) {
    if (term.has_place()) read.insert(term.place);
  }
  for (const Place place : read) {
    const Term after = effect.at(place);
    if (!after.has_place() || after.place != place)
      return "a value that is no counter carries over from level to level";
    if (const auto stepped = level.assumptions.stepped.find(place);
        stepped != level.assumptions.stepped.end()) {
      loop.counters.push_back({place, after.offset, stepped->second});
    }
  }
  for (const Place place : level.assumptions.zero) {
    if (!effect.at(place).same_as(Term::entry_of(place))) return "a retry loop's zero does not stay zero";
  }
  loop.zero = level.assumptions.zero;
  loop.depths = {effect.stacks[0].popped, effect.stacks[1].popped};
  loop.calls = effect.calls;
  return nullptr;
}

}  // namespace

const char* prove_descent(const Plan& plan, std::uint32_t function, std::size_t site, Executor& level,
                          Counted& loop) {
  level.run(function, 0, site);
  ++level.effect.calls;
  if (const auto* test = std::get_if<CallIf>(&plan.routines[function].body[site].operation)) {
    auto& [left, right, strict] = loop.test;
    left = level.pop();
    right = level.pop();
    if (test->comparison == Comparison::greater || test->comparison == Comparison::greater_equal)
      std::swap(left, right);
    strict = test->comparison == Comparison::greater || test->comparison == Comparison::less;
    const bool obscure = left.kind == Term::Kind::obscure || right.kind == Term::Kind::obscure;
    if (level.failure == nullptr && (obscure || test->comparison == Comparison::equal))
      return "its test does not compare a counter with a bound";
  }
  return prove_counted(level, loop);
}

const char* prove_ascent(const Plan& plan, std::uint32_t function, std::size_t site, Executor& level,
                         Counted& loop) {
  level.run(function, site + 1, plan.routines[function].body.size());
  return prove_counted(level, loop);
}

bool skip_counted_levels(Plan& plan) {
  bool changed = false;
  for (std::uint32_t function = 0; function < plan.routines.size(); ++function) {
    Routine& routine = plan.routines[function];
    const auto site = routine.only_self_call();
    if (!site || routine.retry) continue;
    if (!routine.tail_jump && routine.frame_bits > 0) {
      routine.not_counted = "its levels need frames";
      continue;
    }
    Counted descent;
    Executor down(plan);
    routine.not_counted = prove_descent(plan, function, *site, down, descent);
    if (routine.not_counted == nullptr) routine.descent = std::move(descent);
    if (!routine.tail_jump) {
      Executor back(plan);
      if (Counted ascent; prove_ascent(plan, function, *site, back, ascent) == nullptr &&
                          (ascent.steps > 0 || routine.descent))
        routine.ascent = std::move(ascent);
    }
    changed = changed || routine.descent || routine.ascent;
  }
  return changed;
}

}  // namespace burdiff::bur::c
