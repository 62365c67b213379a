#pragma once

#include <sys/time.h>

#include <csignal>

namespace burdiff {

/// Ends this process if it computes for too long while the watchdog lives. It is for a worker that runs the
/// reference outside the sandbox, as generators and observers do.
class Watchdog {
 public:
  explicit Watchdog(double seconds) {
    std::signal(SIGVTALRM, SIG_DFL);
    set(static_cast<time_t>(seconds) + 1);
  }
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog() { set(0); }

 private:
  static void set(time_t seconds) {
    const itimerval timer{.it_value = {.tv_sec = seconds}};
    setitimer(ITIMER_VIRTUAL, &timer, nullptr);
  }
};

}  // namespace burdiff
