#pragma once

#include <string>
#include <string_view>

namespace burdiff {

/// What a process wrote to standard error, in bounded memory: the start, the end, and any sanitizer's report.
class ErrorLog {
 public:
  void append(std::string_view bytes);

  [[nodiscard]] const std::string& start() const { return start_; }
  /// The last lines.
  [[nodiscard]] std::string end() const;
  [[nodiscard]] bool has_sanitizer_report() const;
  /// The one line that best says what went wrong, or "".
  [[nodiscard]] std::string telling_line() const;

 private:
  void read_line(std::string_view line);

  std::string start_;
  std::string end_;
  std::string unfinished_;
  std::string telling_;
  int telling_rank_ = 0;
  bool in_traceback_ = false;
  bool continues_ = false;
};

}  // namespace burdiff
