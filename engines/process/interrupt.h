// Ctrl-C, turned into an exception for as long as there is something to clean up.
#pragma once

namespace burdiff {

/// Not a std::exception, so that nothing takes it for a failure.
struct Interrupted {};

/// While one lives, SIGINT, SIGTERM and SIGHUP are held back, and whoever waits throws Interrupted. When the
/// last one dies the signal is raised again, so the process ends as it would have, but with its children
/// reaped and its files removed.
class InterruptGuard {
 public:
  InterruptGuard();
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;
  ~InterruptGuard();
};

void throw_if_interrupted();

/// For a forked child, which never unwinds to its parent's guards.
void forget_interrupt_guards();

}  // namespace burdiff
