// The ways in which a run ends early. Each unwinds to the machine.
#pragma once

#include <string>

#include "engines/interface/outcome.h"

namespace burdiff::burlesque::vm {

struct Stop {
  Status status;
  std::string cause;
  std::string message;
};

[[noreturn, gnu::cold]] inline void bad_arguments(const char* why) {
  throw Stop{Status::trapped, "bad-arguments", why};
}

[[noreturn, gnu::cold]] inline void too_large() {
  throw Stop{Status::limit, "memory", "the values outgrew the memory limit"};
}

[[noreturn, gnu::cold]] inline void too_deep() {
  throw Stop{Status::limit, "stack", "values or maps nest too deeply"};
}

}  // namespace burdiff::burlesque::vm
