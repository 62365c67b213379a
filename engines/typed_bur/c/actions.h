// What each node without a body does, in C.
#pragma once

#include "engines/typed_bur/c/stretch.h"
#include "engines/typed_bur/syntax/tree.h"

namespace burdiff::typed_bur::c {

/// Adds a node to a stretch. It is no Call, Return, Choice or Loop, and neither `brk` nor `jsr`.
void act(const Program& program, const Node& node, Stretch& stretch);

}  // namespace burdiff::typed_bur::c
