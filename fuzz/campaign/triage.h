// The slow half of a campaign: from a failing run to a reduced witness with its cause named.
#pragma once

#include "fuzz/campaign/screening.h"
#include "fuzz/reduce/reducer.h"

namespace burdiff {

/// Nothing if the failure cannot be repeated and was no fault of an engine's, as when the machine stalled.
std::optional<Witness> make_witness(Oracle& oracle, const Subject& subject, const Failure& failure,
                                    const ReducerOptions& options);

}  // namespace burdiff
