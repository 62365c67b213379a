#pragma once

#include <string>

#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {

/// The definition of a table of leaps, as runtime/credit.c reads it.
std::string leap_table(std::string_view name, const std::vector<Leap>& leaps);

}  // namespace burdiff::bur::c
