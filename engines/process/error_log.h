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
  /// Whether a run-time has reported a panic or an uncaught exception.
  [[nodiscard]] bool has_panic() const { return has_panic_; }
  /// The one line that best says what went wrong, or "". Of a chain of exceptions it is the innermost,
  /// and if a stack trace tells where it arose, it ends with " at FILE:LINE".
  [[nodiscard]] std::string telling_line() const;

 private:
  void read_line(std::string_view line);

  std::string start_;
  std::string end_;
  std::string unfinished_;
  std::string telling_;
  std::string place_;
  /// The latest frame of the Python traceback that is being read.
  std::string frame_;
  int telling_rank_ = 0;
  bool in_traceback_ = false;
  bool in_notice_ = false;
  /// The stack trace that follows belongs to the telling line.
  bool wants_place_ = false;
  bool continues_ = false;
  bool has_panic_ = false;
};

}  // namespace burdiff
