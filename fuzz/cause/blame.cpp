#include "fuzz/cause/blame.h"

#include <bit>

#include "fuzz/cause/thresholds.h"
#include "fuzz/cause/wording.h"

namespace burdiff {
namespace {

/// Whether the other programs that failed with these rules all lost them when they were reduced.
bool is_explained_away(const Evidence& evidence, const RuleSet& rules) {
  const auto count = [&](const RuleSet& kept) {
    const auto is_wanted = [&](const Row& row) {
      return row.of == Row::Of::reduction && row.aim == rules.ids().back() && row.rules.includes(kept);
    };
    return count_rows(evidence, is_wanted).all();
  };
  return count({}) > 0 && count(rules) == 0;
}

bool is_overruled(const Evidence& evidence, const RuleSet& rules) {
  return is_explained_away(evidence, rules) ||
         std::ranges::any_of(std::array{Row::Of::variant, Row::Of::generated}, [&](Row::Of of) {
           const RowCount fresh = count_users(evidence, of, rules);
           return fresh.all() >= threshold::kFewestToOverrule &&
                  fresh.failing_share() < threshold::kFreshFailing;
         });
}

bool nearly_all_users_fail(const Evidence& evidence, const RuleSet& rules) {
  const RowCount users = count_users(evidence, Row::Of::generated, rules);
  return users.all() >= threshold::kFewestGenerated && users.failing_share() >= threshold::kNearlyAll &&
         users.alike >= users.otherwise;
}

bool controls_pass(const Evidence& evidence, const RuleSet& rules) {
  const RowCount controls = count_rows(
      evidence, [&](const Row& row) { return row.of == Row::Of::generated && !row.rules.includes(rules); });
  return controls.all() >= threshold::kFewestToOverrule &&
         controls.failing_share() <= threshold::kControlsFailing;
}

std::optional<std::pair<RuleSet, Proof>> proved_rules(const Evidence& evidence) {
  for (const RuleId rule : probed_suspects(evidence)) {
    if (has_control(evidence, rule) &&
        (!is_in_doubt(evidence, rule) || nearly_all_users_fail(evidence, {rule})))
      return std::pair(RuleSet{rule}, Proof::probes);
  }
  for (const RuleSet& rules : unprobed_suspects(evidence)) {
    if (nearly_all_users_fail(evidence, rules) && controls_pass(evidence, rules) &&
        !is_explained_away(evidence, rules))
      return std::pair(rules, Proof::experiment);
  }
  return std::nullopt;
}

std::vector<std::string> curing_passes(const Evidence& evidence) {
  std::vector<std::string> passes;
  for (const std::string& pass : evidence.passes) {
    const RowCount runs = count_rows(evidence, [&](const Row& row) { return row.pass_off == pass; });
    if (runs.passed > 0 && runs.failed() == 0) passes.push_back(pass);
  }
  return passes;
}

}  // namespace

std::string curing_pass(const Evidence& evidence) {
  // Switching off an earlier pass often just keeps the faulty one from firing.
  const std::vector<std::string> passes = curing_passes(evidence);
  return passes.empty() ? "" : passes.back();
}

std::vector<std::string> earlier_curing_passes(const Evidence& evidence) {
  std::vector<std::string> passes = curing_passes(evidence);
  if (!passes.empty()) passes.pop_back();
  return passes;
}

RewriteSet curing_rewrites(const Evidence& evidence) {
  RewriteSet cures = 0;
  for (const Row& row : evidence.rows) {
    if (row.ending != Row::Ending::passed) continue;
    if (row.of == Row::Of::placebo) return 0;
    if (row.of == Row::Of::itself && std::has_single_bit(row.rewrites)) cures |= row.rewrites;
  }
  return cures;
}

std::vector<std::string> names_of(const Kit& kit, RewriteSet rewrites) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < kit.rewrites.size(); ++i) {
    if ((rewrites >> i & 1) != 0) names.push_back(kit.rewrites[i].name);
  }
  return names;
}

RewriteSet rewrites_named(const Kit& kit, const std::vector<std::string>& names) {
  RewriteSet rewrites = 0;
  for (std::size_t i = 0; i < kit.rewrites.size(); ++i) {
    if (std::ranges::count(names, kit.rewrites[i].name) > 0) rewrites |= RewriteSet{1} << i;
  }
  return rewrites;
}

