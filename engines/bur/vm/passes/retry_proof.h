// Proves that a function flips until one side comes up, and that it does not matter how long that takes.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engines/bur/syntax/ast.h"
#include "engines/bur/vm/passes/term.h"

namespace burdiff::bur::vm {

/// What a call does, provided that `zeros` are zero and `value` is below 2^53 in size.
struct RetryProof {
  /// If the first coin was right, and if it was not.
  using Outcomes = std::array<Term, 2>;
  struct Write {
    Operand variable = 0;
    Outcomes outcomes;
  };

  const char* refusal = nullptr;  ///< Why this is no retry loop, or null.
  int coin = 1;                   ///< The one that it waits for.
  Term value;                     ///< What coins are added to.
  std::vector<Term> zeros;
  std::uint32_t calls = 0;  ///< With no wrong coin, and without the call that enters it.
  std::uint32_t calls_per_miss = 0;
  std::size_t popped = 0;
  std::vector<Outcomes> results;  ///< Top first.
  std::vector<Write> writes;
};

/// The function must call itself from exactly one place.
RetryProof prove_retry(const Program& program, Operand function);

}  // namespace burdiff::bur::vm
