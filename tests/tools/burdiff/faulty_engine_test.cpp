#include <csignal>

#include "tests/support/faulty.h"
#include "tests/support/scratch.h"
#include "tools/burdiff/command.h"

namespace burdiff::testing {
namespace {

class AFaultyEngine : public Scratch {
 protected:
  /// What `burdiff` prints about a small program, when its exit code is `code`.
  std::string report(const Fault& fault, int code = 1, std::vector<std::string> words = {}) {
    write("p.bur", "~@, #7! ~$x?\n  #12! !v\n  #34! !v #5! ;\n");
    words.insert(words.begin(), {"burdiff", path("p.bur").string(), "--timeout", "0.2"});
    std::vector<char*> arguments;
    arguments.reserve(words.size());
    for (std::string& word : words) arguments.push_back(word.data());
    ::testing::internal::CaptureStdout();
    EXPECT_EQ(burdiff_main(with_faulty_engine(fault), static_cast<int>(arguments.size()), arguments.data()),
              code);
    return ::testing::internal::GetCapturedStdout();
  }

  static std::vector<double>& values(Outcome& outcome, const std::string& name) {
    const auto fact =
        std::find_if(outcome.state.begin(), outcome.state.end(), [&](auto& f) { return f.name == name; });
    return std::get<std::vector<double>>(fact->value);
  }

  const std::string blamed_ = "c:O2  against  faulty:O0, faulty:O1, faulty:O2\n";
};

TEST_F(AFaultyEngine, WithNoFaultAgrees) {
  EXPECT_THAT(report([](auto&, auto&, Outcome&) {}, 0), HasSubstr("agree: "));
}

TEST_F(AFaultyEngine, ThatPrintsAWrongByteIsNamedWithTheLineThatPrintedIt) {
  EXPECT_THAT(
      report([](auto&, auto&, Outcome& outcome) { outcome.output[4] = '5'; }),
      AllOf(HasSubstr(blamed_), HasSubstr("byte 4 (line 2): tree prints '4', but faulty:O0 prints '5'"),
            HasSubstr("p.bur:3:8"), HasSubstr("--engines tree,faulty:O0")));
}

TEST_F(AFaultyEngine, ThatEndsWithAWrongStatusIsNamed) {
  EXPECT_THAT(report([](auto&, auto&, Outcome& outcome) { outcome.status = Status::out_of_fuel; }),
              AllOf(HasSubstr(blamed_), HasSubstr("tree halted, but faulty:O0 ran out of fuel")));
}

TEST_F(AFaultyEngine, ThatLeavesAWrongStackIsNamed) {
  EXPECT_THAT(
      report([](auto&, auto&, Outcome& outcome) { values(outcome, "stack")[0] = 6; }),
      AllOf(HasSubstr(blamed_), HasSubstr("final stack[0] differs: tree has 5, but faulty:O0 has 6")));
}

TEST_F(AFaultyEngine, ThatLeavesAWrongVariableHasItNamed) {
  EXPECT_THAT(report([](auto&, auto&, Outcome& outcome) { values(outcome, "variables")[0] = -0.0; }),
              HasSubstr("final variable x differs: tree has 7, but faulty:O0 has -0"));
}

TEST_F(AFaultyEngine, ThatCrashesIsNamedAndTheOthersStillRun) {
  EXPECT_THAT(report([](auto&, auto&, Outcome&) { std::abort(); }),
              AllOf(HasSubstr(blamed_), HasSubstr("faulty:O0 crashed (was killed by SIGABRT)")));
}

TEST_F(AFaultyEngine, ThatThrowsHasCrashed) {
  EXPECT_THAT(report([](auto&, auto&, Outcome&) { throw std::logic_error("oops"); }),
              HasSubstr("threw an exception: oops"));
}

TEST_F(AFaultyEngine, ThatHangsIsNamed) {
  const auto spin = [](auto&, auto&, Outcome&) {
    for (volatile bool forever = true; forever;) {
    }
  };
  EXPECT_THAT(report(spin), AllOf(HasSubstr(blamed_), HasSubstr("faulty:O0 hung")));
}

TEST_F(AFaultyEngine, ThatStopsAtALimitIsInconclusiveUnlessItsOutputAlreadyDiffers) {
  EXPECT_THAT(
      report([](auto&, auto&, Outcome& outcome) { outcome = {.status = Status::limit, .output = "12"}; }, 3),
      HasSubstr("inconclusive"));
  EXPECT_THAT(
      report([](auto&, auto&, Outcome& outcome) { outcome = {.status = Status::limit, .output = "13"}; }),
      HasSubstr(blamed_));
}

TEST_F(AFaultyEngine, HasThePassNamedWhoseRemovalCuresIt) {
  const auto fault = [](auto&, const EngineOptions& options, Outcome& outcome) {
    if (Pass{"early", 1, ""}.enabled(options)) outcome.output += "!";
  };
  EXPECT_THAT(report(fault), AllOf(HasSubstr("faulty:O0  against  faulty:O1, faulty:O2"),
                                   HasSubstr("the pass 'early' of faulty")));
  report(fault, 0, {"--disable-pass", "early"});
}

}  // namespace
}  // namespace burdiff::testing
