#pragma once

#include "engines/typed_bur/syntax/checking/unit.h"

namespace burdiff::typed_bur {

/// The program that starts at `entry`: what it can reach, with fuel, inlining and addresses settled. Throws
/// Rejection.
Program link(Unit& unit, const Instance& entry);

}  // namespace burdiff::typed_bur
