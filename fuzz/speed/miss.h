// A missed optimisation: a loop that an engine runs far more slowly than its twin.
#pragma once

#include <map>

#include "fuzz/kit/shapes.h"

namespace burdiff::speed {

/// Options by name, under the names of their choices.
using Spelling = std::map<std::string, std::string>;

struct Miss {
  std::string language;
  std::string engine;
  /// What makes a loop slow: the options of the reduced loop that are not the plainest, and its option for
  /// `choice`.
  Spelling slow;
  /// In which the twin differs, and the twin's option.
  std::string choice;
  std::string twin_option;

  std::string id;
  std::string title;
  std::uint64_t size = 0;
  /// At that size, without the engine's start.
  double seconds = 0;
  double twin_seconds = 0;
  std::string program;
  std::string twin_program;
  /// How many other slow loops it covers.
  std::uint64_t hits = 0;
  bool is_known = false;
  /// The user's own, in a file of known findings.
  std::string note;

  /// Whether this explains why a loop is slow.
  [[nodiscard]] bool covers(const Spelling& loop) const {
    return std::ranges::all_of(slow, [&](const auto& entry) {
      return loop.contains(entry.first) && loop.at(entry.first) == entry.second;
    });
  }
};

/// A program on which the engine was wrong, which a search can meet by chance.
struct WrongLoop {
  std::string program;
  std::string words;
};

struct SearchRecord {
  std::string language;
  std::string engine;
  std::uint64_t seed = 0;
  std::uint64_t loops = 0;
  std::uint64_t pairs = 0;
  /// Gaps that did not hold when they were measured with care.
  std::uint64_t dismissed = 0;
  std::vector<Miss> misses;
  /// The ids of known findings that no longer show.
  std::vector<std::string> fixed;
  std::uint64_t wrong_loops = 0;
  /// The shortest of the loops that gave a wrong output.
  std::optional<WrongLoop> wrong;

  [[nodiscard]] std::size_t new_misses() const {
    return static_cast<std::size_t>(std::ranges::count(misses, false, &Miss::is_known));
  }
};

}  // namespace burdiff::speed
