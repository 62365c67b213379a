// POSIX extended regular expressions, kept to those on which the C library's work is bounded.
#pragma once

#include <regex.h>

#include <string>
#include <string_view>
#include <vector>

#include "engines/burlesque/vm/value.h"

namespace burdiff::burlesque::vm {

/// The search for one expression in one text.
class Search {
 public:
  /// Both are Strings. Traps if the expression is malformed, and ends the run if it is unsupported.
  Search(const Value& expression, const Value& text);
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  ~Search() { regfree(&compiled_); }

  /// Finds the first match from `start` on, in the text as it would be if it began at `origin`.
  bool find(std::size_t start, std::size_t origin = 0);

  /// Where the last match starts and ends.
  [[nodiscard]] std::size_t start() const { return origin_ + groups_[0].rm_so; }
  [[nodiscard]] std::size_t end() const { return origin_ + groups_[0].rm_eo; }

  /// The whole match counts as group 0.
  [[nodiscard]] std::size_t groups() const { return groups_.size(); }
  [[nodiscard]] std::string_view group(std::size_t index) const;

  [[nodiscard]] std::string_view text() const { return text_; }

 private:
  std::string text_;
  regex_t compiled_{};
  std::vector<regmatch_t> groups_;
  std::size_t origin_ = 0;
};

}  // namespace burdiff::burlesque::vm
