#include "fuzz/oracle/oracle.h"

namespace burdiff {

Oracle::Oracle(const Registry& registry, const Language& language, Profile profile, TimeOuts time_outs)
    : language_(language),
      reference_(reference_of(registry, language)),
      profile_(profile),
      time_outs_(time_outs),
      sandbox_(language) {}

void Oracle::normalise(const Contender& contender, Outcome& outcome) const {
  if (profile_ != Profile::portable) return;
  outcome.output = with_line_feeds(std::move(outcome.output));
  // Such an engine need not keep to `bur`'s exit codes.
  if (contender.is_process() && outcome.exit && !outcome.exit->certain && outcome.status != Status::crashed)
    outcome.status = Status::halted;
}

/// Under the portable profile an exit code alone is no crash. It takes a wrong output as well, which either
/// stops short or comes with a complaint.
void Oracle::pardon_exit_codes(std::vector<Outcome>& outcomes) const {
  if (profile_ != Profile::portable) return;
  for (Outcome& outcome : outcomes) {
    if (outcome.status != Status::crashed || !outcome.exit || outcome.exit->certain ||
        outcome.cause == kBuildFailure)
      continue;
    const auto other = std::find_if(outcomes.begin(), outcomes.end(),
                                    [](const Outcome& each) { return each.status < Status::limit; });
    if (other == outcomes.end() || other->output == outcome.output ||
        (outcome.errors.empty() && !other->output.starts_with(outcome.output)))
      outcome.status = Status::halted;
  }
}

Outcome Oracle::run(const Contender& contender, const Trial& trial) {
  Outcome outcome = std::move(sandbox_.run({contender}, {&trial, 1})[0][0]);
  normalise(contender, outcome);
  return outcome;
}

/// A time-out is a hang only if it repeats, and the program is not simply a long one. That an optimiser
/// finished proves nothing, since it may have skipped the work; the plain reference has to be far quicker.
Outcome Oracle::settle_time_out(const Contender& contender, const Trial& trial, Outcome first) {
  constexpr double kSlowestBuiltin = 50;
  constexpr double kSlowestExternal = 200;  // It may be written in a slow language.
  constexpr double kNoiseSeconds = 0.02;
  constexpr double kSlowestBytesPerSecond = 2e4;  // An engine may need its time just to read and compile.
  Outcome too_long{.status = Status::limit, .cause = limit_cause::kTime};
  if (static_cast<double>(trial.source.text.size()) > kSlowestBytesPerSecond * trial.request.limits.seconds)
    return too_long;
  Trial yardstick = trial;
  yardstick.request.limits.seconds =
      std::max(kNoiseSeconds,
               trial.request.limits.seconds / (contender.is_process() ? kSlowestExternal : kSlowestBuiltin));
  const Status plain = run(reference_, yardstick).status;
  if (plain == Status::timed_out || plain == Status::limit) return too_long;
  if (time_outs_ == TimeOuts::believe) return first;
  return run(contender, trial);
}

std::vector<Examination> Oracle::examine(const Lineup& lineup, std::span<const Trial> trials,
                                         const std::function<bool(const Examination&)>& go_on) {
  Lineup in_process;
  std::copy_if(lineup.begin(), lineup.end(), std::back_inserter(in_process),
               [](const Contender& each) { return !each.is_process(); });
  std::vector<Examination> examinations;
  examinations.reserve(trials.size());
  for (std::vector<Outcome>& outcomes : sandbox_.run(in_process, trials)) {
    const Trial& trial = trials[examinations.size()];
    for (std::size_t i = 0; i < lineup.size(); ++i) {
      if (lineup[i].is_process()) {
        outcomes.insert(outcomes.begin() + static_cast<std::ptrdiff_t>(i), run(lineup[i], trial));
      } else {
        normalise(lineup[i], outcomes[i]);
      }
      if (outcomes[i].status == Status::timed_out)
        outcomes[i] = settle_time_out(lineup[i], trial, outcomes[i]);
    }
    pardon_exit_codes(outcomes);
    Judgement judgement = judge(lineup, outcomes, profile_);
    examinations.push_back({std::move(outcomes), std::move(judgement)});
    if (go_on && !go_on(examinations.back())) break;
  }
  return examinations;
}

Examination Oracle::examine(const Lineup& lineup, const Trial& trial) {
  return std::move(examine(lineup, std::span(&trial, 1)).front());
}

}  // namespace burdiff
