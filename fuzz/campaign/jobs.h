#pragma once

#include <deque>
#include <list>
#include <map>

#include "fuzz/campaign/screening.h"

namespace burdiff {

/// Screens runs in several processes, and hands the results back in the order of the runs. That order is
/// what makes a campaign's findings independent of how many jobs it has.
class Jobs {
 public:
  /// For the shard's runs after its first `done`, until it has made `total`.
  Jobs(const Subject& subject, std::size_t count, std::uint64_t done, std::uint64_t total);

  /// The next results in order; none if they take more than a moment.
  std::vector<Screened> take();

 private:
  struct Job {
    explicit Job(const Subject& subject);
    Worker worker;
    std::deque<std::uint64_t> waiting_for;
  };

  void hand_out();
  void collect(Job& job);

  std::list<Job> jobs_;
  std::uint64_t handed_out_;
  std::uint64_t taken_;
  std::uint64_t total_;
  std::uint64_t task_size_ = 1;
  std::map<std::uint64_t, std::vector<Screened>> finished_;
};

}  // namespace burdiff
