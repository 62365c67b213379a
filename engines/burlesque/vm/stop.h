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
  throw Stop{Status::limit, "stack", "values or runs of code nest too deeply"};
}

/// Thrown where all of an endless value would be needed. The machine fills in who needs it as this unwinds.
struct Unending {
  std::string subject;
};

[[noreturn, gnu::cold]] inline void without_end(const char* subject = "") { throw Unending{subject}; }

[[noreturn, gnu::cold]] inline void unsupported(const std::string& message) {
  throw Stop{Status::limit, limit_cause::kUnsupported, message};
}

}  // namespace burdiff::burlesque::vm
