#include "engines/process/error_log.h"

#include <algorithm>
#include <cctype>
#include <initializer_list>
#include <utility>

#include "engines/process/source_place.h"

namespace burdiff {
namespace {

constexpr std::size_t kKeptBytes = 4096;
constexpr std::size_t kLongestLine = 300;

/// How much a line of standard error says about a crash, from least to most.
enum Rank : int { kNothing, kShellNotice, kIndented, kPlain, kAlarming, kException, kSanitizer, kSummary };

bool holds_any(std::string_view line, std::initializer_list<std::string_view> parts) {
  return std::any_of(parts.begin(), parts.end(), [&](auto part) { return line.find(part) != line.npos; });
}

/// UBSan writes FILE:LINE:COLUMN: runtime error: CAUSE. An engine's own traps may be worded the same, but
/// then the file is the program that it was given, or no column is named.
bool is_undefined_behaviour(std::string_view line) {
  const std::size_t at = line.find(": runtime error: ");
  if (at == line.npos) return false;
  const std::string_view place = line.substr(0, at);
  if (holds_any(place, {".c:", ".cc:", ".cpp:", ".cxx:", ".h:", ".hpp:", ".inc:", "<unknown>"})) return true;
  return std::ranges::count(place, ':') >= 2 && !holds_any(place, {".bur:", ".finw:", ".hurg:", ".blsq:"}) &&
         holds_any(line.substr(at),
                   {" type '", "null pointer", "shift exponent", "shift of ", "misaligned address",
                    "pointer index", "execution reached", "variable length array", "non-zero offset",
                    "passing zero to", "cannot be represented", ": division by zero"});
}

/// The lines with which the run-times of Go, Rust, Java, Python, node and C++ tell that they gave up.
bool tells_of_panic(std::string_view line) {
  return (line.starts_with("goroutine ") && line.ends_with("]:")) ||
         (line.starts_with("thread '") && holds_any(line, {" panicked at ", " has overflowed its stack"})) ||
         line.starts_with("Exception in thread \"") ||
         line.starts_with("Traceback (most recent call last)") || line.starts_with("Node.js v") ||
         line.starts_with("terminate called") || line.starts_with("libc++abi: terminating") ||
         line.starts_with("*** stack smashing detected") ||
         (holds_any(line, {": Assertion `"}) && line.ends_with("' failed."));
}

/// What a run-time says as it starts, whatever then becomes of the program.
bool is_notice(std::string_view line) {
  return holds_any(line,
                   {"Picked up ", "Warning: ", "warning: ", "--trace-warnings", "--trace-deprecation"}) ||
         line.starts_with("WARNING: ");
}

Rank rank_of(std::string_view line, bool in_traceback) {
  if (line.starts_with("SUMMARY: ") && holds_any(line, {"Sanitizer: "}))
    return holds_any(line, {"UndefinedBehavior"}) ? kSanitizer : kSummary;
  if (is_undefined_behaviour(line) ||
      (holds_any(line, {"ERROR: ", "WARNING: "}) && holds_any(line, {"Sanitizer: "})))
    return kSanitizer;
  std::string lower(line);
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (std::none_of(lower.begin(), lower.end(), [](char c) { return c >= 'a' && c <= 'z'; })) return kNothing;
  if (line[0] == ' ' || line[0] == '\t') return kIndented;
  if (in_traceback || line.starts_with("Caused by: ")) return kException;
  if (is_notice(line)) return kNothing;
  if (lower.starts_with("aborted") || holds_any(line, {"Segmentation fault", "(core dumped)"}))
    return kShellNotice;
  if (holds_any(lower, {"error", "exception", "assert", "panic", "fatal", "fail", "overflow", "what():"}))
    return kAlarming;
  // The heading of a stack trace is the same whatever went wrong.
  const bool is_heading =
      lower.ends_with(':') && holds_any(lower, {"callstack", "call stack", "backtrace", "stack trace"});
  return is_heading || line.starts_with("Node.js v") ? kNothing : kPlain;
}

}  // namespace

void ErrorLog::append(std::string_view bytes) {
  start_ += bytes.substr(0, kKeptBytes - start_.size());
  end_ += bytes.substr(bytes.size() - std::min(bytes.size(), kKeptBytes));
  end_.erase(0, end_.size() - std::min(end_.size(), kKeptBytes));
  while (!bytes.empty()) {
    const std::size_t feed = bytes.find('\n');
    unfinished_ += bytes.substr(0, std::min(feed, kLongestLine - unfinished_.size()));
    if (feed == bytes.npos) break;
    read_line(unfinished_);
    unfinished_.clear();
    bytes.remove_prefix(feed + 1);
  }
}

/// Of alarming lines the first tells most, and of plain ones the last. Python prints the innermost exception
/// of a chain first, after its frames; Java prints it last, before them.
void ErrorLog::read_line(std::string_view line) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  has_panic_ = has_panic_ || tells_of_panic(line);
  if (line.starts_with("Traceback (most recent call last)")) {
    in_traceback_ = true;
    frame_.clear();
    return;
  }
  const Rank rank = rank_of(line, in_traceback_);
  if (rank != kIndented) in_notice_ = rank == kNothing && is_notice(line);
  if (in_notice_) return;
  if (std::string place = rank == kIndented ? source_place_in(line) : ""; !place.empty()) {
    if (std::exchange(wants_place_, false)) place_ = place;
    frame_ = std::move(place);
  }
  const bool ends_traceback = rank == kException && std::exchange(in_traceback_, false);
  if (rank > telling_rank_ ||
      (rank == telling_rank_ && (rank == kPlain || (rank == kException && !ends_traceback)))) {
    telling_ = line;
    telling_rank_ = rank;
    place_ = ends_traceback ? frame_ : "";
    wants_place_ = !ends_traceback;
    continues_ = line.ends_with(':') || line.starts_with("terminate called");
  } else if (continues_) {
    telling_ += " " + std::string(line.substr(std::min(line.find_first_not_of(' '), line.size())));
    continues_ = false;
  }
}

std::string ErrorLog::end() const {
  constexpr int kLines = 20;
  std::size_t from = end_.size();
  for (int lines = 0; from > 0; --from) {
    if (end_[from - 1] == '\n' && from < end_.size() && ++lines == kLines) break;
  }
  return end_.substr(from);
}

bool ErrorLog::has_sanitizer_report() const {
  return telling_rank_ >= kSanitizer || rank_of(unfinished_, false) >= kSanitizer;
}

std::string ErrorLog::telling_line() const {
  if (unfinished_.empty())
    return place_.empty() || !source_place_in(telling_).empty() ? telling_ : telling_ + " at " + place_;
  ErrorLog finished = *this;
  finished.append("\n");
  return finished.telling_line();
}

}  // namespace burdiff
