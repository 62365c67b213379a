// A small chart of lines against a logarithmic scale, as SVG that needs no style sheet.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace burdiff {

struct LogChart {
  static constexpr int kWidth = 290;
  static constexpr int kHeight = 180;

  struct Dot {
    double x = 0;
    /// Above 0.
    double y = 0;
    /// Shown when the pointer rests on it.
    std::string note;
    bool is_alarming = false;
  };
  struct Line {
    std::string name;
    /// Lines of one colour belong to one engine.
    std::size_t colour = 0;
    std::vector<Dot> dots;
  };

  std::string title;
  std::vector<Line> lines;
  /// Places along the x axis, with their labels.
  std::vector<std::pair<double, std::string>> ticks;
  /// The label of a power of ten on the y axis.
  std::function<std::string(double)> label;

  /// The shapes, to be put inside an <svg> or a <g>. There must be a dot.
  [[nodiscard]] std::string shapes() const;
};

}  // namespace burdiff
