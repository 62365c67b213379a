#include <fmt/format.h>

#include <cmath>

#include "tools/report/junit.h"
#include "tools/report/speed_view.h"

namespace burdiff {
namespace {

using speed::Ending;
using speed::Growth;

/// Two significant digits, and never an exponent.
std::string short_number(double value) {
  if (value <= 0) return "0";
  const int power = static_cast<int>(std::floor(std::log10(value))) - 1;
  const double unit = std::pow(10.0, power);
  return fmt::format("{:.{}f}", std::round(value / unit) * unit, std::max(-power, 0));
}

/// How many times as long. A ratio far from 1 is easier to read as 1/N, or as a power of ten.
std::string ratio_text(double ratio) {
  const auto large = [](double value) {
    return value < 1e5 ? short_number(value) : fmt::format("10^{:.0f}", std::log10(value));
  };
  return ratio > 0 && ratio < 0.1 ? "1/" + large(1 / ratio) : large(ratio);
}

std::string time_cell(const speed::Result& result) {
  if (result.seconds.empty()) return "";
  const double seconds = result.typical_seconds();
  const bool is_whole_run = result.size == 1 || result.curve.time == Growth::constant;
  if (!is_whole_run) return duration_text(seconds / static_cast<double>(result.size));
  const bool is_lost = result.start.run_seconds > 4 * seconds && result.start.run_seconds > 0.001;
  return (is_lost ? "under " + duration_text(result.start.run_seconds / 4) : duration_text(seconds)) +
         " in all";
}

std::string memory_cell(const speed::Result& result) {
  const speed::Curve& curve = result.curve;
  if (curve.ending == Ending::overflows)
    return curve.ending_size > 1 ? fmt::format("overflows at {}", curve.ending_size) : "overflows";
  if (curve.points.empty()) return "";
  if (result.size == 1) return short_number(static_cast<double>(curve.points[0].peak_bytes) / 1e6) + " MB";
  if (curve.memory == Growth::linear) return fmt::format("linear, {} B", short_number(curve.bytes_a_level()));
  return curve.memory == Growth::unknown ? "?" : "constant";
}

std::string class_cell(const speed::Curve& curve) {
  if (curve.ending == Ending::stalls && curve.ending_size > 1)
    return fmt::format("stalls at {}", curve.ending_size);
  if (curve.ending != Ending::right && curve.ending != Ending::overflows)
    return std::string(name_of(curve.ending));
  if (curve.time != Growth::unknown) return std::string(name_of(curve.time));
  return curve.points.size() == 1 && curve.points[0].size == 1 ? "" : "?";
}

std::size_t width_of(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; }));
}

std::string aligned(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths(rows[0].size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width_of(row[i]));
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i)
      line += row[i] + std::string(widths[i] + 2 - width_of(row[i]), ' ');
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

}  // namespace

std::string duration_text(double seconds) {
  for (const auto& [unit, name] : {std::pair{1.0, "s"}, {1e-3, "ms"}, {1e-6, "µs"}}) {
    if (seconds >= unit) return short_number(seconds / unit) + " " + name;
  }
  return short_number(seconds * 1e9) + " ns";
}

std::vector<std::string> SpeedView::engines() const {
  std::vector<std::string> names;
  for (const speed::Result& result : record.results) {
    if (std::ranges::count(names, result.engine) == 0) names.push_back(result.engine);
  }
  return names;
}

std::size_t SpeedView::count(Ending ending) const {
  return static_cast<std::size_t>(std::ranges::count_if(
      record.results, [&](const auto& result) { return result.curve.ending == ending; }));
}

std::size_t SpeedView::regressions() const {
  return static_cast<std::size_t>(
      std::ranges::count_if(record.results, [](const auto& result) { return !result.regressions.empty(); }));
}

bool SpeedView::is_doubtful() const {
  return count(Ending::stalls) > 0 ||
         std::ranges::all_of(record.results, [](const auto& result) { return result.curve.points.empty(); });
}

std::string SpeedView::conclusion() const {
  const auto measured =
      std::ranges::count_if(record.results, [](const auto& each) { return !each.curve.points.empty(); });
  std::string text = fmt::format("{} of {} measured", measured, record.results.size());
  if (count(Ending::wrong) > 0) text += fmt::format(", {} wrong", count(Ending::wrong));
  if (count(Ending::stalls) > 0) text += fmt::format(", {} stalled", count(Ending::stalls));
  if (!history) return text;
  if (record.accepted) return text + "; accepted as the standard";
  text += "; " + counted(regressions(), "regression");
  if (compared_by_class > 0)
    text += fmt::format("; {} compared by class alone, with another kind of machine", compared_by_class);
  if (const std::size_t fresh = record.results.size() - compared - compared_by_class; fresh > 0)
    text += fmt::format("; {} had no standard yet", fresh);
  return text;
}

std::string SpeedView::overheads(const std::string& engine) const {
  std::vector<double> builds;
  speed::Start start;
  for (const speed::Result& result : record.results) {
    if (result.engine != engine) continue;
    start = result.start;
    builds.push_back(result.curve.build_seconds);
  }
  std::string text = "starts in " + duration_text(start.seconds);
  if (start.seconds > start.run_seconds) text += ", answers a request in " + duration_text(start.run_seconds);
  if (const double build = speed::median(builds); build > 1e-4)
    text += ", builds a program in " + duration_text(build);
  return text;
}

