// The parts of the table, and the shapes that their probes share. A probe prints a letter's code where it
// can, so that it is portable, and can be printed as a byte by an engine that cannot print numbers.
#pragma once

#include <fmt/format.h>

#include "fuzz/bur/rules/rules.h"

namespace burdiff::bur::probes {

using Probes = std::vector<Probe>;

inline constexpr const char* kText = "Source text";
inline constexpr const char* kPrograms = "Programs";
inline constexpr const char* kCoins = "Zero and coins";
inline constexpr const char* kPrinting = "Printing";
inline constexpr const char* kFuel = "Fuel";
inline constexpr const char* kEndings = "Endings";

inline const std::string kInfinity = "#1e308! #0.1! ` ?";
inline const std::string kMinusInfinity = "#-1e308! #0.1! ` ?";
inline const std::string kNan = kInfinity + " " + kInfinity + " ` ?";

/// A main with this body, which may call `y` to print a letter, after other definitions.
inline Probe runs(const std::string& body, const std::string& definitions = "") {
  const std::string all = definitions + body;
  const bool calls_y = all.find("y*") != all.npos || all.find("@y@") != all.npos;
  return fmt::format("{}{}~@, {} ;\n", calls_y ? "~@y #89! !v ;\n" : "", definitions, body);
}

/// A program for each of these bodies.
inline Probes each_of(const std::vector<std::string>& bodies) {
  Probes all;
  for (const std::string& body : bodies) all.push_back(runs(body));
  return all;
}

/// A program for each of these literals.
inline Probes printing(const std::vector<std::string>& literals, const std::string& print = "!v") {
  Probes all;
  for (const std::string& literal : literals) all.push_back(runs(fmt::format("#{}! {}", literal, print)));
  return all;
}

/// Shows a value twice: by printing it, and by comparing it with a literal.
inline Probes giving(const std::string& code, const std::string& literal) {
  return each_of({code + " !v", fmt::format("{} #{}! ‽=y*", code, literal)});
}

inline Probes operator+(Probes some, const Probes& more) {
  some.insert(some.end(), more.begin(), more.end());
  return some;
}

/// `code`, `count` times over, in a few short functions whose names start with `stem`.
struct Repetition {
  Repetition(std::uint64_t count, const std::string& code, char stem);
  std::string definitions;
  std::string calls;
  /// The calls that it makes to its own functions.
  std::uint64_t overhead = 0;
};

void add_printing(Rules& rules);
void add_printing_edges(Rules& rules);
void add_storage(Rules& rules);
void add_division(Rules& rules);
void add_division_edges(Rules& rules);
void add_coins(Rules& rules);
void add_comparisons(Rules& rules);
void add_comparison_edges(Rules& rules);
void add_calls(Rules& rules);
void add_text(Rules& rules);
void add_endings(Rules& rules);
void add_sizes(Rules& rules);
void add_tags(Rules& rules);
void add_rejections(Rules& rules);

}  // namespace burdiff::bur::probes
