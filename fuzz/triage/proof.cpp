#include "fuzz/triage/proof.h"

#include <set>

#include "fuzz/cause/blame.h"
#include "fuzz/cause/thresholds.h"
#include "fuzz/run/effort.h"
#include "fuzz/triage/cures.h"
#include "fuzz/triage/numbers.h"
#include "fuzz/triage/shrink.h"

#include "fuzz/kit/near_valid.h"

namespace burdiff {
namespace {

class RuleTrial {
 public:
  RuleTrial(const Subject& subject, Runs& runs, ProbeBook& book, Samples& samples, const Failure& reduced,
            Evidence& evidence)
      : subject_(subject),
        runs_(runs),
        book_(book),
        samples_(samples),
        reduced_(reduced),
        evidence_(evidence) {}

  void run() {
    run_probes();
    // Text that is refused has no variants, and no generated program is like it.
    if (std::ranges::any_of(evidence_.rules.ids(),
                            [&](RuleId rule) { return subject_.rules()[rule].rejects; }))
      return;
    if (!test_probed_suspects()) test_unprobed_suspects();
  }

 private:
  void take_probe_rows() {
    std::erase_if(evidence_.rows, [](const Row& row) { return row.of == Row::Of::probe; });
    std::ranges::move(book_.rows_for(evidence_.symptom), std::back_inserter(evidence_.rows));
  }

  /// Adds up to `most` probes that are ready and wanted.
  void choose(std::vector<std::size_t>& chosen, std::size_t most, const auto& is_wanted) const {
    for (std::size_t number = 0; number < book_.pages.size() && most > 0; ++number) {
      const ProbeBook::Page& page = book_.pages[number];
      if (!is_wanted(page) || !book_.is_ready(page)) continue;
      if (std::ranges::count(chosen, number) == 0) chosen.push_back(number);
      --most;
    }
  }

  /// Runs, ahead of their turn, the probes that could change which rule is blamed.
  void run_probes() {
    constexpr int kRounds = 3;
    constexpr std::size_t kOfFamily = 24;
    constexpr std::size_t kOfEach = 4;
    const RuleTable& table = subject_.rules();
    RuleSet all;
    for (RuleId rule = 0; rule < table.size(); ++rule) {
      if (!table[rule].rejects) all.insert(rule);
    }
    book_.observe(all);
    take_probe_rows();
    std::vector<std::size_t> chosen;
    for (const RuleId rule : evidence_.rules.ids()) {
      const RowCount users = count_users(evidence_, Row::Of::probe, {rule});
      if (users.passed > users.alike) continue;
      choose(chosen, users.alike > 0 ? kOfEach : 1, [&](const auto& page) { return page.rule == rule; });
      // A limit that lies within a rule's band of sizes leaves its own probes tied.
      if (users.passed > 0)
        choose(chosen, kOfEach, [&](const auto& page) { return page.rules.contains(rule); });
    }
    RuleSet visited;
    for (int round = 0;; ++round) {
      book_.run(std::exchange(chosen, {}));
      take_probe_rows();
      const std::vector<RuleId> suspects = probed_suspects(evidence_);
      if (round == kRounds || suspects.empty() || visited.contains(suspects[0])) return;
      const RuleId best = suspects[0];
      visited.insert(best);
      choose(chosen, kOfEach, [&](const auto& page) { return page.rule == best; });
      // The first probe of each rule within it goes before the second of any.
      for (const RuleId rule : table.with_narrower({best}).ids()) {
        if (chosen.size() < kOfFamily) choose(chosen, 1, [&](const auto& page) { return page.rule == rule; });
      }
      choose(chosen, 2 * kOfEach, [&](const auto& page) { return page.rules.contains(best); });
      for (const RuleId rival : suspects)
        choose(chosen, kOfEach,
               [&](const auto& page) { return page.rules.contains(rival) && !page.rules.contains(best); });
      // A broader rule may be broken although some of its probes pass.
      for (const RuleId above : (table.with_broader({best}) - RuleSet{best}).ids()) {
        if (count_rows(evidence_, [&](const Row& row) { return row.aim == above; }).alike > 0)
          choose(chosen, 2 * kOfEach, [&](const auto& page) { return page.rules.contains(above); });
      }
    }
  }

