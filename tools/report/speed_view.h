// The results of `burdiff bench`, for people and for other programs.
#pragma once

#include <span>

#include "fuzz/speed/miss.h"
#include "fuzz/speed/result.h"
#include "tools/report/terminal.h"

namespace burdiff {

struct SpeedView {
  const speed::Record& record;
  /// Without `record`. It is unset if no history was given.
  std::optional<std::span<const speed::Record>> history;
  /// How many results had a standard from this kind of machine, and how many only one from another.
  std::size_t compared = 0;
  std::size_t compared_by_class = 0;

  [[nodiscard]] std::vector<std::string> engines() const;
  [[nodiscard]] std::size_t count(speed::Ending ending) const;
  [[nodiscard]] std::size_t regressions() const;
  [[nodiscard]] bool is_red() const { return count(speed::Ending::wrong) + regressions() > 0; }
  /// An engine stalled, or nothing could be measured.
  [[nodiscard]] bool is_doubtful() const;
  [[nodiscard]] std::string conclusion() const;
  /// "starts in 41 ms, and builds a program in 1.2 s"
  [[nodiscard]] std::string overheads(const std::string& engine) const;
  /// The headings, and then a row for each workload.
  [[nodiscard]] std::vector<std::vector<std::string>> table(const std::string& engine) const;
};

/// What is wrong with a result, or "".
std::string complaint_about(const speed::Result& result);

/// "4.1 ns", "12 ms"
std::string duration_text(double seconds);

std::string speed_text(const SpeedView& view, const Palette& palette);
std::string speed_junit(const SpeedView& view);
std::string speed_html(const SpeedView& view);
/// An SVG file.
std::string history_picture(std::span<const speed::Record> records);

/// `folder` is where the search keeps its findings.
std::string search_conclusion(const speed::SearchRecord& record);
std::string search_text(const speed::SearchRecord& record, const std::string& folder, const Palette& palette);
std::string miss_details(const speed::Miss& miss, const std::string& folder);
std::string search_junit(const speed::SearchRecord& record, const std::string& folder);
std::string search_html(const speed::SearchRecord& record);

}  // namespace burdiff
