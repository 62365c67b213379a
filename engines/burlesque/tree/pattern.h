// A POSIX extended regular expression, on ASCII text.
#pragma once

#include "engines/burlesque/tree/machine.h"

namespace burdiff::burlesque::tree {

struct Match {
  std::size_t start = 0;
  std::size_t end = 0;
  /// The whole, and then what each group took.
  std::vector<String> parts;
};

/// Which matches are wanted. After an empty one the search goes on a character later.
enum class Search : std::uint8_t {
  first,
  all,
  /// The text after each match is searched as if it were the whole, so an empty match would come for ever.
  all_afresh
};

/// From the left. It may throw Stop.
std::vector<Match> matches_of(Machine& machine, const String& pattern, const String& text, Search search);

}  // namespace burdiff::burlesque::tree
