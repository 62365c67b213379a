#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tools/report/campaign_view.h"
#include "tools/report/charts.h"
#include "tools/report/diagnosis_text.h"
#include "tools/report/markup.h"
#include "tools/report/page.h"
#include "tools/report/rule_table.h"

namespace burdiff {
namespace {

/// The line feed after the tag is one that browsers drop, so that one of the text's own is kept.
std::string preformatted(const std::string& html) { return "<pre>\n" + html + "</pre>\n"; }

std::string marked(std::string_view before, std::string_view from_mark) {
  const std::size_t length = std::max<std::size_t>(first_code_point(from_mark).length, 1);
  if (from_mark.empty()) return markup_text(before) + "<mark>(end)</mark>";
  const std::string mark = from_mark[0] == '\n'
                               ? "<mark>↵</mark>\n"
                               : "<mark>" + markup_text(from_mark.substr(0, length)) + "</mark>";
  return markup_text(before) + mark + markup_text(from_mark.substr(length));
}

std::string program_html(const Trial& trial, Position position) {
  constexpr std::size_t kLongest = 20000;
  const std::string_view text = std::string_view(trial.source.text).substr(0, kLongest);
  Cursor cursor(text);
  while (cursor.peek() != Cursor::kEnd && cursor.position() != position) cursor.take();
  const std::string html = cursor.peek() == Cursor::kEnd
                               ? markup_text(text)
                               : marked(text.substr(0, text.size() - cursor.rest().size()), cursor.rest());
  return preformatted(html + (trial.source.text.size() > kLongest ? "…" : "")) +
         (trial.input.empty() ? "" : "<h3>Standard input</h3>" + preformatted(markup_text(trial.input)));
}

/// The last few lines before the difference, so that it is in view.
std::string camp_html(const Diagnosis::Camp& camp, bool output_differs) {
  constexpr int kLinesBefore = 8;
  std::string before = unescape(camp.output_before);
  const std::string after = unescape(camp.output_after);
  bool cut = before.size() + after.size() < camp.output_bytes && before.size() >= Diagnosis::Camp::kReach;
  for (; std::count(before.begin(), before.end(), '\n') > kLinesBefore; cut = true)
    before.erase(0, before.find('\n') + 1);
  return fmt::format(
      "<div><h3>{} <span>{}; {} of output</span></h3>{}{}</div>\n",
      markup_text(fmt::format("{}", fmt::join(camp.engines, ", "))),
      markup_text(camp.ending) +
          (camp.exit_code.value_or(0) != 0 && camp.ending.find("code") == std::string::npos
               ? fmt::format(", exit code {}", *camp.exit_code)
               : ""),
      counted(camp.output_bytes, "byte"),
      preformatted((cut ? "…\n" : "") + (output_differs ? marked(before, after) : markup_text(before))),
      camp.errors.empty() ? ""
                          : "<h3>Standard error</h3>" + preformatted(markup_text(unescape(camp.errors))));
}

std::string finding_html(const FindingView& finding) {
  const Witness& witness = finding.shown_witness();
  const std::string advice = unsteadiness_advice(witness.diagnosis);
  const std::string origin = witness.origin == Origin::probe ? "a probe"
                             : witness.origin == Origin::known_file
                                 ? "the program of a known finding"
                                 : fmt::format("program {} of seed {}", witness.run, witness.campaign_seed);
  std::string rules;
  for (const std::string& rule : witness.cause.rules) rules += "<code>" + markup_text(rule) + "</code> · ";
  for (const std::string& rewrite : witness.cause.rewrites)
    rules += "<code>" + markup_text(rewrite) + "</code> · ";
  std::string notes;
  for (const std::string& note : finding.notes()) notes += "<li>" + markup_text(note) + "</li>\n";
  if (!notes.empty()) notes = "<ul>\n" + notes + "</ul>\n";
  if (witness.diagnosis.parting)
    notes += "<h3>Where the runs part</h3>" + preformatted(markup_text(parting_text(witness.diagnosis)));
  if (!witness.earlier.empty()) {
    notes += fmt::format("<h3>The program before it <span>it needs {}</span></h3>\n{}",
                         counted(witness.earlier.size(), "earlier program"),
                         program_html(witness.earlier.back(), {}));
  }
  std::string others;
  for (const Witness* other : finding.others())
    others += program_html(other->reduced, other->diagnosis.position);
  if (!others.empty()) {
    others =
        fmt::format("<h3>Other failures {} <span>the smallest of {}</span></h3>\n{}",
                    witness.cause.basis() == Basis::pass ? "that earlier passes cure too" : "with no cause",
                    finding.witnesses.size() - 1, others);
  }
  std::string camps;
  for (const Diagnosis::Camp& camp : witness.diagnosis.camps)
    camps += camp_html(camp, witness.diagnosis.difference.aspect == Aspect::output);
  return fmt::format(
      R"(<article id="{id}">
<h2><span class="{tone}">{standing}</span> {title}</h2>
<p class="dim">{rules}{hits} · {id}</p>
<p>{summary}</p>
<h3>Reduced program <span>{tokens} tokens; seed {seed}, fuel {fuel}</span></h3>
{reduced}{notes}<div class="columns">
{camps}</div>
<h3>Reproduce</h3>
<pre class="command">{command}</pre>
{others}<details><summary>The original: {origin}, {original_tokens} tokens</summary>
{original}</details>
</article>
)",
      fmt::arg("id", markup_text(finding.id)), fmt::arg("tone", finding.known ? "dim" : "bad"),
      fmt::arg("standing", finding.standing()), fmt::arg("title", markup_text(finding.title())),
      fmt::arg("tokens", witness.tokens), fmt::arg("seed", witness.reduced.request.seed),
      fmt::arg("fuel", witness.reduced.request.fuel),
      fmt::arg("reduced", program_html(witness.reduced, witness.diagnosis.position)),
      fmt::arg("notes", notes), fmt::arg("others", others), fmt::arg("camps", camps),
      fmt::arg("command", markup_text(finding.reproduce)), fmt::arg("origin", origin),
      fmt::arg("rules", rules), fmt::arg("hits", counted(finding.hits, "hit")),
      fmt::arg("summary", markup_text(witness.diagnosis.summary + (advice.empty() ? "" : "; " + advice))),
      fmt::arg("original_tokens", witness.original_tokens),
      fmt::arg("original", program_html(witness.original, {})));
}

std::string index_html(const CampaignView& view) {
  if (view.findings.size() < 2) return "";
  std::string rows;
  for (const FindingView& finding : view.findings) {
    rows +=
        fmt::format("<tr><td><a href=\"#{}\">{}</a>{}</td><td>{}</td><td>{}</td><td>{}</td></tr>\n",
                    markup_text(finding.id), markup_text(finding.title()), finding.known ? " (known)" : "",
                    markup_text(finding.shown_witness().cause.symptom.engine), finding.hits,
                    finding.shown_witness().tokens);
  }
  return "<table>\n<tr><th>Finding</th><th>Engine</th><th>Hits</th><th>Tokens</th></tr>\n" + rows +
         "</table>\n";
}

}  // namespace

