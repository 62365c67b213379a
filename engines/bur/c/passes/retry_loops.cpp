// ~@up ~$was? ~$was! #0! `? ~$now?       k = the run of wrong coins, by count-trailing-zeros;
//      ~$was! ~$was! ~$now! ‽]up*        fuel -= k; now = x + 1; was = k ? x + 1 : x;
//      ~$was? ~$now! ;                   and x + 1 replaces x on the stack.
//
// Let W be the code before the self-call on a wrong coin, P the code after it, and F(k) the whole call with k
// wrong coins, so that F(k+1) = P . F(k) . W. If W keeps the assumptions true and F(K+1) = F(K) for every
// state that meets them, then by induction F(k) = F(K) for every k > K. So running F(0) to F(K+1) proves it
// all.
#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {
namespace {

constexpr std::size_t kMostDistinctEffects = 3;

bool same_state(const Effect& a, const Effect& b) {
  const std::vector<Place> places = a.written();
  return std::all_of(places.begin(), places.end(),
                     [&](Place place) { return a.at(place).same_as(b.at(place)); });
}

bool keeps_assumptions(const Effect& wrong, const Assumptions& assumptions) {
  const auto kept = [&](Place place) { return wrong.at(place).same_as(Term::entry_of(place)); };
  return wrong.stacks[0].growth() >= 0 && wrong.stacks[1].growth() >= 0 &&
         std::all_of(assumptions.zero.begin(), assumptions.zero.end(), kept) &&
         std::all_of(assumptions.stepped.begin(), assumptions.stepped.end(),
                     [&](const auto& entry) { return kept(entry.first); });
}

/// Tries one guess at the right coin and at what is zero. Returns why it fails, or null.
const char* prove_retry(const Plan& plan, std::uint32_t function, std::size_t site, Retry& retry) {
  const std::vector<Instruction>& body = plan.routines[function].body;
  const auto* test = std::get_if<CallIf>(&body[site].operation);
  if (test == nullptr) return "it always calls itself";
  Executor wrong(plan, std::vector{!retry.up});
  wrong.assumptions = retry.assumptions;
  wrong.run(function, 0, site);
  if (wrong.failure != nullptr) return wrong.failure;
  if (!wrong.used_all_coins()) return "it takes no coin";
  if (wrong.decide(test->comparison) != true) return "the coin alone does not decide whether it calls itself";

  std::vector<Effect>& effects = retry.effects;
  for (std::size_t wrong_coins = 0; wrong_coins <= kMostDistinctEffects; ++wrong_coins) {
    std::vector<bool> coins(wrong_coins, !retry.up);
    coins.push_back(retry.up);
    Executor whole(plan, std::move(coins));
    whole.assumptions = retry.assumptions;
    whole.run(function, 0, body.size());
    if (whole.failure != nullptr) return whole.failure;
    retry.assumptions = whole.assumptions;
    for (Effect& earlier : effects) {
      whole.effect.cover(earlier);
      earlier.cover(whole.effect);
    }
    if (wrong_coins == 1) retry.calls_per_wrong_coin = whole.effect.calls - effects[0].calls;
    if (wrong_coins > 0) {
      const Effect& last = effects.back();
      if (whole.effect.stacks[0].growth() != last.stacks[0].growth() ||
          whole.effect.stacks[1].growth() != last.stacks[1].growth())
        break;
      if (whole.effect.calls != last.calls + retry.calls_per_wrong_coin)
        return "wrong coins differ in what they cost";
      if (same_state(whole.effect, last)) {
        if (keeps_assumptions(wrong.effect, retry.assumptions)) return nullptr;
        break;
      }
    }
    effects.push_back(std::move(whole.effect));
    if (!whole.obscured.empty() || !same_state(effects.back(), effects.back()))
      return "it divides as well as flips";
  }
  return "a wrong coin does not leave the state as it was";
}

/// The variables that the function reads, itself or in what it calls directly: one of them may hold its zero.
std::set<Place> possible_zeros(const Plan& plan, std::uint32_t function) {
  constexpr std::size_t kMostLookedAt = 64;
  std::set<Place> places;
  std::vector<std::uint32_t> functions{function};
  std::size_t looked_at = 0;
  for (std::size_t i = 0; i < functions.size(); ++i) {
    for (const Instruction& instruction : plan.routines[functions[i]].body) {
      if (++looked_at > kMostLookedAt) return places;
      if (const auto* load = std::get_if<Load>(&instruction.operation))
        places.insert({Area::variables, load->variable});
      if (const auto callee = callee_of(instruction); callee && *callee != functions[i])
        functions.push_back(*callee);
    }
  }
  return places;
}

void find_retry(Plan& plan, std::uint32_t function, std::size_t site) {
  Routine& routine = plan.routines[function];
  std::vector<Assumptions> guesses{{}};
  for (const Place place : possible_zeros(plan, function)) guesses.push_back({.zero = {place}});
  for (const Assumptions& guess : guesses) {
    for (const bool up : {true, false}) {
      Retry retry{.up = up, .assumptions = guess};
      const char* failure = prove_retry(plan, function, site, retry);
      if (failure == nullptr) {
        routine.retry = std::move(retry);
        return;
      }
      if (routine.not_retry == nullptr) routine.not_retry = failure;
    }
  }
}

}  // namespace

bool skip_wrong_coins(Plan& plan) {
  bool changed = false;
  for (std::uint32_t function = 0; function < plan.routines.size(); ++function) {
    if (const auto site = plan.routines[function].only_self_call()) find_retry(plan, function, *site);
    changed = changed || plan.routines[function].retry;
  }
  return changed;
}

}  // namespace burdiff::bur::c
