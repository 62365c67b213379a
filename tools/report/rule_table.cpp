#include "tools/report/rule_table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tools/report/diagnosis_text.h"
#include "tools/report/markup.h"

namespace burdiff {

std::string rule_counts(const CampaignView& view) {
  constexpr std::array<const char*, kStandingNames.size()> kWords{
      "hold", "fail", "blocked", "unsupported", "avoided", "inconclusive", "not portable", "not probed"};
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < kWords.size(); ++i) {
    const auto standing = static_cast<Standing>(i);
    const std::size_t count = view.record.rules_that(standing);
    if (count > 0 || standing <= Standing::fails)
      parts.push_back(fmt::format("{} {}", count,
                                  count == 1 && standing <= Standing::fails ? kStandingNames[i] : kWords[i]));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string standing_text(const RuleResult& result) {
  return result.standing == Standing::blocked ? "blocked by " + escape(result.blocked_by)
                                              : std::string(name_of(result.standing));
}

std::vector<std::string> untested_rules(const CampaignView& view) {
  constexpr std::size_t kMostNamed = 8;
  std::map<std::string, std::vector<std::string>> by_reason;
  for (const RuleResult& result : view.record.rules) {
    if (result.standing <= Standing::fails) continue;
    std::vector<std::string>& names =
        by_reason[result.standing == Standing::untested ? "not probed" : standing_text(result)];
    const std::optional<RuleId> rule = view.rules.find(result.rule);
    const RuleSet broader = rule ? view.rules.with_broader({*rule}) : RuleSet{};
    const auto is_above = [&](const std::string& name) {
      const std::optional<RuleId> other = view.rules.find(name);
      return other && broader.contains(*other);
    };
    if (std::none_of(names.begin(), names.end(), is_above)) names.push_back(result.rule);
  }
  std::vector<std::string> lines;
  for (auto& [reason, names] : by_reason) {
    const std::string more =
        names.size() > kMostNamed ? fmt::format(", and {} more", names.size() - kMostNamed) : "";
    names.resize(std::min(names.size(), kMostNamed));
    lines.push_back(fmt::format("untested ({}): {}{}", reason,
                                visible_text(fmt::format("{}", fmt::join(names, ", "))), more));
  }
  return lines;
}

std::string rule_table_text(const CampaignView& view, const Palette& palette) {
  std::string text;
  std::set<const FindingView*> shown;
  for (const RuleResult& result : view.record.rules) {
    const std::string word = fmt::format("{:<12}", name_of(result.standing));
    const std::string painted = result.standing == Standing::holds   ? palette.good(word)
                                : result.standing == Standing::fails ? palette.bad(word)
                                                                     : palette.doubtful(word);
    text +=
        fmt::format("{} {:<44} {}\n", painted, result.rule,
                    result.standing == Standing::blocked ? "by " + result.blocked_by : view.words_of(result));
    for (const FindingView* finding : view.findings_of(result))
      text += indented(shown.insert(finding).second ? finding_text(*finding, palette) : "see " + finding->id,
                       "    ");
  }
  for (const FindingView& finding : view.findings) {
    if (!shown.contains(&finding)) text += finding_text(finding, palette);
  }
  return text + "\n";
}

std::string rule_table_html(const CampaignView& view) {
  std::vector<RuleResult> results = view.record.rules;
  if (results.empty()) return "";
  const auto rank = [](const RuleResult& result) {
    return result.standing == Standing::holds          ? 2
           : result.standing == Standing::not_portable ? 3
           : result.standing == Standing::fails        ? 0
                                                       : 1;
  };
  std::stable_sort(results.begin(), results.end(),
                   [&](const RuleResult& a, const RuleResult& b) { return rank(a) < rank(b); });
  std::string rows;
  for (const RuleResult& result : results) {
    std::string standing = markup_text(standing_text(result));
    for (const FindingView* finding : view.findings_of(result))
      standing += fmt::format(R"( <a href="#{}">finding</a>)", markup_text(finding->id));
    const char* tone = result.standing == Standing::holds   ? "good"
                       : result.standing == Standing::fails ? "bad"
                                                            : "dim";
    rows += fmt::format("<tr><td><code>{}</code></td><td>{}</td><td class=\"{}\">{}</td></tr>\n",
                        markup_text(result.rule), markup_text(view.words_of(result)), tone, standing);
  }
  return fmt::format(
      "<details{}><summary>Rules: {}</summary>\n<table>\n<tr><th>Rule</th><th>In "
      "words</th><th>Standing</th></tr>\n{}</table>\n</details>\n",
      view.lists_rules ? " open" : "", rule_counts(view), rows);
}

}  // namespace burdiff
