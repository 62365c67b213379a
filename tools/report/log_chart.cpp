#include "tools/report/log_chart.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "tools/report/markup.h"

namespace burdiff {

std::string LogChart::shapes() const {
  constexpr double kLeft = 52;
  constexpr double kRight = kWidth - 16;
  constexpr double kTop = 40;
  constexpr double kBottom = kHeight - 24;
  // These can be told apart with the common kinds of colour blindness.
  constexpr std::array kColours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#777777"};
  std::vector<double> xs;
  std::vector<double> logs;
  for (const Line& line : lines) {
    for (const Dot& dot : line.dots) {
      xs.push_back(dot.x);
      logs.push_back(std::log10(dot.y));
    }
  }
  const auto [first, last] = std::ranges::minmax(xs);
  const int low = static_cast<int>(std::floor(std::ranges::min(logs)));
  const int high = std::max(static_cast<int>(std::ceil(std::ranges::max(logs))), low + 1);
  const auto across = [first = first, last = last](double x) {
    return kLeft + 6 + (kRight - kLeft - 12) * (last > first ? (x - first) / (last - first) : 0.5);
  };
  const auto down = [&](double log) { return kTop + (kBottom - kTop) * (high - log) / (high - low); };
  const auto text = [](double x, double y, std::string_view attributes, std::string_view words) {
    return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" font-size="11" {}>{}</text>)", x, y, attributes,
                       markup_text(words));
  };

  std::string svg = text(kLeft, 14, R"(font-weight="bold")", title);
  for (int power = low; power <= high; power += (high - low + 5) / 6) {
    svg += fmt::format(R"(<path d="M{} {:.1f}H{}" stroke="#8884"/>)", kLeft, down(power), kRight) +
           text(kLeft - 5, down(power) + 4, R"(text-anchor="end")", label(std::pow(10.0, power)));
  }
  for (const auto& [x, words] : ticks) {
    if (x >= first && x <= last) svg += text(across(x), kBottom + 16, R"(text-anchor="middle")", words);
  }
  double key = kLeft;
  for (const Line& line : lines) {
    const char* colour = kColours[line.colour % kColours.size()];
    std::string points;
    std::string dots;
    for (const Dot& dot : line.dots) {
      const double y = down(std::log10(dot.y));
      points += fmt::format("{:.1f},{:.1f} ", across(dot.x), y);
      dots += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" fill="{}"><title>{}</title></circle>)",
                          across(dot.x), y, dot.is_alarming ? 4.5 : 2.5, dot.is_alarming ? "red" : colour,
                          markup_text(dot.note));
    }
    svg += fmt::format(R"(<polyline points="{}" fill="none" stroke="{}" stroke-width="1.5"/>{})", points,
                       colour, dots);
    if (line.name.empty()) continue;
    svg += text(key, 29, fmt::format(R"(fill="{0}" class="key")", colour), line.name);
    key += 10 + 6.5 * static_cast<double>(line.name.size());
  }
  return svg + "\n";
}

}  // namespace burdiff
