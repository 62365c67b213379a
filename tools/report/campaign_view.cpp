#include "tools/report/campaign_view.h"

#include <fmt/format.h>

#include "fuzz/campaign/folder.h"
#include "fuzz/oracle/reproduce.h"
#include "tools/report/diagnosis_text.h"
#include "tools/report/markup.h"

namespace burdiff {

std::string FindingView::details() const {
  constexpr std::size_t kLongest = 2000;
  const std::string& text = witness.reduced.source.text;
  const std::string program = text.size() > kLongest ? "(too long to show)" : text;
  return indented(visible_text(program), "    ") + diagnosis_text(witness.diagnosis, reduced_path, reproduce);
}

CampaignView::CampaignView(const CampaignRecord& shown, const Language& language,
                           const std::filesystem::path& folder, std::span<const KnownFinding> known)
    : record(shown) {
  for (const Finding& finding : distinct_findings(record.witnesses)) {
    const std::string reduced = finding_file(folder, language, finding.id, "reduced").string();
    findings.push_back({finding, finding_file(folder, language, finding.id, "original").string(), reduced,
                        reproduction_command(reduced, finding.witness.reproduction_flags),
                        is_known(finding, record, known)});
  }
  std::stable_partition(findings.begin(), findings.end(),
                        [](const FindingView& finding) { return !finding.known; });
}

std::string CampaignView::headline() const {
  return fmt::format("{} in {:.1f} s ({:.0f} a second) on {}", counted(record.runs, "program"),
                     record.seconds, static_cast<double>(record.runs) / std::max(record.seconds, 1e-3),
                     fmt::join(record.settings.selection.engines, ", "));
}

std::size_t CampaignView::new_findings() const {
  return std::count_if(findings.begin(), findings.end(),
                       [](const FindingView& finding) { return !finding.known; });
}

std::string CampaignView::conclusion() const {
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
