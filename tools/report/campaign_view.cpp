#include "tools/report/campaign_view.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engines/process/command.h"
#include "fuzz/campaign/folder.h"
#include "fuzz/oracle/reproduce.h"
#include "tools/report/diagnosis_text.h"
#include "tools/report/markup.h"
#include "tools/report/rule_table.h"

namespace burdiff {

std::string FindingView::details() const {
  constexpr std::size_t kLongest = 2000;
  const std::string& text = witness.reduced.source.text;
  const std::string program = text.size() > kLongest ? "(too long to show)" : text;
  const std::string rules =
      witness.cause.rules.empty() ? "" : fmt::format("  rule: {}\n", fmt::join(witness.cause.rules, " and "));
  const std::string input =
      witness.reduced.input.empty() ? "" : fmt::format("  input: \"{}\"\n", escape(witness.reduced.input));
  return visible_text(rules) + indented(visible_text(program), "    ") + input +
         diagnosis_text(witness.diagnosis, reduced_path.empty() ? "program" : reduced_path, reproduce);
}

std::string FindingView::figures() const {
  return fmt::format("{}; {}, from {}", counted(hits, "hit"), counted(witness.tokens, "token"),
                     witness.original_tokens);
}

std::string finding_text(const FindingView& finding, const Palette& palette) {
  return fmt::format("{} {}: {} ({})\n{}",
                     finding.known ? palette.doubtful(finding.standing()) : palette.bad(finding.standing()),
                     finding.id, visible_text(finding.title()), finding.figures(), finding.details());
}

CampaignView::CampaignView(const CampaignRecord& shown, const Language& language, const RuleTable& table,
                           const std::filesystem::path& folder, std::span<const KnownFinding> known)
    : record(shown), rules(table) {
  for (const Finding& finding : distinct_findings(record)) {
    FindingView& view = findings.emplace_back(FindingView{finding});
    const Witness& witness = finding.witness;
    view.known = is_known(finding, record, known);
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
    view.reduced_path = finding_file(folder, language, finding.id, "reduced").string();
    view.reproduce = reproduction_command(view.reduced_path, witness.reproduction_flags);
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

std::string CampaignView::doubt() const {
  constexpr std::uint64_t kOneIn = 10;
  if (record.unsettled > 0)
    return "an engine timed out, and the time was up before that could be tried again";
  const std::uint64_t agreed =
      record.runs - record.tally(Tally::inconclusive) - record.tally(Tally::disagreed);
  if (agreed * kOneIn < record.runs)
    return fmt::format("the engines could be shown to agree on only {} of {} programs", agreed, record.runs);
  if (record.runs > 0) return "";
  const std::size_t holding = record.rules_that(Standing::holds);
  const std::size_t unprobed = record.rules_that(Standing::untested);
  if (lists_rules && unprobed > 0)
    return fmt::format("it ended with {} still to be probed", counted(unprobed, "rule"));
  const std::size_t tried = record.rules.size() - unprobed - record.rules_that(Standing::avoided) -
                            record.rules_that(Standing::not_portable);
  if (holding == 0 || holding * kOneIn < tried)
    return fmt::format("only {} of {} could be shown to hold", holding, counted(tried, "rule"));
  return "";
}

std::vector<std::string> CampaignView::coverage() const {
  if (record.rules.empty()) return {};
  std::vector<std::string> lines{"rules: " + rule_counts(*this)};
  if (lists_rules) return lines;
  for (std::string& line : untested_rules(*this)) lines.push_back(std::move(line));
  lines.push_back(fmt::format("{} that no cause explains", counted(record.unexplained, "failure")));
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
