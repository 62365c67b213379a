#pragma once

#include "fuzz/oracle/diagnosis.h"
#include "fuzz/reduce/reducer.h"

namespace burdiff {

/// Reduces a trial on which `dispute` arose. It keeps the same disagreement: the same two engines, differing
/// in the same aspect, and cured by removing the same pass (if `pass` is not empty).
Trial reduce_dispute(Oracle& oracle, const Kit& kit, const Dispute& dispute, const std::string& pass,
                     const Trial& trial, const ReducerOptions& options);

}  // namespace burdiff
