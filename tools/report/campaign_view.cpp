#include "tools/report/campaign_view.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engines/process/command.h"
#include "fuzz/campaign/verdict.h"
#include "fuzz/store/folder.h"
#include "tools/report/diagnosis_text.h"
#include "tools/report/markup.h"
#include "tools/report/rule_table.h"

namespace burdiff {

std::vector<std::string> FindingView::notes() const {
  std::vector<std::string> all = shown_witness().notes;
  if (!may_repeat.empty())
    all.insert(all.begin(), fmt::format("this may be the same bug as {}, so mend that first and run again",
                                        fmt::join(may_repeat, " or ")));
  return all;
}

std::vector<const Witness*> FindingView::others() const {
  constexpr std::size_t kMostShown = 3;
  std::vector<const Witness*> few;
  for (const Witness& other : witnesses) {
    if (&other != &shown_witness() && few.size() < kMostShown) few.push_back(&other);
  }
  return few;
}

std::string FindingView::may_hide() const {
  const Cause& cause = shown_witness().cause;
  const std::string failure = cause.symptom.kind == FailureKind::crash   ? "such crash"
                              : cause.symptom.kind == FailureKind::build ? "such build failure"
                              : cause.symptom.kind == FailureKind::hang  ? "hang"
                                                                         : "wrong result";
  const std::string other = fmt::format("any other {} of {}", failure, cause.symptom.engine);
  switch (cause.basis()) {
    case Basis::pass:
      return fmt::format("{} in the pass '{}', which is off for most programs while the bug is common", other,
                         cause.pass);
    case Basis::rule:
      return fmt::format("{} in a program that uses {}, which most programs avoided", other,
                         fmt::join(cause.rules, " and "));
    case Basis::rewrites:
      return fmt::format(
          "{} that just the same rewrites cure; while the bug is common most programs run with {}, which "
          "tests less",
          other, cause.rewrites.front());
    case Basis::none: break;
  }
  if (cause.mark != Mark::none) return fmt::format("{} that is marked {}", other, name_of(cause.mark));
  return other + " that reduces to one of its programs; nothing was avoided for it";
}

std::string FindingView::details() const {
  constexpr std::size_t kLongest = 2000;
  const auto listing = [](const Trial& trial) {
    return indented(
        trial.source.text.size() > kLongest ? "(too long to show)" : visible_text(trial.source.text), "    ");
  };
  const Witness& own = shown_witness();
  std::string text;
  if (!own.cause.rules.empty())
    text += visible_text(fmt::format("  rule: {}\n", fmt::join(own.cause.rules, " and ")));
  if (!own.cause.rewrites.empty())
    text += visible_text(fmt::format("  cured by each of: {}\n", fmt::join(own.cause.rewrites, ", ")));
  text += listing(own.reduced);
  if (!own.reduced.input.empty()) text += fmt::format("  input: \"{}\"\n", escape(own.reduced.input));
  for (const std::string& note : notes()) text += indented(visible_text(note));
  if (!own.earlier.empty())
    text += fmt::format("  it needs {} first, the last of which is:\n{}",
                        counted(own.earlier.size(), "earlier program"), listing(own.earlier.back()));
  text += diagnosis_text(own.diagnosis, reduced_path.empty() ? "program" : reduced_path, reproduce);
  if (witnesses.size() > 1)
    text += fmt::format("  {} {}:\n", counted(witnesses.size() - 1, "other program"),
                        own.cause.basis() == Basis::pass
                            ? "that earlier passes cure too, perhaps for a bug of theirs"
                            : "with no cause, of which the smallest");
  for (const Witness* other : others()) text += listing(other->reduced);
  return text;
}

std::string FindingView::figures() const {
  return fmt::format("{}; {}, from {}", counted(hits, "hit"), counted(shown_witness().tokens, "token"),
                     shown_witness().original_tokens);
}

std::string finding_text(const FindingView& finding, const Palette& palette) {
  return fmt::format("{} {}: {} ({})\n{}",
                     finding.known ? palette.doubtful(finding.standing()) : palette.bad(finding.standing()),
                     finding.id, visible_text(finding.title()), finding.figures(), finding.details());
}

RuleChanges changes_between(std::span<const RuleResult> before, std::span<const RuleResult> now) {
  RuleChanges changes;
  for (const RuleResult& result : now) {
    const auto earlier = std::ranges::find(before, result.rule, &RuleResult::rule);
    const bool failed = earlier != before.end() && earlier->standing == Standing::fails;
    if (!failed && result.standing == Standing::fails) changes.broken.push_back(result.rule);
    if (failed && result.standing == Standing::holds) changes.fixed.push_back(result.rule);
  }
  return changes;
}

CampaignView::CampaignView(const CampaignRecord& shown, const Language& language, const RuleTable& table,
                           const std::filesystem::path& folder, std::span<const KnownFinding> known)
    : record(shown), rules(table) {
  for (const Finding& finding : record.findings()) {
    FindingView& view = findings.emplace_back(FindingView{finding});
    const auto is_new = [&](const Witness& each) { return !is_known(each, record, known); };
    const auto first_new = std::ranges::find_if(finding.witnesses, is_new);
    view.known = first_new == finding.witnesses.end();
    if (!view.known) view.shown = first_new - finding.witnesses.begin();
    const Witness& witness = view.shown_witness();
    if (folder.empty()) {
      const auto as_file = [](const std::string& bytes) {
        return fmt::format("<(printf %b {})", shell_quote(escape(bytes)));
      };
      view.reproduce =
          fmt::format("burdiff {} {}{}", as_file(witness.reduced.source.text), witness.reproduction_flags,
                      witness.reduced.request.with_input ? " --input " + as_file(witness.reduced.input) : "");
      continue;
    }
    view.original_path = finding_file(folder, language, finding.id, "original").string();
    view.reduced_path = finding_file(folder, language, finding.id, reduced_stem(view.shown)).string();
    view.reproduce = finding_command(folder, language, finding, view.shown);
  }
  for (FindingView& view : findings) {
    const Cause& own = view.shown_witness().cause;
    for (const FindingView& other : findings) {
      const Cause& cause = other.shown_witness().cause;
      if (cause.symptom == own.symptom && std::ranges::count(own.earlier_passes, cause.pass) > 0)
        view.may_repeat.push_back(other.id);
    }
  }
  std::stable_partition(findings.begin(), findings.end(),
                        [](const FindingView& finding) { return !finding.known; });
}

std::vector<const FindingView*> CampaignView::findings_of(const RuleResult& result) const {
  std::vector<const FindingView*> own;
  for (const FindingView& finding : findings) {
    if (std::find_first_of(finding.causes.begin(), finding.causes.end(), result.causes.begin(),
                           result.causes.end()) != finding.causes.end())
      own.push_back(&finding);
  }
  return own;
}

std::string CampaignView::words_of(const RuleResult& result) const {
  const std::optional<RuleId> rule = rules.find(result.rule);
  return rule ? rules[*rule].words : "";
}

std::string CampaignView::doubt() const { return doubt_about(record, lists_rules); }

std::string CampaignView::totals() const {
  std::string unexamined = counted(record.unexplained, "failure") + " never examined";
  if (record.rules.empty()) return unexamined;
  return "rules: " + rule_counts(*this) + (lists_rules && record.unexplained == 0 ? "" : "; " + unexamined);
}

std::vector<std::string> CampaignView::untested() const {
  std::vector<std::string> lines = lists_rules ? std::vector<std::string>{} : untested_rules(*this);
  if (!record.settings.only.empty())
    lines.push_back(visible_text(fmt::format("untested: all but {}", fmt::join(record.settings.only, ", "))));
  for (const FindingView& finding : findings) {
    if (!lists_rules || finding.known)
      lines.push_back(
          visible_text(fmt::format("{} {} may hide {}", finding.standing(), finding.id, finding.may_hide())));
  }
  return lines;
}

std::string CampaignView::headline() const {
  if (lists_rules)
    return fmt::format("{} in {:.1f} s on {}", counted(record.rules.size(), "rule"), record.seconds,
                       fmt::join(record.settings.selection.engines, ", "));
  return fmt::format("{} in {:.1f} s ({:.0f} a second) on {}, with seed {}", counted(record.runs, "program"),
                     record.seconds, static_cast<double>(record.runs) / std::max(record.seconds, 1e-3),
                     fmt::join(record.settings.selection.engines, ", "), record.settings.seed);
}

std::size_t CampaignView::new_findings() const {
  return std::count_if(findings.begin(), findings.end(),
                       [](const FindingView& finding) { return !finding.known; });
}

std::string CampaignView::conclusion() const {
  if (new_findings() == 0 && is_red())
    return counted(record.fixed.size(), "known finding") + " fixed, with --fail-on-fixed";
  if (new_findings() == 0 && !doubt().empty()) return "inconclusive: " + doubt();
  if (findings.empty()) return "no findings";
  if (new_findings() == findings.size()) return counted(findings.size(), "finding");
  return fmt::format("{}, {} known", counted(new_findings(), "new finding"),
                     findings.size() - new_findings());
}

std::vector<std::pair<std::string, std::uint64_t>> CampaignView::tally_counts() const {
  std::vector<std::pair<std::string, std::uint64_t>> counts;
  for (std::size_t i = 0; i < kTallyNames.size(); ++i) {
    std::string name = kTallyNames[i];
    std::replace(name.begin(), name.end(), '_', ' ');
    if (record.tallies[i] > 0 || static_cast<Tally>(i) != Tally::rejected)
      counts.emplace_back(name, record.tallies[i]);
  }
  return counts;
}

std::string CampaignView::tallies() const {
  std::vector<std::string> parts;
  for (const auto& [name, count] : tally_counts()) parts.push_back(fmt::format("{} {}", count, name));
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string fixed_text(const std::string& id) {
  return fmt::format("fixed: the known finding {} no longer fails; `burdiff accept` drops it from the file",
                     escape(id));
}

}  // namespace burdiff
