#pragma once

#include "fuzz/kit/kit.h"

namespace burdiff::bur {

Kit kit();

}  // namespace burdiff::bur
