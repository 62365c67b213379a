// Chooses the stretches of each function that get a formula. summary.h has the model.
#pragma once

#include "engines/bur/vm/lifting/formula.h"
#include "engines/bur/vm/passes/survey.h"

namespace burdiff::bur::vm {

/// The instructions from `start` up to `end`. For a loop that has a closed form, that is its whole body, and
/// the formula stands for its self-calls too.
struct Region {
  Operand function = 0;
  std::size_t start = 0;
  std::size_t end = 0;
  /// It is the whole of a loop that has no closed form, and its formula makes the trips one by one.
  bool repeats = false;
  /// They are tried in turn.
  std::vector<Formula> formulas;
  /// Only if it was asked for.
  std::string description;
};

struct LiftedFunction {
  std::vector<Region> regions;
  /// Why the whole of it has no summary, or null.
  const char* why_not_whole = nullptr;
};

struct LiftingOptions {
  bool drops_dead_variables = true;
  bool describes = false;
};

struct Lifted {
  /// One for each function, or none at all.
  std::vector<LiftedFunction> functions;
  bool has_dropped_variables = false;
};

/// Whether some loop makes steps by retrying, without which nothing is worth lifting.
bool has_arithmetic(Survey& survey);

Lifted lift(Survey& survey, const LiftingOptions& options);

}  // namespace burdiff::bur::vm
