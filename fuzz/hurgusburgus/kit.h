#pragma once

#include "fuzz/kit/kit.h"

namespace burdiff::hurgusburgus {

Kit kit();

}  // namespace burdiff::hurgusburgus
