#include <fmt/format.h>

#include <cmath>
#include <set>

#include "tools/report/log_chart.h"
#include "tools/report/markup.h"
#include "tools/report/page.h"
#include "tools/report/speed_view.h"

namespace burdiff {
namespace {

/// An engine keeps its colour from chart to chart.
std::size_t colour_of(std::vector<std::string>& engines, const std::string& engine) {
  if (std::ranges::count(engines, engine) == 0) engines.push_back(engine);
  return static_cast<std::size_t>(std::ranges::find(engines, engine) - engines.begin());
}

std::string grid_of(const std::vector<LogChart>& charts) {
  std::string html = "<div class=\"charts\">\n";
  for (const LogChart& chart : charts) {
    html += fmt::format("<svg role=\"img\" aria-label=\"{}\" viewBox=\"0 0 {} {}\">{}</svg>\n",
                        markup_text(chart.title), LogChart::kWidth, LogChart::kHeight, chart.shapes());
  }
  return html + "</div>\n";
}

LogChart& chart_named(std::vector<LogChart>& charts, const std::string& title) {
  const auto found = std::ranges::find(charts, title, &LogChart::title);
  return found != charts.end() ? *found : charts.emplace_back(LogChart{.title = title});
}

std::vector<LogChart> growth_charts(const speed::Record& record) {
  std::vector<LogChart> charts;
  std::vector<std::string> engines;
  for (const speed::Result& result : record.results) {
    if (result.curve.points.size() < 2) continue;
    LogChart& chart = chart_named(charts, result.workload);
    chart.label = [](double seconds) { return duration_text(seconds * 1.0001); };
    chart.ticks = {{2, "100"}, {4, "10⁴"}, {6, "10⁶"}, {8, "10⁸"}};
    LogChart::Line& line =
        chart.lines.emplace_back(LogChart::Line{result.engine, colour_of(engines, result.engine)});
    for (const speed::Point& point : result.curve.points) {
      // A time below a twentieth of the start is noise, and may even be 0.
      line.dots.push_back({std::log10(static_cast<double>(point.size)),
                           std::max({point.seconds, result.start.run_seconds / 20, 1e-6}),
                           fmt::format("{} levels: {}", point.size, duration_text(point.seconds))});
    }
    if (result.curve.ending == speed::Ending::overflows) {
      line.dots.back().is_alarming = true;
      line.dots.back().note += fmt::format("; it overflows at {}", result.curve.ending_size);
    }
  }
  return charts;
}

/// A workload that was edited, or another machine, starts a new line.
std::vector<LogChart> history_charts(std::span<const speed::Record> records) {
  struct Series {
    double first_cost = 0;
    std::size_t line = 0;
  };
  std::vector<LogChart> charts;
  std::vector<std::string> engines;
  std::map<std::string, Series> series;
  std::set<std::string> named;
  for (std::size_t number = 0; number < records.size(); ++number) {
    const speed::Record& record = records[number];
    for (const speed::Result& result : record.results) {
      if (result.seconds.empty() || result.typical_seconds() <= 0 || result.engine == "baseline" ||
          result.engine == "plain-c")
        continue;
      LogChart& chart = chart_named(charts, result.workload);
      chart.label = [](double times) { return fmt::format("{:g}×", times); };
      chart.ticks = {{0, records.front().commit.substr(0, 7)},
                     {static_cast<double>(records.size() - 1), records.back().commit.substr(0, 7)}};
      const double cost = result.typical_seconds() / static_cast<double>(result.size) /
                          speed::median(result.yardstick_seconds);
      const auto [entry, is_new] = series.try_emplace(result.name() + result.fingerprint + record.machine,
                                                      Series{cost, chart.lines.size()});
      if (is_new)
        chart.lines.push_back(
            {named.insert(result.name()).second ? result.engine : "", colour_of(engines, result.engine)});
      const double times = cost / entry->second.first_cost;
      chart.lines[entry->second.line].dots.push_back(
          {static_cast<double>(number), times,
           fmt::format("{} {}: {:.3g}×", record.commit.substr(0, 7), record.date, times),
           !result.regressions.empty()});
    }
  }
  return charts;
}

constexpr std::string_view kHistoryCaption =
    "The time of each record, as a multiple of the first. Red marks a regression.";

std::string table_html(const SpeedView& view, const std::string& engine) {
  const auto rows = view.table(engine);
  std::string html = "<table class=\"figures\">\n<tr>";
  for (const std::string& cell : rows[0]) html += "<th>" + markup_text(cell) + "</th>";
  html += "<th></th></tr>\n";
  std::size_t row = 0;
  for (const speed::Result& result : view.record.results) {
    if (result.engine != engine) continue;
    html += complaint_about(result).empty() ? "<tr>" : "<tr class=\"bad\">";
    for (const std::string& cell : rows[++row]) html += "<td>" + markup_text(cell) + "</td>";
    html += "<td class=\"dim\">" + markup_text(result.summary) + "</td></tr>\n";
  }
  return html + "</table>\n";
}

}  // namespace

std::string speed_html(const SpeedView& view) {
  std::string body =
      fmt::format("<h1>burdiff bench: <span class=\"{}\">{}</span></h1>\n<p class=\"dim\">{}; {}</p>\n",
                  view.is_red() || view.is_doubtful() ? "bad" : "good", markup_text(view.conclusion()),
                  markup_text(view.record.machine), markup_text(view.record.date));
  for (const speed::Result& result : view.record.results) {
    if (const std::string complaint = complaint_about(result); !complaint.empty())
      body += "<p class=\"bad\">" +
              markup_text(fmt::format("{} on {}: {}", result.workload, result.engine, complaint)) + "</p>\n";
  }
  if (const std::vector<LogChart> charts = growth_charts(view.record); !charts.empty())
    body += "<h3>The time of a run against its levels. Red marks the last size before an overflow.</h3>\n" +
            grid_of(charts);
  for (const std::string& engine : view.engines()) {
    body += fmt::format("<h3>{} <span>{}</span></h3>\n{}", markup_text(engine),
                        markup_text(view.overheads(engine)), table_html(view, engine));
  }
  if (view.history && !view.history->empty()) {
    std::vector<speed::Record> records(view.history->begin(), view.history->end());
    records.push_back(view.record);
    body += fmt::format("<h3>{}</h3>\n{}", kHistoryCaption, grid_of(history_charts(records)));
  }
  return html_page(view.conclusion(), body);
}

std::string history_picture(std::span<const speed::Record> records) {
  constexpr std::size_t kColumns = 3;
  constexpr std::size_t kHeading = 30;
  const std::vector<LogChart> charts = history_charts(records);
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"{}\" font-family=\"sans-serif\">\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"white\"/><text x=\"12\" y=\"20\" "
      "font-size=\"12\">{}</text>\n",
      kColumns * LogChart::kWidth, kHeading + (charts.size() + kColumns - 1) / kColumns * LogChart::kHeight,
      kHistoryCaption);
  for (std::size_t i = 0; i < charts.size(); ++i) {
    svg += fmt::format("<g transform=\"translate({} {})\">{}</g>\n", i % kColumns * LogChart::kWidth,
                       kHeading + i / kColumns * LogChart::kHeight, charts[i].shapes());
  }
  return svg + "</svg>\n";
}

std::string search_html(const speed::SearchRecord& record) {
  const auto listing = [](std::string_view heading, const std::string& program) {
    return fmt::format("<div><h3>{}</h3><pre>{}</pre></div>", heading, markup_text(program));
  };
  std::string body = fmt::format(
      "<h1>burdiff bench: <span class=\"{}\">{}</span></h1>\n<p class=\"dim\">{} of twins on {}</p>\n",
      record.new_misses() > 0 || record.wrong ? "bad" : "good", search_conclusion(record),
      counted(record.pairs, "pair"), markup_text(record.engine));
  for (const speed::Miss& miss : record.misses) {
    body += fmt::format(
        "<article><h2>{}{}</h2><p class=\"dim\">{}:{}</p><div class=\"columns\">{}{}</div></article>\n",
        markup_text(miss.title), miss.is_known ? " (known)" : "", markup_text(miss.id),
        markup_text(miss_details(miss, "")), listing("Slow", miss.program),
        listing("Its twin", miss.twin_program));
  }
  if (record.wrong)
    body += "<article><h2>" + markup_text(record.wrong->words) + "</h2>" +
            listing("Wrong", record.wrong->program) + "</article>\n";
  return html_page(search_conclusion(record), body);
}

}  // namespace burdiff
