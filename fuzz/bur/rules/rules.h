// Bur's rules, from docs/bur.md.
#pragma once

#include <algorithm>
#include <array>

#include "fuzz/kit/rules.h"

namespace burdiff::bur {

/// The names that rules use for comparisons, in the order of the enum Comparison.
inline constexpr std::array<const char*, 5> kComparisonNames{"equal", "greater", "less", "greater-or-equal",
                                                             "less-or-equal"};

struct Rules {
  RuleTable table;
  struct OfComparison {
    RuleId any = 0;
    RuleId equal = 0;
    RuleId nan = 0;
    RuleId written = 0;
  };
  std::array<OfComparison, kComparisonNames.size()> comparisons;
  Scale depth, calls, stack, math, variables, functions, length, output;
};

const Rules& rules();

template <std::size_t size>
struct RuleName {
  constexpr RuleName(const char (&name)[size]) { std::copy_n(name, size, text.begin()); }
  std::array<char, size> text{};
};

/// Throws if there is no such rule.
RuleId rule_named(std::string_view name);

/// The same, looked up once.
template <RuleName name>
RuleId rule() {
  static const RuleId id = rule_named(name.text.data());
  return id;
}

}  // namespace burdiff::bur
