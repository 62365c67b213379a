// What atoms stand for, how to replace them, and what follows from a list of inequalities.
#pragma once

#include <deque>
#include <span>

#include "engines/bur/vm/lifting/polynomial.h"

namespace burdiff::bur::vm {

struct Meaning {
  enum class Kind : std::uint8_t {
    variable,  ///< What variable `place` held at the start.
    slot,      ///< What lay `place` below the top of the stack at the start.
    carried,   ///< What something holds at the start of any trip of a loop. None is left once the loop is
               ///< solved.
    floor,     ///< a / b rounded down, or 0 unless b is above 0.
    largest,   ///< The greater of |a| and |b|.
    positive,  ///< The indicator of a > 0.
    zero,      ///< The indicator of a == 0.
  };

  Kind kind = Kind::carried;
  std::uint32_t place = 0;
  Polynomial a;
  Polynomial b;

  [[nodiscard]] bool is_symbol() const { return kind <= Kind::carried; }
  bool operator==(const Meaning&) const = default;
};

/// Makes atoms, one for each meaning. An atom is greater than all those in its meaning. Constants are folded,
/// so each maker returns a polynomial.
class Algebra {
 public:
  [[nodiscard]] const Meaning& meaning(Atom atom) const { return meanings_[atom / 2 - 1]; }
  /// No atom so far is as great, and every later one is at least this.
  [[nodiscard]] Atom next_atom() const { return static_cast<Atom>(2 * meanings_.size() + 2); }

  Polynomial symbol(Meaning::Kind kind, std::uint32_t place);
  Polynomial floor(const Polynomial& a, const Polynomial& b);
  Polynomial largest(const Polynomial& a, const Polynomial& b);
  Polynomial positive(const Polynomial& a);
  Polynomial zero(const Polynomial& a);

  /// The polynomial that is above 0 just where this condition is 1, if the condition is one comparison for
  /// order.
  [[nodiscard]] std::optional<Polynomial> margin_of(const Polynomial& condition) const;

  /// Whether it can show that `value` is at least 0 wherever each of the facts is.
  [[nodiscard]] bool is_nonnegative(const Polynomial& value, std::span<const Polynomial> facts,
                                    int depth = 3) const;

 private:
  Polynomial atom_for(Meaning meaning);
  [[nodiscard]] bool is_nonnegative(Monomial monomial, std::span<const Polynomial> facts, int depth) const;

  /// A deque, so that a reference to a meaning outlives the making of more.
  std::deque<Meaning> meanings_;
};

/// Replaces atoms, also within the meanings of others.
class Substitution {
 public:
  explicit Substitution(Algebra& algebra) : algebra_(algebra) {}

  /// All must be set before any polynomial is rewritten.
  void set(Atom atom, Polynomial value);
  Polynomial operator()(const Polynomial& value);
  /// Whether the atom becomes something else.
  bool changes(Atom atom) { return atom >= least_ && image_of(atom).as_atom() != atom; }

 private:
  const Polynomial& image_of(Atom atom);

  Algebra& algebra_;
  std::deque<std::pair<Atom, Polynomial>> images_;
  Atom least_ = UINT16_MAX;
};

}  // namespace burdiff::bur::vm
