#pragma once

#include "engines/interface/engine.h"

namespace burdiff {

/// Answers requests of the server protocol on standard input, until it ends.
void serve_requests(const Language& language, Engine& engine, const Limits& limits);

}  // namespace burdiff
