// The one oracle that commands, campaigns and the reducer all call: isolate, compare, judge.
#pragma once

#include <span>
#include <vector>

#include "fuzz/oracle/sandbox.h"
#include "fuzz/oracle/verdict.h"

namespace burdiff {

struct Examination {
  /// One for each contender. `timed_out` here means a hang; a run that was only slow is a `limit`.
  std::vector<Outcome> outcomes;
  Judgement judgement;
};

/// Whether a run that timed out is made again before it is called a hang. If not, that is left to the caller.
enum class TimeOuts : std::uint8_t { repeat, believe };

class Oracle {
 public:
  Oracle(const Registry& registry, const Language& language, Profile profile = Profile::exact,
         TimeOuts time_outs = TimeOuts::repeat);

  Examination examine(const Lineup& lineup, const Trial& trial);
  /// Cheaper than one at a time. External engines run no further trial once `go_on` has returned false.
  std::vector<Examination> examine(const Lineup& lineup, std::span<const Trial> trials,
                                   const std::function<bool(const Examination&)>& go_on = {});

  /// One run, as it came: a time-out is not looked into.
  Outcome run(const Contender& contender, const Trial& trial);

  /// What runs next meets engines that have run nothing before.
  void restart_engines() { sandbox_.restart(); }

  void on_wait(std::function<void(const Contender&)> callback) { sandbox_.on_wait = std::move(callback); }

  [[nodiscard]] const Language& language() const { return language_; }
  [[nodiscard]] const Contender& reference() const { return reference_; }
  [[nodiscard]] Profile profile() const { return profile_; }

 private:
  Outcome settle_time_out(const Contender& contender, const Trial& trial, Outcome first);
  void normalise(const Contender& contender, Outcome& outcome) const;
  void pardon_exit_codes(std::vector<Outcome>& outcomes) const;

  const Language& language_;
  Contender reference_;
  Profile profile_;
  TimeOuts time_outs_;
  Sandbox sandbox_;
};

}  // namespace burdiff
