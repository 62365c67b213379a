#pragma once

#include "fuzz/kit/kit.h"

namespace burdiff::burlesque {

Kit kit();

}  // namespace burdiff::burlesque
