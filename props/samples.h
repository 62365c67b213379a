// RapidCheck's view of a kit: its generator makes values, and its reduction moves shrink them.
#pragma once

#include "props/check.h"
#include "props/testbed.h"

namespace burdiff::props {

using TrialProperty = std::function<void(const Trial& trial, Random& random)>;

/// Checks a property of generated trials. `random` is for the property's own choices, and starts alike for
/// a trial and for all that it shrinks to. The last trial to fail is the counterexample.
::testing::AssertionResult holds_for_trials(const Testbed& testbed, const TrialProperty& property);

}  // namespace burdiff::props
