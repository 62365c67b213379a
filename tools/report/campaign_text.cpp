#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tools/report/rule_table.h"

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
  if (view.lists_rules) {
    text = rule_table_text(view, palette) + view.headline() + "\n";
  } else {
    for (const FindingView& finding : view.findings) text += finding_text(finding, palette) + "\n";
    text += view.headline() + "\n" + view.tallies() + "\n";
    for (const auto& [compiler, count] : view.record.compiled)
      text += fmt::format("{} also went through {}\n", count, compiler);
    text += passes_text(view.record);
  }
  for (const std::string& line : view.untested()) text += line + "\n";
  text += view.totals() + "\n";
  if (view.changes) {
    const auto listed = [](const std::vector<std::string>& rules) {
      return rules.empty() ? std::string("none") : fmt::format("{}", fmt::join(rules, ", "));
    };
    text += fmt::format("newly broken: {}\nnewly fixed: {}\n", listed(view.changes->broken),
                        listed(view.changes->fixed));
  }
  for (const std::string& id : view.record.fixed) text += palette.good(fixed_text(id)) + "\n";
  const std::string conclusion = view.conclusion();
  return text +
         (view.is_red()          ? palette.bad(conclusion)
          : view.doubt().empty() ? palette.good(conclusion)
                                 : palette.doubtful(conclusion)) +
         "\n";
}

}  // namespace burdiff
