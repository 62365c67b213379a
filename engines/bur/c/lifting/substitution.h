#pragma once

#include <functional>
#include <memory>

#include "engines/bur/c/lifting/algebra.h"

namespace burdiff::bur::c {

/// Puts formulas in the place of inputs, and simplifies the results under some facts.
class Substitution {
 public:
  using Inputs = std::function<Polynomial(Cell)>;

  /// The facts must outlive it. They may grow meanwhile.
  Substitution(Algebra& algebra, const Facts& facts, Inputs inputs)
      : algebra_(algebra), facts_(&facts), inputs_(std::move(inputs)) {}

  Polynomial operator()(const Polynomial& value);
  Condition operator()(const Condition& condition);

  /// The same substitution for code that runs only if the condition holds, which is already substituted.
  Substitution& where(const Condition& condition);
  [[nodiscard]] const Facts& facts() const { return *facts_; }

 private:
  Polynomial replace(AtomId atom);
  Polynomial rebuild(const Atom& atom);

  Algebra& algebra_;
  const Facts* facts_;
  Inputs inputs_;
  std::map<AtomId, Polynomial> replaced_;
  const Substitution* outer_ = nullptr;
  std::unique_ptr<Facts> own_facts_;
  std::map<Condition, std::unique_ptr<Substitution>> inner_;
};

}  // namespace burdiff::bur::c
