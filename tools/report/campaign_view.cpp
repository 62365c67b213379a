#include "tools/report/campaign_view.h"

#include <fmt/format.h>

#include "fuzz/campaign/folder.h"
#include "fuzz/oracle/reproduce.h"
#include "tools/report/diagnosis_text.h"

namespace burdiff {

std::string FindingView::details() const {
  constexpr std::size_t kLongest = 2000;
  const std::string& text = witness.reduced.source.text;
  const std::string program = text.size() > kLongest ? "(too long to show)" : text;
  return indented(program, "    ") + diagnosis_text(witness.diagnosis, reduced_path, reproduce);
}

CampaignView::CampaignView(const CampaignRecord& shown, const Language& language,
                           const std::filesystem::path& folder)
    : record(shown) {
  for (const Finding& finding : distinct_findings(record.witnesses)) {
    const std::string reduced = finding_file(folder, language, finding.id, "reduced").string();
    findings.push_back({finding, finding_file(folder, language, finding.id, "original").string(), reduced,
                        reproduction_command(reduced, finding.witness.reproduction_flags)});
  }
}

std::string CampaignView::headline() const {
  return fmt::format("{} in {:.1f} s ({:.0f} a second) on {}", counted(record.runs, "program"),
                     record.seconds, static_cast<double>(record.runs) / std::max(record.seconds, 1e-3),
                     fmt::join(record.settings.selection.engines, ", "));
}

std::string CampaignView::tallies() const {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < kTallyNames.size(); ++i) {
    std::string name = kTallyNames[i];
    std::replace(name.begin(), name.end(), '_', ' ');
    if (record.tallies[i] > 0 || static_cast<Tally>(i) != Tally::rejected)
      parts.push_back(fmt::format("{} {}", record.tallies[i], name));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace burdiff
