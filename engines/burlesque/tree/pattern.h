// A POSIX extended regular expression, on ASCII text.
#pragma once

#include <regex.h>

#include "engines/burlesque/tree/value.h"

namespace burdiff::burlesque::tree {

struct Match {
  std::size_t start = 0;
  std::size_t end = 0;
  /// The whole, and then what each group took.
  std::vector<String> parts;
};

/// Every method may throw Stop.
class Pattern {
 public:
  explicit Pattern(const String& source);
  Pattern(const Pattern&) = delete;
  Pattern& operator=(const Pattern&) = delete;
  ~Pattern() { regfree(&compiled_); }

  /// From the left. After an empty one the search goes on a character later. With `restarts`, the text after
  /// a match counts as the start of a line.
  [[nodiscard]] std::vector<Match> matches(const String& text, std::size_t most, bool restarts = false) const;

 private:
  regex_t compiled_{};
};

}  // namespace burdiff::burlesque::tree
