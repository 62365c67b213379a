#include "engines/bur/vm/lifting/algebra.h"

#include <algorithm>
#include <cstdlib>

namespace burdiff::bur::vm {
namespace {

constexpr std::size_t kMostAtoms = 1000;

/// The indicator, if the value is a number times that, plus a number.
std::optional<Polynomial> lone_indicator_in(const Polynomial& value) {
  if (value.is_constant() || value.terms().size() != (value.constant() != 0 ? 2U : 1U)) return std::nullopt;
  const Polynomial atom = Polynomial::of({value.terms()[0].monomial, 1});
  return atom.as_atom() && is_indicator(atom.greatest_atom()) ? std::optional(atom) : std::nullopt;
}

/// A test on such a value is that indicator, its opposite or a constant.
Polynomial by_cases(const Polynomial& indicator, bool if_off, bool if_on) {
  return Polynomial(if_off ? 1 : 0) + indicator * ((if_on ? 1 : 0) - (if_off ? 1 : 0));
}

}  // namespace

Polynomial Algebra::atom_for(Meaning meaning) {
  if (meaning.a.is_unknown() || meaning.b.is_unknown()) return Polynomial::unknown();
  const int odd = meaning.kind >= Meaning::Kind::positive ? 1 : 0;
  auto found =
      meaning.kind == Meaning::Kind::carried ? meanings_.end() : std::ranges::find(meanings_, meaning);
  if (found == meanings_.end()) {
    if (meanings_.size() == kMostAtoms) return Polynomial::unknown();
    meanings_.push_back(std::move(meaning));
    found = meanings_.end() - 1;
  }
  return Polynomial::of_atom(static_cast<Atom>(2 * (found - meanings_.begin()) + 2 + odd));
}

Polynomial Algebra::symbol(Meaning::Kind kind, std::uint32_t place) { return atom_for({kind, place}); }

Polynomial Algebra::floor(const Polynomial& a, const Polynomial& b) {
  if (b == 1) return a;
  if (b.is_constant() && b.constant() <= 0) return 0;
  if (a.is_constant() && b.is_constant())
    return a.constant() / b.constant() - (a.constant() % b.constant() < 0 ? 1 : 0);
  return atom_for({Meaning::Kind::floor, 0, a, b});
}

Polynomial Algebra::largest(const Polynomial& a, const Polynomial& b) {
  if (a.is_constant() && b.is_constant()) return std::max(std::abs(a.constant()), std::abs(b.constant()));
  return atom_for({Meaning::Kind::largest, 0, a, b});
}

Polynomial Algebra::positive(const Polynomial& a) {
  if (a.is_unknown()) return a;
  if (a.is_constant()) return a.constant() > 0 ? 1 : 0;
  if (const auto indicator = lone_indicator_in(a))
    return by_cases(*indicator, a.constant() > 0, a.constant() + a.terms()[0].factor > 0);
  // A comparison and its opposite share one atom.
  return a.terms()[0].factor > 0 ? atom_for({Meaning::Kind::positive, 0, a}) : 1 - positive(1 - a);
}

Polynomial Algebra::zero(const Polynomial& a) {
  if (a.is_unknown()) return a;
  if (a.is_constant()) return a.constant() == 0 ? 1 : 0;
  if (const auto indicator = lone_indicator_in(a))
    return by_cases(*indicator, a.constant() == 0, a.constant() + a.terms()[0].factor == 0);
  return atom_for({Meaning::Kind::zero, 0, a.terms()[0].factor > 0 ? a : -a});
}

std::optional<Polynomial> Algebra::margin_of(const Polynomial& condition) const {
  const bool is_opposite = condition.constant() == 1;
  const std::optional<Atom> atom = (is_opposite ? 1 - condition : condition).as_atom();
  if (!atom || meaning(*atom).kind != Meaning::Kind::positive) return std::nullopt;
  return is_opposite ? 1 - meaning(*atom).a : meaning(*atom).a;
}

bool Algebra::is_nonnegative(Monomial monomial, std::span<const Polynomial> facts, int depth) const {
  for (; monomial != 0; monomial = other_atoms(monomial)) {
    const Atom atom = first_atom(monomial);
    const Meaning& what = meaning(atom);
    const auto bounds_it = [&](const Polynomial& fact) {
      const auto& terms = fact.terms();
      return !terms.empty() && terms[0] == Polynomial::Term{monomial_of(atom), 1} &&
             (terms.size() == 1 || (terms[1].monomial == 0 && terms[1].factor < 0));
    };
    if (what.kind >= Meaning::Kind::largest || std::ranges::any_of(facts, bounds_it)) continue;
    if (what.kind != Meaning::Kind::floor || !is_nonnegative(what.a, facts, depth - 1)) return false;
  }
  return true;
}

/// It finds a term that may be negative, and subtracts a fact that has such a term too.
bool Algebra::is_nonnegative(const Polynomial& value, std::span<const Polynomial> facts, int depth) const {
  if (value.is_constant() || value.is_unknown()) return value.is_constant() && value.constant() >= 0;
  const auto& terms = value.terms();
  auto doubtful = std::ranges::find_if(terms, [&](const Polynomial::Term& term) {
    return term.factor < 0 || !is_nonnegative(term.monomial, facts, depth);
  });
  if (doubtful == terms.end()) return true;
  if (depth <= 0) return false;
  // A negative constant must be outweighed by another term.
  if (doubtful->monomial == 0) doubtful = terms.begin();
  const auto helps = [&](const Polynomial& fact) {
    const std::int64_t factor = fact.factor_of(doubtful->monomial);
    return factor != 0 && (factor < 0) == (doubtful->factor < 0) &&
           is_nonnegative(value - fact * std::max<std::int64_t>(doubtful->factor / factor, 1), facts,
                          depth - 1);
  };
  if (std::ranges::any_of(facts, helps)) return true;
  const Atom atom = first_atom(doubtful->monomial);
  const Meaning& what = meaning(atom);
  if (is_indicator(atom)) return helps(1 - Polynomial::of_atom(atom));
  if (what.kind != Meaning::Kind::floor || !is_nonnegative(what.b - 1, facts, 1)) return false;
  const Polynomial remainder = what.a - what.b * Polynomial::of_atom(atom);
  return helps(remainder) || helps(what.b - 1 - remainder);
}

void Substitution::set(Atom atom, Polynomial value) {
  images_.emplace_back(atom, std::move(value));
  least_ = std::min(least_, atom);
}

const Polynomial& Substitution::image_of(Atom atom) {
  const auto known = std::ranges::find(images_, atom, &std::pair<Atom, Polynomial>::first);
  if (known != images_.end()) return known->second;
  const Meaning& what = algebra_.meaning(atom);
  const Polynomial a = (*this)(what.a);
  const Polynomial b = (*this)(what.b);
  using Kind = Meaning::Kind;
  Polynomial image = a == what.a && b == what.b    ? Polynomial::of_atom(atom)
                     : what.kind == Kind::floor    ? algebra_.floor(a, b)
                     : what.kind == Kind::largest  ? algebra_.largest(a, b)
                     : what.kind == Kind::positive ? algebra_.positive(a)
                                                   : algebra_.zero(a);
  return images_.emplace_back(atom, std::move(image)).second;
}

Polynomial Substitution::operator()(const Polynomial& value) {
  if (value.greatest_atom() < least_) return value;
  Polynomial result;
  for (const Polynomial::Term& term : value.terms()) {
    Polynomial product = Polynomial::of(term);
    if (first_atom(term.monomial) >= least_) {
      product = term.factor;
      for (Monomial rest = term.monomial; rest != 0; rest = other_atoms(rest))
        product = product * image_of(first_atom(rest));
    }
    result = result == 0 ? std::move(product) : result + product;
  }
  return result;
}

}  // namespace burdiff::bur::vm
