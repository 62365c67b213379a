// The rules that a trial uses: in its text, in its checked tree, and in the values that its calls meet.
#pragma once

#include "engines/typed_bur/syntax/tree.h"
#include "fuzz/kit/kit.h"
#include "fuzz/typed_bur/sightings.h"

namespace burdiff::typed_bur {

/// Runs the program, which was parsed from `source`, on the reference.
Outcome watch(const Program& program, const Source& source, const Trial& trial, Sightings& seen);

Observation observe(const burdiff::Program& program, const Trial& trial, Profile profile);

}  // namespace burdiff::typed_bur
