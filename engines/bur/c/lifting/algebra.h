// Formulas over whole numbers. A formula is a polynomial in atoms, and an atom is an input or an operation
// that is no polynomial, such as a quotient. Equal atoms get the same number, so equal formulas compare
// equal.
#pragma once

#include <map>
#include <set>
#include <tuple>

#include "engines/bur/c/lifting/polynomial.h"
#include "engines/bur/c/symbolic.h"

namespace burdiff::bur::c {

/// Every whole number up to this magnitude is a double. No lifted value goes beyond it.
inline constexpr std::int64_t kLargestWhole = std::int64_t{1} << 53;

/// One of the three whole numbers that describe a value. Value, in summary.h, says what each means.
enum class Part : std::uint8_t { floor, excess, highest };
using Cell = std::pair<Place, Part>;

/// A statement about a formula's value.
struct Condition {
  /// `defined` says that the formula, which is one atom, can be worked out.
  enum class Is : std::uint8_t { not_negative, zero, not_zero, defined };
  Polynomial value;
  Is is = Is::not_negative;

  [[nodiscard]] Condition negated() const;
  bool operator==(const Condition&) const = default;
  bool operator<(const Condition& other) const {
    return is != other.is ? is < other.is : value < other.value;
  }
};

/// Bounds on a value. An end that reaches kEndless in magnitude is no bound at all.
struct Range {
  static constexpr std::int64_t kEndless = (std::int64_t{1} << 62) - 1;
  std::int64_t low = -kEndless;
  std::int64_t high = kEndless;
};

struct Atom {
  /// Below, a, b and c are the operands.
  enum class Kind : std::uint8_t {
    input,          ///< What `cell` held at the start. It is defined if that is whole, and not -0.
    unknown,        ///< A value that depends on the coins, or has no formula. It is never defined.
    positive_part,  ///< The greater of a and 0.
    quotient,       ///< a / b, rounded down, for b > 0.
    remainder,      ///< What that leaves.
    binomial,       ///< The number of ways to choose `index` things from a.
    choice,         ///< b if a meets the test `is`, and otherwise c.
    whole,          ///< a. It is defined if b, the excess of a quotient, is zero.
    bracket,        ///< a, kept apart so that a product need not be multiplied out.
    loop,           ///< A run of integer loop number `index`, whose inputs are the operands.
    result,         ///< What the run a leaves in the loop's cell number `index`.
  };
  Kind kind = Kind::unknown;
  std::vector<Polynomial> operands;
  Cell cell;
  Condition::Is is = Condition::Is::not_negative;
  std::size_t index = 0;

  // The rest follows from the above.
  Range range;
  /// The inputs that it depends on, sorted.
  std::vector<AtomId> inputs;
  /// Bit k is set if it, or any atom within it, is of kind k.
  unsigned kinds = 0;
  int height = 0;

  [[nodiscard]] Condition test() const { return {operands[0], is}; }
};

/// Conditions that are known to hold at some point of the code.
struct Facts {
  std::vector<Polynomial> not_negative;
  std::vector<Polynomial> not_zero;
  /// What the conditions on a single atom say about it.
  std::map<AtomId, Range> ranges;

  void add(const Condition& condition);
  [[nodiscard]] Facts with(const Condition& condition) const;
};

/// It owns the atoms. Each operation returns the simplest formula that it can find, given the facts.
class Algebra {
 public:
  const Atom& operator[](AtomId atom) const { return *atoms_[atom - 1]; }

  Polynomial input(Cell cell) { return make({.kind = Atom::Kind::input, .cell = cell}); }
  Polynomial unknown() { return make({}); }
  Polynomial product(const Polynomial& a, const Polynomial& b);
  Polynomial positive_part(const Polynomial& a, const Facts& facts);
  Polynomial quotient(const Polynomial& a, const Polynomial& b);
  Polynomial remainder(const Polynomial& a, const Polynomial& b);
  Polynomial binomial(const Polynomial& a, std::size_t count);
  Polynomial choice(const Condition& test, const Polynomial& yes, const Polynomial& no, const Facts& facts);
  Polynomial whole(const Polynomial& floor, const Polynomial& excess);
  /// Makes an atom as it stands.
  Polynomial make(Atom atom);

  /// Rewrites `b * (a / b)` as `a - a % b`, which cannot overflow.
  Polynomial with_remainders(Polynomial value);
  /// An equivalent condition. A test of a flag becomes the test that set the flag.
  [[nodiscard]] Condition simplified(Condition condition) const;

  /// Whether the formula holds an atom of one of these kinds, at any depth.
  [[nodiscard]] bool holds(const Polynomial& value, std::initializer_list<Atom::Kind> kinds) const;
  void add_inputs(const Polynomial& value, std::set<Cell>& cells) const;

  // These are in prover.cpp.
  [[nodiscard]] Range range(const Polynomial& value, const Facts& facts) const;
  /// Whether the condition holds, if that can be told.
  [[nodiscard]] std::optional<bool> decide(const Condition& condition, const Facts& facts) const;

  /// Counts a unit of work, and throws Unliftable once a function has taken too many.
  void spend();
  void renew_budget() { work_left_ = kMostWork; }

 private:
  /// Ten times what the largest everyday algorithm needs.
  static constexpr int kMostWork = 40'000;

  struct ByOperation {
    bool operator()(const Atom& a, const Atom& b) const {
      return std::tie(a.kind, a.cell, a.is, a.index, a.operands) <
             std::tie(b.kind, b.cell, b.is, b.index, b.operands);
    }
  };

  [[nodiscard]] Range range_of_new(const Atom& atom) const;
  [[nodiscard]] Range range_of(AtomId atom, const Facts& facts) const;
  [[nodiscard]] bool is_not_negative(const Polynomial& value, const Facts& facts, int depth = 2) const;

  std::map<Atom, AtomId, ByOperation> numbers_;
  std::vector<const Atom*> atoms_;
  int work_left_ = kMostWork;
};

}  // namespace burdiff::bur::c
