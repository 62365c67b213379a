// What is shown only to a person at a terminal: colour, and a line that updates in place.
#pragma once

#include <cstdio>
#include <string>
#include <string_view>

#include "fuzz/oracle/stopwatch.h"

namespace burdiff {

class Palette {
 public:
  Palette() = default;
  /// Coloured if the stream is a terminal, and NO_COLOR is not set.
  explicit Palette(std::FILE* stream);

  [[nodiscard]] std::string good(std::string_view text) const { return paint("1;32", text); }
  [[nodiscard]] std::string bad(std::string_view text) const { return paint("1;31", text); }
  [[nodiscard]] std::string doubtful(std::string_view text) const { return paint("1;33", text); }

 private:
  [[nodiscard]] std::string paint(std::string_view code, std::string_view text) const;

  bool coloured_ = false;
};

/// Progress on standard error: rewritten in place on a terminal, and a line every ten seconds in a log.
/// A run that is over in half a second shows none.
class StatusLine {
 public:
  StatusLine();
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine() { clear(); }

  /// Whether it is time to show something new.
  [[nodiscard]] bool due() const { return clock_.seconds() >= next_; }
  void show(std::string_view text);
  /// Call before other output.
  void clear();

 private:
  bool terminal_;
  bool showing_ = false;
  Stopwatch clock_;
  double next_;
};

/// Bytes as a flag takes them: "256M".
std::string size_text(std::uint64_t bytes);

/// "1 file", "2 files"
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace burdiff
