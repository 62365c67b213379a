#pragma once

#include <string>

#include "engines/interface/engine.h"

namespace burdiff {

/// All that decides a run, but for the engine.
struct Trial {
  Source source;
  Request request;
  std::string input;
};

}  // namespace burdiff
