// The loop of a campaign. It goes in rounds: programs are run, and then the failures that wait get as many
// runs as the programs had. What a round finds is avoided from the next round on, so no program depends on
// how many jobs there are. While there is no new finding, every failure is examined, since a green result
// needs that.
#pragma once

#include "fuzz/campaign/campaign.h"
#include "fuzz/campaign/casebook.h"
#include "fuzz/campaign/queue.h"
#include "fuzz/oracle/stopwatch.h"

namespace burdiff {

class SearchLoop {
 public:
  /// `clock` began with this start. `on_step` is called between steps, when the record may be saved.
  SearchLoop(Casebook& casebook, const CampaignBudget& budget, const Stopwatch& clock,
             std::function<void()> on_step);

  /// Queues the failures that earlier starts left waiting, and those of joined probes.
  void take_over();
  /// Runs this shard's programs from `done` up to `total`, or until the budget ends. It returns whether it
  /// got there. Unless `counts`, they have been run before and the totals have them already.
  bool run(std::uint64_t done, std::uint64_t total, bool counts);
  /// After the last program: what is still waiting gets a last few runs.
  void finish();

  /// Writes what is waiting into the record, and returns how many failures that is.
  std::uint64_t record_waiting();
  /// Whether programs are out whose results have not come back.
  [[nodiscard]] bool is_running_programs() const { return is_running_programs_; }
  [[nodiscard]] std::size_t waiting() const { return queue_.failures.size() + queue_.backlog.size(); }

 private:
  enum class Visit : std::uint8_t { first, again, from_backlog };

  [[nodiscard]] std::uint64_t runs_behind_hits() const;
  [[nodiscard]] bool wants_more() const;
  [[nodiscard]] bool should_pause(const Stopwatch& round) const;
  void run_plans(const std::function<std::optional<Plan>()>& next, Visit visit);
  void count(const Result& result, Visit visit);
  void sort_failures(const Plan& plan, const Test& test, const Result& result, Visit visit);
  void work_off();
  void end_servers();
  void step(Queue::Place place);
  void settle(Queue::Place place, const std::vector<std::string>& keys, bool was_examined);

  Casebook& casebook_;
  CampaignRecord& record_;
  const CampaignBudget& budget_;
  const Stopwatch& clock_;
  std::function<void()> on_step_;
  Programs programs_;
  Queue queue_;
  double seconds_before_;
  /// How many more runs triage may have.
  std::int64_t credit_ = 0;
  /// What is found now is avoided after so many programs.
  std::uint64_t since_ = 0;
  bool has_met_hang_ = false;
  bool is_running_programs_ = false;
  /// The time that triage has taken, and how many failures it has settled in it.
  double triage_seconds_ = 0;
  std::uint64_t settled_ = 0;
  /// By contender and pass, its count in the record.
  std::vector<std::vector<std::uint64_t*>> pass_counters_;
};

}  // namespace burdiff
