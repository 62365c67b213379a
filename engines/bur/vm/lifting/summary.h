// Bur lifted to arithmetic.
//
// A *summary* says what a stretch of code does to the stack and the variables, as polynomials in what they
// held before. It holds only where its *guards* do, and only on credit (see credit.h), since it takes no
// coins. For example:
//
//   ~@add1 ~$s! @inc@ ~$s? ~$n! @dec@ ~$n? #0! ~$n! ‽(add1* ;       s = s + n, n = 0    if n >= 1
//   ~@add  ~$n? ~$s? #0! ~$n! ‽(add1* ~$s! ;                        [a b] -> [a + b]    if b >= 0
//
// The Lifter runs the code on symbols. A retry loop is x + 1. Both sides of a conditional call are run and
// then merged (lifter.cpp). A loop's trip is run once, and its recurrences are solved (recurrences.cpp).
// regions.cpp chooses the stretches that are worth it, and formula.h is the code that each becomes. Where a
// guard fails, the ordinary bytecode runs instead, so a guard may ask for more than is needed, but never for
// less.
#pragma once

#include <memory>

#include "engines/bur/vm/lifting/algebra.h"

namespace burdiff::bur::vm {

/// A double that need not be whole: the rounded quotient of two whole numbers, or else a literal.
struct Fraction {
  /// For a literal that is not whole, these lie between the same two whole numbers as it does. The
  /// denominator is positive, or unknown for a literal that cannot be compared.
  Polynomial numerator;
  Polynomial denominator;
  std::optional<std::uint64_t> literal_bits;
  bool operator==(const Fraction&) const = default;
};

/// A whole number, or a fraction plus a whole number. A lone symbol that no guard or range mentions is only
/// moved, and may be any double.
struct Value {
  Polynomial whole;
  std::shared_ptr<const Fraction> fraction;

  [[nodiscard]] bool is_unknown() const { return whole.is_unknown(); }
  [[nodiscard]] bool has_fraction_of(const Value& other) const {
    return fraction == other.fraction || (fraction && other.fraction && *fraction == *other.fraction);
  }
};

struct Summary {
  /// How many values it takes from the stack, and what it puts in their place, the top last.
  std::size_t popped = 0;
  std::vector<Value> stack;
  std::vector<Value> math;
  /// Those that it sets. One that is dead may be unknown.
  std::vector<std::pair<std::uint32_t, Value>> variables;
  /// Each must be at least 0.
  std::vector<Polynomial> guards;
  /// Each must be a whole number below 2^53 in size, since the code adds a coin to it, compares it or divides
  /// it.
  std::vector<Polynomial> ranges;
  /// How many retry loops it stands for. A counted loop counts as many.
  std::size_t retries = 0;

  [[nodiscard]] const Value* find(std::uint32_t variable) const {
    for (const auto& [each, value] : variables) {
      if (each == variable) return &value;
    }
    return nullptr;
  }

  void set(std::uint32_t variable, Value value) {
    if (const Value* old = find(variable)) {
      *const_cast<Value*>(old) = std::move(value);
    } else {
      variables.emplace_back(variable, std::move(value));
    }
  }
};

}  // namespace burdiff::bur::vm
