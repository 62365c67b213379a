#pragma once

#include "fuzz/cause/witness.h"
#include "fuzz/run/runs.h"

namespace burdiff {

/// What the reference and a failure's own run say of it, with its mark and the pass that cures it.
Diagnosis diagnose(Runs& runs, const Failure& failure, const std::string& pass);

/// A hash of how the suspect ended and what it printed.
std::string answer_of(const Failure& failure);

/// A witness with all but its place in a campaign. It runs no engine but the reference.
Witness write_up(const Subject& subject, Runs& runs, const Failure& original, const Failure& reduced,
                 const Cause& cause);

}  // namespace burdiff
