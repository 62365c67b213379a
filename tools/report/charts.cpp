#include "tools/report/charts.h"

#include <fmt/core.h>

#include <cmath>

#include "tools/report/markup.h"

namespace burdiff {
namespace {

constexpr double kChartWidth = 380;

std::string figure(std::string_view title, double height, const std::string& shapes) {
  return fmt::format(
             R"(<figure><figcaption>{0}</figcaption><svg role="img" aria-label="{0}" viewBox="0 0 {1} {2}">{3}</svg></figure>)",
             title, kChartWidth, height, shapes) +
         "\n";
}

/// 1, 2 or 5 times a power of ten, such that at most five steps reach `most`.
double tick_step(double most) {
  const double power = std::pow(10, std::floor(std::log10(most / 5)));
  for (const double factor : {1, 2, 5}) {
    if (5 * factor * power >= most) return factor * power;
  }
  return 10 * power;
}

std::string tick_label(double value) {
  return value >= 1e6   ? fmt::format("{:g}M", value / 1e6)
         : value >= 1e3 ? fmt::format("{:g}k", value / 1e3)
                        : fmt::format("{:g}", value);
}

}  // namespace

std::string progress_chart(const std::vector<ProgressSample>& samples) {
  constexpr double kLeft = 44;
  constexpr double kRight = kChartWidth - 20;
  constexpr double kTop = 10;
  constexpr double kBottom = 170;
  if (samples.empty() || samples.back().runs == 0) return "";
  const double seconds = std::max(samples.back().seconds, 0.01);
  const double runs = std::max(static_cast<double>(samples.back().runs), 5.0);
  const auto x = [&](double at) { return kLeft + (kRight - kLeft) * at / seconds; };
  const auto y = [&](double count) { return kBottom - (kBottom - kTop) * count / runs; };
  std::string shapes;
  for (int tick = 0; tick * tick_step(runs) <= runs; ++tick) {
    const double count = tick * tick_step(runs);
    shapes += fmt::format(
        R"(<path class="grid" d="M{0} {1:.1f}H{2}"/><text x="{3}" y="{1:.1f}" dy="4" text-anchor="end">{4}</text>)",
        kLeft, y(count), kRight, kLeft - 6, tick_label(count));
  }
  for (int tick = 0; tick * tick_step(seconds) <= seconds; ++tick) {
    const double at = tick * tick_step(seconds);
    shapes +=
        fmt::format(R"(<text x="{:.1f}" y="{}" text-anchor="middle">{:g} s</text>)", x(at), kBottom + 18, at);
  }
  std::string points;
  std::string marks;
  std::uint64_t findings = 0;
  for (const ProgressSample& sample : samples) {
    const double down = y(static_cast<double>(sample.runs));
    points += fmt::format("{:.1f},{:.1f} ", x(sample.seconds), down);
    if (sample.findings > std::exchange(findings, sample.findings)) {
      marks += fmt::format(
          R"(<circle class="found" r="4" cx="{:.1f}" cy="{:.1f}"><title>finding {} after {:.1f} s</title></circle>)",
          x(sample.seconds), down, findings, sample.seconds);
    }
  }
  return figure("Progress: programs run, with a dot at each finding", kBottom + 26,
                shapes + R"(<polyline class="trend" points=")" + points + R"("/>)" + marks);
}

std::string share_chart(std::string_view title,
                        const std::vector<std::pair<std::string, std::uint64_t>>& counts,
                        std::uint64_t total) {
  constexpr double kRow = 20;
  constexpr double kLabels = 118;
  constexpr double kLongestBar = kChartWidth - kLabels - 112;
  if (counts.empty() || total == 0) return "";
  std::string shapes;
  double top = 0;
  for (const auto& [name, count] : counts) {
    const double share = static_cast<double>(count) / static_cast<double>(std::max<std::uint64_t>(total, 1));
    shapes += fmt::format(R"(<text x="{}" y="{}" text-anchor="end">{}</text>)", kLabels - 6, top + 14,
                          markup_text(name));
    shapes += fmt::format(R"(<rect class="{}" x="{}" y="{}" width="{:.1f}" height="14"/>)",
                          name == "disagreed" ? "found" : "bar", kLabels, top + 3, share * kLongestBar);
    shapes += fmt::format(R"(<text x="{:.1f}" y="{}">{:.1f}% ({})</text>)", kLabels + share * kLongestBar + 6,
                          top + 14, 100 * share, count);
    top += kRow;
  }
  return figure(title, top, shapes);
}

}  // namespace burdiff
