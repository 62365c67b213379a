#include "fuzz/oracle/oracle.h"

namespace burdiff {

Oracle::Oracle(const Registry& registry, const Language& language, Profile profile)
    : language_(language),
      reference_(reference_of(registry, language)),
      profile_(profile),
      sandbox_(language) {}

void Oracle::normalise(const Contender& contender, Outcome& outcome) const {
  if (profile_ != Profile::portable) return;
  outcome.output = with_line_feeds(std::move(outcome.output));
  // Such an engine's exit code means nothing to us. Death by a signal still does.
  const bool only_exited = outcome.status == Status::crashed
                               ? outcome.message.starts_with("exited with code")
                               : outcome.status != Status::timed_out && outcome.cause.empty();
  if (only_exited && contender.kind == nullptr) outcome.status = Status::halted;
}

Outcome Oracle::run(const Contender& contender, const Trial& trial) {
  Outcome outcome = std::move(sandbox_.run({contender}, {&trial, 1})[0][0]);
  normalise(contender, outcome);
  return outcome;
}

/// A time-out is a hang only if it repeats, and the program is not simply a long one. That an optimiser
/// finished proves nothing, since it may have skipped the work; the plain reference has to be far quicker.
Outcome Oracle::settle_time_out(const Contender& contender, const Trial& trial) {
  constexpr double kSlowestBuiltin = 50;
  constexpr double kSlowestExternal = 200;  // It may be written in a slow language.
  constexpr double kNoiseSeconds = 0.02;
  constexpr double kSlowestBytesPerSecond = 2e4;  // An engine may need its time just to read and compile.
  Outcome too_long{.status = Status::limit, .cause = "time"};
  if (static_cast<double>(trial.source.text.size()) > kSlowestBytesPerSecond * trial.request.limits.seconds)
    return too_long;
  Trial yardstick = trial;
  yardstick.request.limits.seconds =
      std::max(kNoiseSeconds, trial.request.limits.seconds /
                                  (contender.kind != nullptr ? kSlowestBuiltin : kSlowestExternal));
  const Status plain = run(reference_, yardstick).status;
  if (plain == Status::timed_out || plain == Status::limit) return too_long;
  return run(contender, trial);
}

std::vector<Examination> Oracle::examine(const Lineup& lineup, std::span<const Trial> trials) {
  std::vector<Examination> examinations;
  examinations.reserve(trials.size());
  for (std::vector<Outcome>& outcomes : sandbox_.run(lineup, trials)) {
    for (std::size_t i = 0; i < lineup.size(); ++i) {
      normalise(lineup[i], outcomes[i]);
      if (outcomes[i].status == Status::timed_out)
        outcomes[i] = settle_time_out(lineup[i], trials[examinations.size()]);
    }
    Judgement judgement = judge(lineup, outcomes, profile_);
    examinations.push_back({std::move(outcomes), std::move(judgement)});
  }
  return examinations;
}

Examination Oracle::examine(const Lineup& lineup, const Trial& trial) {
  return std::move(examine(lineup, std::span(&trial, 1)).front());
}

}  // namespace burdiff
