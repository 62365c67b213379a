// What a language gives `burdiff bench` to measure. Each program comes with the output that it must print,
// because the reference cannot reach the sizes at which an optimiser is measured.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/oracle/verdict.h"

namespace burdiff {

struct SizedProgram {
  std::string text;
  std::string output;
};

/// A kind of recursion with a size: the number of levels or trips in all.
struct Shape {
  /// Histories store it, so it is never renamed.
  std::string name;
  std::string summary;
  /// A power of ten.
  std::uint64_t largest = 0;
  /// The size is a multiple of 10, from 100 up. The program halts, and its output does not depend on the
  /// seed.
  std::function<SizedProgram(std::uint64_t size, Profile profile)> write;
};

/// A program of one size, and the lines of its FILE.expect.
struct KitProgram {
  std::string name;
  std::string text;
  std::string expect;
};

/// One respect in which loops differ, such as where the counter is kept.
struct Choice {
  struct Option {
    /// Known findings store it, so it is never renamed.
    std::string name;
    /// It completes "slower when": "the counter is on the stack".
    std::string words;
  };

  std::string name;
  /// The first is the plainest.
  std::vector<Option> options;
  /// If so, two loops that differ only in this choice do the same thing, and are twins.
  bool is_spelling = true;
};

/// For each choice, the number of an option.
using Picks = std::vector<std::size_t>;

/// A family of loops, one for each way to pick the options.
struct Loops {
  std::vector<Choice> choices;
  /// Nothing if the options do not go together.
  std::function<std::optional<Shape>(const Picks& picks)> shape;
};

}  // namespace burdiff
