#include "engines/process/interrupt.h"

#include <array>
#include <csignal>
#include <cstdio>

namespace burdiff {
namespace {

constexpr std::array kSignals{SIGINT, SIGTERM, SIGHUP};

// Signal handlers belong to the whole process, so their state has to.
volatile std::sig_atomic_t held_signal = 0;
int guard_count = 0;
std::array<struct sigaction, kSignals.size()> unguarded_actions;

void restore_actions() {
  for (std::size_t i = 0; i < kSignals.size(); ++i) sigaction(kSignals[i], &unguarded_actions[i], nullptr);
}

}  // namespace

InterruptGuard::InterruptGuard() {
  if (guard_count++ > 0) return;
  struct sigaction hold {};
  hold.sa_handler = [](int signal) { held_signal = signal; };
  for (std::size_t i = 0; i < kSignals.size(); ++i) {
    sigaction(kSignals[i], nullptr, &unguarded_actions[i]);
    if (unguarded_actions[i].sa_handler != SIG_IGN) sigaction(kSignals[i], &hold, nullptr);
  }
}

InterruptGuard::~InterruptGuard() {
  if (--guard_count > 0) return;
  restore_actions();
  if (const int signal = held_signal; signal != 0) {
    held_signal = 0;
    std::fflush(stdout);
    std::raise(signal);
  }
}

void throw_if_interrupted() {
  if (held_signal != 0) throw Interrupted{};
}

void forget_interrupt_guards() {
  if (guard_count > 0) restore_actions();
  guard_count = 0;
  if (const int signal = held_signal; signal != 0) std::raise(signal);
}

}  // namespace burdiff
