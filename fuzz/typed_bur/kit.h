#pragma once

#include "fuzz/kit/kit.h"

namespace burdiff::typed_bur {

Kit kit();

}  // namespace burdiff::typed_bur
