#include <fmt/format.h>

#include "tools/report/campaign_view.h"

namespace burdiff {
namespace {

std::string passes_text(const CampaignRecord& record) {
  std::map<std::string, std::vector<std::string>> by_engine;
  for (const auto& [name, count] : record.passes) {
    const std::size_t colon = name.find(':');
    const double share = 100 * static_cast<double>(count) / std::max(1.0, static_cast<double>(record.runs));
    by_engine[name.substr(0, colon)].push_back(fmt::format("{} {:.1f}%", name.substr(colon + 1), share));
  }
  std::string text;
  for (const auto& [engine, shares] : by_engine)
    text += fmt::format("passes fired in {}: {}\n", engine, fmt::join(shares, ", "));
  return text;
}

}  // namespace

std::string campaign_text(const CampaignView& view, const Palette& palette) {
  std::string text;
  for (const FindingView& finding : view.findings) {
    text +=
        fmt::format("{} {}: {} tokens, from {}\n{}\n",
                    finding.known ? palette.doubtful(finding.standing()) : palette.bad(finding.standing()),
                    finding.id, finding.witness.tokens, finding.witness.original_tokens, finding.details());
  }
  text += view.headline() + "\n" + view.tallies() + "\n";
  for (const auto& [compiler, count] : view.record.compiled)
    text += fmt::format("{} also went through {}\n", count, compiler);
  text += passes_text(view.record);
  for (const std::string& id : view.record.fixed) text += palette.good(fixed_text(id)) + "\n";
  return text +
         (view.new_findings() == 0 ? palette.good(view.conclusion()) : palette.bad(view.conclusion())) + "\n";
}

}  // namespace burdiff
