// Symbolic execution of one trip of a loop, in which each call of a retry loop adds its coin.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engines/bur/vm/passes/survey.h"
#include "engines/bur/vm/rhythm.h"

namespace burdiff::bur::vm {

class Trip final : public Walker {
 public:
  struct Test {
    Term a;
    Term b;
    Orders orders = kAnyOrder;
  };

  static constexpr unsigned kMostGuesses = 8;

  /// `code` ends with the self-call of `function`, or holds none. Of the comparisons that could go either
  /// way, the nth is assumed to hold if bit n of `choices` is set.
  Trip(Survey& survey, Operand function, std::span<const Instruction> code, unsigned choices);

  std::vector<Test> path;     ///< All that was assumed.
  std::optional<Test> again;  ///< The self-call's condition.
  std::vector<Beat> beats;
  std::vector<Term> sums;  ///< The operand and result of each addition, which must be exact.
  Term dividend;           ///< The one value that may be divided, by each of `divisors` in turn.
  std::vector<Term> divisors;
  unsigned guesses = 0;
  bool needs_coins = false;

 private:
  Term divide(const Term& a, const Term& b, bool reversed) override;
  bool decide(const Term& a, const Term& b, Orders orders) override;
  void enter(Operand function) override;

  void assume(const Test& test);
  void apply(const RetryProof& retry);

  Survey& survey_;
  unsigned choices_;
};

}  // namespace burdiff::bur::vm
