#pragma once

#include <map>
#include <unordered_map>

#include "fuzz/run/journal.h"

namespace burdiff {

/// One job of ForkedRuns. It keeps its engines, servers too, from one batch of tests to the next.
class Bench {
 public:
  Bench(const Subject& subject, double patience, Journal& journal);

  /// If the batch takes far longer than was planned, some tests are left without a result. At least one has
  /// one.
  std::vector<std::optional<Result>> run(const std::vector<Test>& tests);

 private:
  struct Pending {
    const Test* test;
    std::optional<Result>* slot;
    Result result;
    Trial trial;
  };

  void run_together(std::span<Pending> group, const std::function<bool()>& has_time);
  void run_alone(Pending& pending);
  Examination examine_fresh(const Lineup& lineup, const Pending& pending);
  void finish(Pending& pending, const Lineup& lineup, Examination examination);
  void record(const Lineup& lineup, const Trial& trial);

  const Subject& subject_;
  double patience_;
  Journal& journal_;
  Oracle oracle_;
  Oracle fresh_oracle_;
  /// By server, the places in the journal of the last program that it ran, and of the one before.
  std::map<std::string, std::pair<std::uint64_t, std::uint64_t>> places_;
  std::unordered_map<std::string, Examination> remembered_;
};

}  // namespace burdiff
