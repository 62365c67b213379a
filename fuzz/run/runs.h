// How triage and campaigns reach engines. They ask for tests and get results in the same order, so they
// behave alike on one job or many, and on the made-up engine of a unit test.
//
//     Test test{.trial = trial, .lineup = lineup, .setting = {.passes_off = {"vm:inline"}}};
//     const bool cured = runs.run_one(test).agreed();
#pragma once

#include <functional>

#include "fuzz/run/test.h"

namespace burdiff {

/// What `run` throws when the time is up. It is no std::exception, since it is no failure.
struct OutOfTime {};

class Runs {
 public:
  /// The next test, or nothing if there is no more. Tests may be drawn ahead of their turn.
  using Next = std::function<std::optional<Test>()>;
  /// It returns whether to go on, and must not ask for other runs.
  using Take = std::function<bool(const Test&, Result)>;

  explicit Runs(Profile profile) : profile_(profile) {}
  Runs(const Runs&) = delete;
  Runs& operator=(const Runs&) = delete;
  virtual ~Runs() = default;

  void run(const Next& next, const Take& take);
  std::vector<Result> run_all(std::vector<Test> tests);
  Result run_one(Test test);
  /// Runs a test that is like `failure`, and returns it as that test showed it, if it did.
  std::optional<Failure> repeat(const Failure& failure, const Test& test);

  /// The cost of all results that were taken, in runs; see effort.h. It does not depend on time or on jobs.
  [[nodiscard]] std::uint64_t spent() const { return spent_; }
  /// The sum of `load_of` over those results, which does not depend on time or on jobs either.
  [[nodiscard]] std::uint64_t load() const { return load_; }
  [[nodiscard]] Profile profile() const { return profile_; }

  /// Where the outputs part, and which instruction printed that. It runs the reference alone.
  virtual Diagnosis describe(const Failure& failure) = 0;
  /// The oldest first. It is empty if they are no longer known.
  virtual std::vector<Trial> recall(History /*history*/) { return {}; }
  /// From now on, tests do not run side by side.
  virtual void run_singly() {}

 private:
  virtual void perform(const Next& next, const Take& take) = 0;

  Profile profile_;
  std::uint64_t spent_ = 0;
  std::uint64_t load_ = 0;
};

}  // namespace burdiff
