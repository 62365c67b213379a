#include "fuzz/triage/prober.h"

#include "fuzz/triage/confirm.h"

namespace burdiff {

bool Prober::is_explained(const Failure& failure) const {
  return !breakage_.explain(failure.symptom, failure.rules, subject_.profile).empty();
}

/// A probe that fails in another way, or for a known cause, says nothing.
Prober::Evidence Prober::evidence_for(RuleId rule, const Symptom& symptom) const {
  Evidence evidence;
  for (const ProbeBook::Page& page : book_.pages) {
    if (!page.rules.contains(rule)) continue;
    ++evidence.users;
    const int own = page.rule == rule ? 1 : 0;
    if (page.passes(symptom.engine)) {
      ++evidence.passes;
      evidence.own_passes += own;
    } else if (page.fails(symptom) && breakage_.explain(symptom, page.rules, subject_.profile).empty()) {
      ++evidence.fails;
      evidence.own_fails += own;
    }
  }
  return evidence;
}

/// The rules that could be to blame, the likeliest first. That is the one that explains most failures while
/// next to no passing probe uses it, and of equals the narrowest. The rule that the probe aims at needs less,
/// since other probes may use it without showing its effect.
std::vector<RuleId> Prober::candidates_for(const Failure& failure, RuleId aim) const {
  std::vector<std::tuple<bool, int, int, bool, RuleId>> ranked;
  for (const RuleId rule : failure.rules.ids()) {
    const auto [fails, passes, own_fails, own_passes, users] = evidence_for(rule, failure.symptom);
    const bool own_probes_fail = own_fails >= 2 && own_passes == 0;
    if (rule == aim ? fails <= passes && !own_probes_fail : 5 * passes > fails) continue;
    const int score = rule == aim || own_probes_fail ? 2 * fails - passes : 2 * fails - 4 * passes;
    // If some of its own probes pass, the failures of the others may be several narrower bugs.
    const bool last_resort = own_passes > 0 && 5 * passes > fails;
    ranked.emplace_back(last_resort, -score, users, rule != aim, rule);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<RuleId> rules;
  rules.reserve(ranked.size());
  for (const auto& entry : ranked) rules.push_back(std::get<4>(entry));
  return rules;
}

/// Runs, ahead of their turn, the probes that could change which rule is blamed.
void Prober::gather_evidence(const Failure& failure, RuleId aim) {
  constexpr int kRounds = 4;
  constexpr std::size_t kOfFamily = 24;
  constexpr std::size_t kOfOthers = 4;
  RuleSet all;
  for (RuleId rule = 0; rule < subject_.rules().size(); ++rule) {
    if (!subject_.rules()[rule].rejects) all.insert(rule);
  }
  book_.observe(all);

  RuleSet visited;
  for (int round = 0; round < kRounds; ++round) {
    std::vector<std::size_t> chosen;
    const auto choose = [&](std::size_t most, const auto& is_wanted) {
      for (std::size_t number = 0; number < book_.pages.size() && most > 0; ++number) {
        const ProbeBook::Page& page = book_.pages[number];
        if (!is_wanted(page) || !book_.is_ready(page)) continue;
        if (std::find(chosen.begin(), chosen.end(), number) == chosen.end()) chosen.push_back(number);
        --most;
      }
    };
    std::vector<RuleId> candidates = candidates_for(failure, aim);
    if (round == 0) {
      candidates.push_back(aim);
      for (const RuleId rule : candidates)
        choose(kOfOthers, [&](const auto& page) { return page.rule == rule; });
    } else {
      if (candidates.empty()) candidates.push_back(aim);
      const RuleId best = candidates[0];
      if (visited.contains(best)) return;
      visited.insert(best);
      // The first probe of each rule within it goes before the second of any.
      const RuleSet family = subject_.rules().with_narrower({best});
      for (const RuleId rule : family.ids()) {
        if (chosen.size() < kOfFamily) choose(1, [&](const auto& page) { return page.rule == rule; });
      }
      choose(2 * kOfOthers, [&](const auto& page) { return page.rules.contains(best); });
      for (const RuleId rival : candidates)
        choose(kOfOthers,
               [&](const auto& page) { return page.rules.contains(rival) && !page.rules.contains(best); });
      // A broader rule may be broken although some of its probes pass.
      for (const RuleId above : (subject_.rules().with_broader({best}) - RuleSet{best}).ids()) {
        if (evidence_for(above, failure.symptom).own_fails > 0)
          choose(2 * kOfOthers, [&](const auto& page) { return page.rules.contains(above); });
      }
    }
    book_.run(chosen);
  }
}

std::optional<Cause> Prober::blame(ProbeBook::Page& page, std::size_t index) {
  Failure& failure = page.failures[index];
  const auto needs_no_rule = [&] {
    return !failure.symptom.pass.empty() || failure.symptom.kind >= FailureKind::flaky;
  };
  bool confirmed = false;
  try {
    const std::optional<Failure> steady = confirm(lab_, failure);
    if (!steady) {
      page.failures.erase(page.failures.begin() + static_cast<std::ptrdiff_t>(index));
      if (page.failures.empty()) page.state = ProbeBook::State::passed;
      --considered_[&page - book_.pages.data()];
      return std::nullopt;
    }
    failure = *steady;
    confirmed = true;
    if (failure.symptom.kind == FailureKind::flaky) ++unsteady_;
    if (is_explained(failure)) return std::nullopt;
    if (!needs_no_rule()) gather_evidence(failure, page.rule);
  } catch (const OutOfTime&) {
    if (!confirmed && failure.symptom.kind == FailureKind::hang) {
      unsettled_hang_ = true;
      return std::nullopt;
    }
  }

  Suspicion suspicion{failure};
  if (!needs_no_rule()) {
    const std::vector<RuleId> candidates = candidates_for(failure, page.rule);
    if (candidates.empty()) {
      open_.push_back(std::move(suspicion));
      return std::nullopt;
    }
    suspicion.rule = candidates[0];
    suspicion.failing = evidence_for(candidates[0], failure.symptom).fails;
  }
  const Cause cause = Cause::of(failure.symptom, suspicion.rule ? RuleSet{*suspicion.rule} : RuleSet{},
                                subject_.rules(), Proof::probes);
  breakage_.add(cause, subject_.rules());
  suspicions_.push_back(std::move(suspicion));
  return cause;
}

void Prober::run(const RuleSet& rules, const std::function<bool(const Cause&)>& is_enough) {
  // An engine that answers at random fails every probe, and says nothing about any rule.
  constexpr std::size_t kMostUnsteady = 8;
  const auto blame_all = [&] {
    for (std::size_t number = 0; number < book_.pages.size();) {
      ProbeBook::Page& page = book_.pages[number];
      if (page.failures.empty() || considered_[number] == page.failures.size()) {
        ++number;
        continue;
      }
      const std::size_t index = considered_[number]++;
      if (is_explained(page.failures[index])) continue;
      const std::optional<Cause> cause = blame(page, index);
      if ((cause && is_enough && is_enough(*cause)) || unsteady_ > kMostUnsteady) return false;
      number = 0;
    }
    return true;
  };
  try {
    for (bool tried_alone = false; book_.run_until_failure(rules) && blame_all();) {
      if (tried_alone || book_.joint_failures.empty()) continue;
      // If runs get in each other's way, halving would never end in a probe that fails by itself.
      tried_alone = true;
      if (const Failure& first = book_.joint_failures[0]; first.symptom.kind != FailureKind::hang)
        confirm(lab_, first);
    }
  } catch (const OutOfTime&) {
    blame_all();
  }
  breakage_.sound = book_.sound_probes();
}

std::vector<Suspicion> Prober::suspicions() const {
  std::vector<Suspicion> all = suspicions_;
  const auto add_unexplained = [&](const Suspicion& suspicion) {
    if (!is_explained(suspicion.failure)) all.push_back(suspicion);
  };
  for (const Suspicion& suspicion : open_) add_unexplained(suspicion);
  for (const Failure& failure : book_.joint_failures) add_unexplained({.failure = failure, .failing = 0});
  return all;
}

}  // namespace burdiff