  /// Runs each program that has not been run before and uses `required`, for as long as `goes_on` says so.
  void run_programs(Row::Of of, const std::vector<Trial>& trials, const RuleSet& required,
                    const std::function<bool()>& goes_on) {
    auto trial = trials.begin();
    const auto next = [&]() -> std::optional<Test> {
      while (trial != trials.end() && tried_.contains(trial->source.text)) ++trial;
      if (trial == trials.end()) return std::nullopt;
      return Test{
          .trial = *trial++, .lineup = reduced_.dispute.lineup(), .required = required, .hasty = true};
    };
    std::vector<std::string> taken;
    runs_.run(next, [&](const Test& test, const Result& result) {
      if (result.ran) taken.push_back(test.trial.source.text);
      if (std::optional<Row> row = row_of(of, reduced_, result)) evidence_.rows.push_back(std::move(*row));
      if (evidence_.is_confounded && of == Row::Of::generated) {
        if (auto failure = reduced_.as_in(test, result, subject_.profile))
          failed_.push_back(std::move(*failure));
      }
      return goes_on();
    });
    tried_.insert(taken.begin(), taken.end());
  }

  std::vector<Trial> users_of(const RuleSet& rules, std::size_t most, std::size_t reach) {
    return samples_.find([&](const RuleSet& used) { return used.includes(rules); }, most, reach);
  }

  /// Where another bug may be why the users of a cause's rules fail, it reduces a few of them to see whether
  /// they need the rules.
  bool survives_reduction(const Cause& cause) {
    constexpr std::size_t kMostReduced = 3;
    if (!evidence_.is_confounded) return true;
    const RuleSet rules = rules_named(subject_.rules(), cause.rules).value_or(RuleSet{});
    std::vector<Failure> others;
    for (const ProbeBook::Page& page : book_.pages)
      std::ranges::copy(page.failures, std::back_inserter(others));
    std::ranges::copy(failed_, std::back_inserter(others));
    std::erase_if(others, [&](const Failure& each) {
      return each.symptom != evidence_.symptom || !each.rules.includes(rules) ||
             std::ranges::any_of(samples_.avoided(),
                                 [&](const RuleSet& broken) { return each.rules.includes(broken); });
    });
    for (const Failure& other : std::span(others).first(std::min(others.size(), kMostReduced))) {
      // A reduction that slipped to another broken rule would seem to show that these are not needed.
      const RuleSet kept =
          shrink(subject_, runs_, other, {samples_.avoided(), effort_for(other).reduction}).rules;
      evidence_.rows.push_back({Row::Of::reduction, Row::Ending::failed_alike, kept, rules.ids().back()});
      if (kept.includes(rules)) return true;
    }
    return others.empty();
  }

  /// Runs the simplest probes that do without the rule, until one passes. It returns whether one has.
  bool find_control(RuleId rule) {
    constexpr std::size_t kAtOnce = 2;
    constexpr int kRounds = 6;
    for (int round = 0; round < kRounds && !has_control(evidence_, rule); ++round) {
      std::vector<std::size_t> chosen;
      choose(chosen, kAtOnce, [&](const auto& page) { return !page.rules.contains(rule); });
      book_.run(chosen);
      take_probe_rows();
    }
    return has_control(evidence_, rule);
  }

