// What is true of the engines of any language.
#pragma once

#include "props/samples.h"

namespace burdiff::props {

void engines_agree(Testbed& testbed, const Trial& trial);
void less_fuel_gives_a_prefix(Testbed& testbed, const Trial& trial, Random& random);
void any_set_of_passes_is_sound(Testbed& testbed, const Trial& trial, Random& random);

}  // namespace burdiff::props
