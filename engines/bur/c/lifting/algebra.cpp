#include "engines/bur/c/lifting/algebra.h"

#include <algorithm>
#include <limits>

namespace burdiff::bur::c {
namespace {

std::int64_t rounded_down(std::int64_t a, std::int64_t b) { return a / b - (a % b < 0 ? 1 : 0); }

}  // namespace

Condition Condition::negated() const {
  if (is == Is::not_negative) return {-value - 1};
  return {value, is == Is::zero ? Is::not_zero : Is::zero};
}

void Algebra::spend() {
  if (--work_left_ < 0) throw Unliftable{"it is too long to follow"};
}

Polynomial Algebra::make(Atom atom) {
  constexpr int kGreatestHeight = 64;
  if (const auto known = numbers_.find(atom); known != numbers_.end()) return Polynomial::of(known->second);
  if (atoms_.size() == std::numeric_limits<AtomId>::max()) throw Unliftable{"the program is too long"};
  const auto number = static_cast<AtomId>(atoms_.size() + 1);
  std::set<AtomId> inputs;
  if (atom.kind == Atom::Kind::input) inputs.insert(number);
  atom.kinds = 1U << static_cast<unsigned>(atom.kind);
  atom.height = 0;
  for (const Polynomial& operand : atom.operands) {
    for (const AtomId each : operand.atoms()) {
      const Atom& inner = (*this)[each];
      inputs.insert(inner.inputs.begin(), inner.inputs.end());
      atom.kinds |= inner.kinds;
      atom.height = std::max(atom.height, inner.height + 1);
    }
  }
  if (atom.height > kGreatestHeight) throw Unliftable{"its arithmetic is nested too deeply"};
  atom.inputs.assign(inputs.begin(), inputs.end());
  atom.range = range_of_new(atom);
  atoms_.push_back(&numbers_.emplace(std::move(atom), number).first->first);
  return Polynomial::of(number);
}

bool Algebra::holds(const Polynomial& value, std::initializer_list<Atom::Kind> kinds) const {
  unsigned wanted = 0;
  for (const Atom::Kind kind : kinds) wanted |= 1U << static_cast<unsigned>(kind);
  const std::vector<AtomId> atoms = value.atoms();
  return std::any_of(atoms.begin(), atoms.end(),
                     [&](AtomId atom) { return ((*this)[atom].kinds & wanted) != 0; });
}

void Algebra::add_inputs(const Polynomial& value, std::set<Cell>& cells) const {
  for (const AtomId atom : value.atoms()) {
    for (const AtomId input : (*this)[atom].inputs) cells.insert((*this)[input].cell);
  }
}

Polynomial Algebra::product(const Polynomial& a, const Polynomial& b) {
  if (a.constant() || b.constant()) return a * b;
  if (a.degree() + b.degree() <= Monomial().size() &&
      a.terms().size() * b.terms().size() <= Polynomial::kMostTerms / 2)
    return a * b;
  const auto bracket = [&](const Polynomial& each) {
    return make({.kind = Atom::Kind::bracket, .operands = {each}});
  };
  return bracket(a) * bracket(b);
}

Polynomial Algebra::positive_part(const Polynomial& a, const Facts& facts) {
  if (is_not_negative(a, facts)) return a;
  if (is_not_negative(-a, facts)) return 0;
  return make({.kind = Atom::Kind::positive_part, .operands = {a}});
}

Polynomial Algebra::quotient(const Polynomial& a, const Polynomial& b) {
  if (b == 1 || a == 0) return a;
  const auto dividend = a.constant();
  const auto divisor = b.constant();
  if (dividend && divisor && *divisor > 0) return rounded_down(*dividend, *divisor);
  return make({.kind = Atom::Kind::quotient, .operands = {a, b}});
}

Polynomial Algebra::remainder(const Polynomial& a, const Polynomial& b) {
  if (b == 1 || a == 0) return 0;
  if (a.constant() && b.constant().value_or(0) > 0) return a - b * quotient(a, b);
  return make({.kind = Atom::Kind::remainder, .operands = {a, b}});
}

Polynomial Algebra::binomial(const Polynomial& a, std::size_t count) {
  if (count == 0) return 1;
  if (count == 1 || a == 0) return a;
  return make({.kind = Atom::Kind::binomial, .operands = {a}, .index = count});
}

Polynomial Algebra::whole(const Polynomial& floor, const Polynomial& excess) {
  if (excess == 0) return floor;
  return excess.constant() ? unknown() : make({.kind = Atom::Kind::whole, .operands = {floor, excess}});
}

Polynomial Algebra::choice(const Condition& test, const Polynomial& yes, const Polynomial& no,
                           const Facts& facts) {
  if (yes == no) return yes;
  if (const auto outcome = decide(test, facts)) return *outcome ? yes : no;
  // Where the two sides meet at the test's boundary, no branch is needed: "if b > 0, a + b" is a + max(b, 0).
  for (const int shift : {1, 0}) {
    if (test.is != Condition::Is::not_negative) break;
    const auto [factor, rest] = (yes - no).divided_by(test.value + shift);
    if (rest == 0 && !holds(factor, {Atom::Kind::unknown, Atom::Kind::whole, Atom::Kind::loop}))
      return no + product(factor, positive_part(test.value + shift, facts));
  }
  // What both sides share stays outside, so that a loop can see what is added to a total.
  Polynomial shared;
  for (const auto& [monomial, coefficient] : yes.terms()) {
    if (no.coefficient_of(monomial) == coefficient) shared = shared + Polynomial(monomial, coefficient);
  }
  return shared + make({.kind = Atom::Kind::choice,
                        .operands = {test.value, yes - shared, no - shared},
                        .is = test.is});
}

Polynomial Algebra::with_remainders(Polynomial value) {
  for (const AtomId each : value.atoms()) {
    const Atom& atom = (*this)[each];
    if (atom.kind != Atom::Kind::quotient) continue;
    const auto [factor, others] = value.divided_by(Polynomial::of(each));
    const auto [multiple, rest] = factor.divided_by(atom.operands[1]);
    if (rest == 0 && multiple.constant())
      value = others + multiple * (atom.operands[0] - remainder(atom.operands[0], atom.operands[1]));
  }
  return value;
}

Condition Algebra::simplified(Condition condition) const {
  const auto [only, coefficient] = condition.value.only_atom();
  if (only == 0) return condition;
  const Atom& atom = (*this)[only];
  const std::int64_t offset = condition.value.constant_term();
  if (atom.kind == Atom::Kind::positive_part && condition.is == Condition::Is::not_negative &&
      (coefficient == 1 ? offset < 0 : coefficient == -1 && offset >= 0))
    return simplified({atom.operands[0] * coefficient + offset});
  if (atom.kind == Atom::Kind::choice && atom.operands[1].constant() && atom.operands[2].constant()) {
    const auto outcome = [&, factor = coefficient](int side) {
      return decide({atom.operands[side] * factor + offset, condition.is}, {}) == true;
    };
    if (outcome(1) == outcome(2)) return {outcome(1) ? 0 : -1};
    return outcome(1) ? atom.test() : atom.test().negated();
  }
  return condition;
}

}  // namespace burdiff::bur::c