std::vector<std::vector<std::string>> SpeedView::table(const std::string& engine) const {
  std::vector<std::string> peers;
  bool scales = false;
  for (const speed::Result& result : record.results) {
    if (result.engine != engine) continue;
    scales = scales || result.size > 1 || result.curve.ending_size > 1;
    for (const auto& [name, ratio] : result.ratios) {
      if (std::ranges::count(peers, name) == 0) peers.push_back(name);
    }
  }
  std::ranges::sort(peers);
  std::vector<std::vector<std::string>> rows{
      {"workload", scales ? "a level" : "a run", scales ? "time" : "", "memory"}};
  for (const std::string& peer : peers) rows[0].push_back("× " + peer);
  if (compared > 0) rows[0].emplace_back("× standard");
  for (const speed::Result& result : record.results) {
    if (result.engine != engine) continue;
    auto& row = rows.emplace_back(std::vector{escape(result.workload), time_cell(result),
                                              class_cell(result.curve), memory_cell(result)});
    for (const std::string& peer : peers)
      row.push_back(result.ratios.contains(peer) ? ratio_text(result.ratios.at(peer)) : "");
    if (compared > 0) row.push_back(result.slowdown ? ratio_text(*result.slowdown) : "");
  }
  return rows;
}

std::string complaint_about(const speed::Result& result) {
  const speed::Curve& curve = result.curve;
  std::string text;
  for (const std::string& regression : result.regressions) text += (text.empty() ? "" : "; ") + regression;
  if (curve.ending != Ending::wrong && (curve.ending != Ending::stalls || !text.empty())) return text;
  return curve.ending_size > 1 ? fmt::format("at {} levels: {}", curve.ending_size, curve.words)
                               : curve.words;
}

std::string speed_text(const SpeedView& view, const Palette& palette) {
  std::string text;
  for (const std::string& engine : view.engines())
    text += fmt::format("{} {}\n{}\n", engine, view.overheads(engine), aligned(view.table(engine)));
  for (const speed::Result& result : view.record.results) {
    const std::string complaint = complaint_about(result);
    if (complaint.empty()) continue;
    const std::string word = !result.regressions.empty()            ? palette.bad("regression")
                             : result.curve.ending == Ending::wrong ? palette.bad("wrong")
                                                                    : palette.doubtful("stalled");
    text += fmt::format("{}: {} on {}: {}\n", word, escape(result.workload), result.engine, complaint);
  }
  if (view.count(Ending::wrong) > 0) text += "`burdiff bench --print NAME` prints a workload's program\n";
  return text + view.conclusion() + "\n";
}

std::string speed_junit(const SpeedView& view) {
  std::vector<JunitCase> cases;
  for (const speed::Result& result : view.record.results) {
    const std::string complaint = complaint_about(result);
    JunitCase test{.name = result.workload + " on " + result.engine, .seconds = result.typical_seconds()};
    if (!result.regressions.empty() || result.curve.ending == Ending::wrong) {
      test.result = JunitCase::Result::failure;
    } else if (!complaint.empty() || result.curve.points.empty()) {
      test.result = JunitCase::Result::skipped;
    }
    test.message = test.details = complaint.empty() ? result.curve.words : complaint;
    cases.push_back(std::move(test));
  }
  return junit_xml("burdiff bench", cases);
}

std::string search_conclusion(const speed::SearchRecord& record) {
  std::string text = counted(record.new_misses(), "new missed optimisation");
  if (const std::size_t known = record.misses.size() - record.new_misses(); known > 0)
    text += fmt::format(", {} known", known);
  return record.wrong ? text + ", and " + counted(record.wrong_loops, "wrong result") : text;
}

std::string miss_details(const speed::Miss& miss, const std::string& folder) {
  if (miss.program.empty()) return "  it could not be shown again, but is not plainly gone\n";
  return fmt::format(
      "  {} levels take {}, and in the twin {}\n{}", miss.size, duration_text(miss.seconds),
      duration_text(miss.twin_seconds),
      folder.empty() ? "" : fmt::format("  both programs are in {}/findings/{}\n", escape(folder), miss.id));
}

std::string search_text(const speed::SearchRecord& record, const std::string& folder,
                        const Palette& palette) {
  std::string text;
  for (const speed::Miss& miss : record.misses) {
    text += fmt::format("{} {}: {}\n{}", miss.is_known ? "known finding" : palette.bad("finding"), miss.id,
                        miss.title, miss_details(miss, folder));
  }
  for (const std::string& id : record.fixed)
    text += fmt::format("{}: {}\n", palette.good("fixed"), escape(id));
  if (record.wrong) {
    text += fmt::format("{}: {}\n  the program is in {}; `burdiff reduce` can shrink it\n",
                        palette.bad("wrong"), record.wrong->words, escape(folder));
  }
  return text + fmt::format("{} of twins on {}, with seed {}; {} did not hold when measured again\n{}\n",
                            counted(record.pairs, "pair"), record.engine, record.seed,
                            counted(record.dismissed, "gap"), search_conclusion(record));
}

std::string search_junit(const speed::SearchRecord& record, const std::string& folder) {
  using Result = JunitCase::Result;
  std::vector<JunitCase> cases{{.name = "twins on " + record.engine}};
  if (record.wrong)
    cases[0] = {cases[0].name, Result::failure, 0, record.wrong->words, record.wrong->program};
  for (const speed::Miss& miss : record.misses)
    cases.push_back({miss.id, miss.is_known ? Result::skipped : Result::failure, 0, miss.title,
                     miss.title + "\n" + miss_details(miss, folder)});
  return junit_xml("burdiff bench --search", cases);
}

}  // namespace burdiff
