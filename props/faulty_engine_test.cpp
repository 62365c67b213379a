// The properties and the differential target can fail, and what they then show is small.
#include "fuzz/targets/differential.h"
#include "props/engine_properties.h"
#include "tests/support/faulty.h"

namespace burdiff::props {
namespace {

Registry with_engine_that_drops_minus_signs() {
  return testing::with_faulty_engine(
      [](const Program& /*program*/, const EngineOptions& options, Outcome& outcome) {
        if (options.level == 2) std::erase(outcome.output, '-');
      });
}

TEST(FaultyEngine, ItsCounterexampleShrinksToAFewTokens) {
  Testbed testbed("bur", with_engine_that_drops_minus_signs());
  std::vector<Source> failures;
  const auto result = holds_for_trials(testbed, [&](const Trial& trial, Random& /*random*/) {
    failures.push_back(trial.source);
    engines_agree(testbed, trial);
    failures.pop_back();
  });
  ASSERT_FALSE(result);
  const auto tokens = [&](const Source& source) {
    return testbed.kit.count_tokens(*testbed.language.read(source));
  };
  EXPECT_GT(tokens(failures.front()), 10U);
  EXPECT_LE(tokens(failures.back()), 7U) << result.message();
  const std::string report = result.message();
  EXPECT_NE(report.find(failures.back().text), std::string::npos) << report;
  EXPECT_NE(report.find("faulty:O2"), std::string::npos) << report;
}

TEST(FaultyEngine, TheDifferentialTargetReportsItUnderTheInputsOwnSettings) {
  DifferentialTarget target(with_engine_that_drops_minus_signs(), "bur");
  const std::string program = "~@f #-1! ! ; ~@, @f@ ;\n";
  EXPECT_FALSE(target.test(program + "\"burdiff: seed=5 fuel=0\"\n"));
  const std::string report = target.test(program + "\"burdiff: seed=5 fuel=1\"\n").value_or("");
  EXPECT_NE(report.find("faulty:O2"), std::string::npos) << report;
  EXPECT_NE(report.find("--seed 5 --fuel 1"), std::string::npos) << report;
}

}  // namespace
}  // namespace burdiff::props
