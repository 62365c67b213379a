// Writes a program while the reference machine runs it: when a program reaches the end of its code so far,
// the next instruction is chosen to suit its deque as it then is. So every deque is tracked exactly, whatever
// other programs send to it.
#pragma once

#include "fuzz/kit/kit.h"

namespace burdiff::hurgusburgus {

Trial generate(Random& random, const Brief& brief);

}  // namespace burdiff::hurgusburgus
