#include "fuzz/run/runs.h"

#include "fuzz/run/effort.h"

namespace burdiff {

void Runs::run(const Next& next, const Take& take) {
  perform(next, [&](const Test& test, Result result) {
    spent_ += cost_of(test, result);
    load_ += load_of(test, result);
    return take(test, std::move(result));
  });
}

std::vector<Result> Runs::run_all(std::vector<Test> tests) {
  std::vector<Result> results;
  auto next = tests.begin();
  run([&] { return next == tests.end() ? std::nullopt : std::optional(std::move(*next++)); },
      [&](const Test& /*test*/, Result result) { return results.push_back(std::move(result)), true; });
  return results;
}

Result Runs::run_one(Test test) { return std::move(run_all({std::move(test)}).front()); }

std::optional<Failure> Runs::repeat(const Failure& failure, const Test& test) {
  return failure.as_in(test, run_one(test), profile_);
}

}  // namespace burdiff