/// The likeliest explains the most failures while next to no passing probe uses it. Of equals, it is one that
/// a failing probe was written for, and then the later in the table, which is the narrower.
std::vector<RuleId> probed_suspects(const Evidence& evidence) {
  std::vector<std::tuple<bool, double, bool, RuleId>> ranked;
  for (const RuleId rule : evidence.rules.ids()) {
    const RowCount all = count_users(evidence, Row::Of::probe, {rule});
    const RowCount own =
        count_rows(evidence, [&](const Row& row) { return row.of == Row::Of::probe && row.aim == rule; });
    if (all.alike == 0 || is_overruled(evidence, {rule})) continue;
    const RowCount telling{.passed = all.passed, .alike = all.alike};
    const bool most_fail = telling.failing_share() >= threshold::kProbesFailing;
    const bool own_fail = own.alike >= threshold::kOwnProbesFailing && own.passed == 0;
    const bool is_aimed_at = own.alike > 0;
    if (!most_fail && !own_fail && !(is_aimed_at && all.alike > all.passed)) continue;
    // If some of its own probes pass, the failures of the others may be several narrower bugs.
    const bool is_last_resort = own.passed > 0 && !most_fail;
    const double score =
        static_cast<double>(all.alike) - static_cast<double>(all.passed) * (is_aimed_at ? 0.5 : 2);
    ranked.emplace_back(!is_last_resort, score, is_aimed_at, rule);
  }
  std::sort(ranked.rbegin(), ranked.rend());
  std::vector<RuleId> rules;
  rules.reserve(ranked.size());
  for (const auto& entry : ranked) rules.push_back(std::get<RuleId>(entry));
  return rules;
}

bool has_control(const Evidence& evidence, RuleId rule) {
  return count_rows(evidence, [&](const Row& row) { return !row.rules.contains(rule); }).passed > 0;
}

bool is_in_doubt(const Evidence& evidence, RuleId rule) {
  return count_users(evidence, Row::Of::itself, {rule}).passed > 0;
}

std::vector<RuleSet> unprobed_suspects(const Evidence& evidence) {
  RuleSet necessary = evidence.rules;
  for (const Row& row : evidence.rows) {
    if (row.of == Row::Of::variant && row.ending == Row::Ending::failed_alike) necessary &= row.rules;
  }
  const auto is_suspect = [&](const RuleSet& rules) {
    const RowCount variants = count_users(evidence, Row::Of::variant, rules);
    return count_users(evidence, Row::Of::probe, rules).passed == 0 && !is_cleared(evidence, rules) &&
           (variants.passed == 0 || variants.failing_share() >= threshold::kNearlyAll);
  };
  std::vector<RuleSet> suspects;
  std::vector<RuleId> innocent;
  for (const RuleId rule : necessary.ids())
    is_suspect({rule}) ? suspects.push_back({rule}) : innocent.push_back(rule);
  for (std::size_t second = 0; second < innocent.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      if (const RuleSet pair{innocent[first], innocent[second]}; is_suspect(pair)) suspects.push_back(pair);
    }
  }
  return suspects;
}

bool is_cleared(const Evidence& evidence, const RuleSet& rules) {
  const RowCount users = count_users(evidence, Row::Of::generated, rules);
  const auto planned = static_cast<double>(std::max(users.all(), threshold::kFewestGenerated));
  return static_cast<double>(users.passed) > (1 - threshold::kNearlyAll) * planned;
}

Cause blame(const Evidence& evidence, const Kit& kit) {
  Cause cause{.symptom = evidence.symptom,
              .mark = evidence.mark,
              .pass = curing_pass(evidence),
              .earlier_passes = earlier_curing_passes(evidence),
              .proof = Proof::cure};
  if (!cause.pass.empty()) return cause;
  if (evidence.derailer) {
    cause.rules = evidence.derailer->rules;
    cause.words = evidence.derailer->words;
    cause.proof = evidence.derailer->proof;
  } else if (const auto proved = proved_rules(evidence)) {
    cause.rules = kit.rules->names_of(proved->first);
    std::ranges::sort(cause.rules);
    cause.words = rules_in_words(*kit.rules, proved->first);
    cause.proof = proved->second;
  } else if (const RewriteSet cures = curing_rewrites(evidence); cures != 0) {
    cause.rewrites = names_of(kit, cures);
    cause.words = rewrites_in_words(kit, cures);
  } else {
    if (cause.mark == Mark::none) cause.shape = evidence.shape;
    cause.proof = Proof::none;
  }
  return cause;
}

}  // namespace burdiff