  /// It returns whether one is proved.
  bool test_probed_suspects() {
    constexpr std::size_t kMostUsers = 16;
    constexpr std::size_t kReach = 400;
    constexpr std::size_t kMostVariants = 6;
    for (RuleSet tested;;) {
      const Cause cause = blame(evidence_, subject_.kit);
      if (cause.proof == Proof::probes && tested.includes(*rules_named(subject_.rules(), cause.rules))) {
        if (survives_reduction(cause)) return true;
        continue;
      }
      std::vector<RuleId> suspects = probed_suspects(evidence_);
      std::erase_if(suspects, [&](RuleId rule) { return tested.contains(rule); });
      if (suspects.empty()) return false;
      const RuleSet rule{suspects[0]};
      if (tested.empty())
        std::ranges::move(try_all_rewrites(subject_, runs_, reduced_), std::back_inserter(evidence_.rows));
      tested |= rule;
      if (!find_control(suspects[0])) continue;
      const auto is_open = [&](Row::Of of, std::size_t most) {
        const RowCount users = count_users(evidence_, of, rule);
        return users.all() < most && (users.all() < threshold::kFewestToOverrule - 1 || users.passed > 0);
      };
      run_programs(Row::Of::variant, with_other_numbers(subject_.language, reduced_.trial, 4 * kMostVariants),
                   rule, [&] { return is_open(Row::Of::variant, kMostVariants); });
      const bool needs_nearly_all = is_in_doubt(evidence_, suspects[0]);
      run_programs(Row::Of::generated, users_of(rule, kMostUsers, kReach), rule, [&] {
        return needs_nearly_all ? !is_cleared(evidence_, rule) : is_open(Row::Of::generated, kMostUsers);
      });
    }
  }

  [[nodiscard]] std::vector<Trial> mutants(std::size_t count) const {
    if (rejection_of(subject_.language, reduced_.trial.source)) return {};
    Random random(1);
    std::vector<Trial> trials(count, reduced_.trial);
    const std::unique_ptr<Program> program = subject_.language.read(reduced_.trial.source);
    for (Trial& trial : trials) trial.source.text = subject_.kit.mutate(*program, random);
    return trials;
  }

  /// The broadest suspect goes first: if it is innocent, the programs that clear it may clear others too.
  void test_unprobed_suspects() {
    constexpr std::size_t kReach = 1500;
    constexpr std::size_t kControls = 9;
    if (unprobed_suspects(evidence_).empty()) return;
    const Effort effort = effort_for(reduced_);
    std::uint64_t start = runs_.spent();
    run_programs(Row::Of::variant, mutants(3 * effort.variants), {},
                 [&] { return runs_.spent() - start < effort.variants; });
    std::vector<RuleSet> suspects = unprobed_suspects(evidence_);
    if (!suspects.empty()) samples_.draw(kReach);
    std::vector<std::tuple<std::size_t, std::ptrdiff_t, std::size_t>> ranked;
    for (std::size_t i = 0; i < suspects.size(); ++i) {
      const std::size_t users = samples_.count_users(suspects[i]);
      if (users >= threshold::kFewestGenerated)
        ranked.emplace_back(suspects[i].size(), -static_cast<std::ptrdiff_t>(users), i);
    }
    std::ranges::sort(ranked);
    start = runs_.spent();
    for (const auto& [size, rarity, index] : ranked) {
      const RuleSet& rules = suspects[index];
      if (runs_.spent() - start >= effort.experiments * threshold::kFewestGenerated) return;
      if (is_cleared(evidence_, rules)) continue;
      run_programs(Row::Of::generated, users_of(rules, 2 * threshold::kFewestGenerated, kReach), rules, [&] {
        return !is_cleared(evidence_, rules) &&
               count_users(evidence_, Row::Of::generated, rules).all() < threshold::kFewestGenerated;
      });
      if (is_cleared(evidence_, rules)) continue;
      run_programs(
          Row::Of::generated,
          samples_.find([&](const RuleSet& used) { return !used.includes(rules); }, kControls, kReach), {},
          [] { return true; });
      const Cause cause = blame(evidence_, subject_.kit);
      if (cause.basis() == Basis::rule && survives_reduction(cause)) return;
    }
  }

  const Subject& subject_;
  Runs& runs_;
  ProbeBook& book_;
  Samples& samples_;
  const Failure& reduced_;
  Evidence& evidence_;
  std::set<std::string> tried_;
  /// The generated programs that failed alike, if the evidence is confounded.
  std::vector<Failure> failed_;
};

}  // namespace

void gather_rule_evidence(const Subject& subject, Runs& runs, ProbeBook& book, Samples& samples,
                          const Failure& reduced, Evidence& evidence) {
  RuleTrial(subject, runs, book, samples, reduced, evidence).run();
}

}  // namespace burdiff