std::string campaign_html(const CampaignView& view) {
  const CampaignRecord& record = view.record;
  const std::string conclusion = markup_text(view.conclusion());
  std::string body = fmt::format(
      "<h1>burdiff: <span class=\"{}\">{}</span></h1>\n<p class=\"dim\">{}: {}; {}</p>\n",
      view.new_findings() > 0 || !view.doubt().empty() ? "bad" : "good", conclusion,
      markup_text(record.settings.language), markup_text(view.headline()), markup_text(view.totals()));
  for (const std::string& id : record.fixed)
    body += fmt::format("<p class=\"good\">{}</p>\n", markup_text(fixed_text(id)));
  body += index_html(view);
  for (const FindingView& finding : view.findings) body += finding_html(finding);
  const std::string charts = progress_chart(record.progress) +
                             share_chart("Outcomes", view.tally_counts(), record.runs) +
                             share_chart("Passes fired, as a share of programs",
                                         {record.passes.begin(), record.passes.end()}, record.runs);
  if (!charts.empty()) body += "<div class=\"columns\">\n" + charts + "</div>\n";
  std::string untested;
  for (const std::string& line : view.untested()) untested += "<li>" + markup_text(line) + "</li>\n";
  if (!untested.empty())
    body += "<details><summary>What went untested</summary>\n<ul>\n" + untested + "</ul>\n</details>\n";
  body += rule_table_html(view);
  return html_page(view.conclusion(), body);
}

}  // namespace burdiff
