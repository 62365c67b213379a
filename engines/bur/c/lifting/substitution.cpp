#include "engines/bur/c/lifting/substitution.h"

namespace burdiff::bur::c {

Polynomial Substitution::operator()(const Polynomial& value) {
  Polynomial sum;
  for (const auto& [monomial, coefficient] : value.terms()) {
    algebra_.spend();
    Polynomial term = 1;
    for (const AtomId atom : monomial) {
      if (atom != 0)
        term = atom == monomial[0] && term == 1 ? replace(atom) : algebra_.product(term, replace(atom));
    }
    sum = coefficient == 1 ? sum + term : sum + term * coefficient;
  }
  return algebra_.with_remainders(std::move(sum));
}

Condition Substitution::operator()(const Condition& condition) {
  Condition result{(*this)(condition.value), condition.is};
  return result.is == Condition::Is::defined ? result : algebra_.simplified(std::move(result));
}

Substitution& Substitution::where(const Condition& condition) {
  std::unique_ptr<Substitution>& inner = inner_[condition];
  if (!inner) {
    auto facts = std::make_unique<Facts>(facts_->with(condition));
    inner = std::make_unique<Substitution>(algebra_, *facts, inputs_);
    inner->own_facts_ = std::move(facts);
    inner->outer_ = this;
  }
  return *inner;
}

Polynomial Substitution::replace(AtomId atom) {
  for (const Substitution* scope = this; scope != nullptr; scope = scope->outer_) {
    if (const auto known = scope->replaced_.find(atom); known != scope->replaced_.end()) return known->second;
  }
  return replaced_.emplace(atom, rebuild(algebra_[atom])).first->second;
}

Polynomial Substitution::rebuild(const Atom& atom) {
  if (atom.kind == Atom::Kind::input) return inputs_(atom.cell);
  if (atom.kind == Atom::Kind::choice) {
    const Condition test = (*this)(atom.test());
    if (const auto outcome = algebra_.decide(test, *facts_)) return (*this)(atom.operands[*outcome ? 1 : 2]);
    const Polynomial yes = where(test)(atom.operands[1]);
    const Polynomial no = where(test.negated())(atom.operands[2]);
    return algebra_.choice(test, yes, no, *facts_);
  }
  std::vector<Polynomial> operands;
  operands.reserve(atom.operands.size());
  for (const Polynomial& operand : atom.operands) operands.push_back((*this)(operand));
  switch (atom.kind) {
    case Atom::Kind::positive_part: return algebra_.positive_part(operands[0], *facts_);
    case Atom::Kind::quotient: return algebra_.quotient(operands[0], operands[1]);
    case Atom::Kind::remainder: return algebra_.remainder(operands[0], operands[1]);
    case Atom::Kind::binomial: return algebra_.binomial(operands[0], atom.index);
    case Atom::Kind::whole: return algebra_.whole(operands[0], operands[1]);
    case Atom::Kind::bracket: return operands[0];
    default:
      return algebra_.make(
          {.kind = atom.kind, .operands = std::move(operands), .cell = atom.cell, .index = atom.index});
  }
}

}  // namespace burdiff::bur::c
