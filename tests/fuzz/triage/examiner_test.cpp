#include "fuzz/triage/examiner.h"

#include <gmock/gmock.h>

#include "engines/bur/syntax/ast.h"
#include "fuzz/cause/findings.h"
#include "fuzz/run/preparation.h"
#include "tests/support/made_up.h"

namespace burdiff::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

struct Triage : MadeUpWorld {
  explicit Triage(Bug bug, bool as_server = false) : MadeUpWorld(as_server), runs(subject, std::move(bug)) {}

  Explanation examine(const Failure& failure) {
    return examiner.examine(failure, [this](Witness witness) {
      causes.add(witness.cause);
      filed.push_back(std::move(witness));
    });
  }
  Explanation examine(const std::string& text) { return examine(runs.failure_of(text)); }

  MadeUpRuns runs;
  Causes causes{subject.rules()};
  ProbeBook book{subject, runs, causes};
  Examiner examiner{subject, runs, causes, book};
  std::vector<Witness> filed;
};

void wrong_order(const Occasion& now, Outcome& outcome) {
  if (now.uses("divide/reversed/order")) outcome.output += "?";
}

void eight_for_seven(const Occasion& /*now*/, Outcome& outcome) {
  std::ranges::replace(outcome.output, '7', '8');
}

/// Like an optimiser, it acts on a function with one self-call, and only in a run of some length.
void lost_trip(const Occasion& now, Outcome& outcome) {
  const auto calls = std::ranges::find(outcome.state, bur::fact::kCalls, &Fact::name);
  if (calls == outcome.state.end() || std::get<std::uint64_t>(calls->value) < 7 || outcome.output.size() < 7)
    return;
  const auto& functions = dynamic_cast<const bur::Program&>(now.program).functions;
  for (std::size_t index = 0; index < functions.size(); ++index) {
    const auto calls_itself = [&](const bur::Instruction& each) {
      const auto* call = std::get_if<bur::CallIf>(&each.operation);
      return call != nullptr && call->function == index;
    };
    const auto prints = [](const bur::Instruction& each) {
      return std::holds_alternative<bur::Print>(each.operation);
    };
    if (std::ranges::count_if(functions[index].body, calls_itself) == 1 &&
        std::ranges::count_if(functions[index].body, prints) == 1 && functions[index].body.size() < 30)
      return outcome.output.pop_back();
  }
}

const std::string kHalving = "~@f #1! ! ~$n! #2! ` ? ~$n? #1! ~$n! ‽(f* ; ";

TEST(Examining, NamesARuleThatFailsWheneverItIsUsed) {
  Triage triage(wrong_order);
  triage.examine("~@f #5! ~$n? ; ~@, @f@ #3! !v #2! #8! `114 ? !v ~$n! !v ;");
  ASSERT_EQ(triage.filed.size(), 1);
  EXPECT_THAT(triage.filed[0].cause.rules, ElementsAre("divide/reversed/order"));
  EXPECT_LE(triage.filed[0].tokens, 7);
}

TEST(Examining, SpendsNoRunOnAFailureThatAProvedRuleCovers) {
  Triage triage(wrong_order, true);
  const Explanation first = triage.examine("~@, #2! #8! `114 ? ! ;");
  const Failure other = triage.runs.failure_of("~@, #9! ! #3! #5! `114 ? !v ;");
  triage.runs.runs_left = 0;
  EXPECT_EQ(triage.examine(other).causes, first.causes);
}

TEST(Examining, NamesNoRuleThatOnlyStoodBy) {
  Triage triage(eight_for_seven);
  triage.examine("~@a #7! #0! #0! ` ! ; ~@b @a@ ; ~@, @b@ ;");
  ASSERT_EQ(triage.filed.size(), 1);
  EXPECT_EQ(triage.filed[0].cause.basis(), Basis::none);
  EXPECT_EQ(triage.filed[0].reduced.source.text, "~@, #7! ! ;\n");
  EXPECT_THAT(triage.filed[0].title, HasSubstr("no cause was found"));
  EXPECT_THAT(triage.filed[0].notes, ElementsAre(HasSubstr("7")));
  EXPECT_EQ(triage.causes.blocker("faulty", triage.subject.rules().matching("*")), std::nullopt);
}

TEST(Examining, NamesNoRuleWhoseProbesFailForAnotherBugThatHasNoCause) {
  Triage triage(eight_for_seven);
  triage.examine("~@, #7! ! ;");
  // It needs coins to walk to 7, and the probes of coins print 67.
  triage.examine("~@, ~$a! #0! ` ? ~$a! ! ~$a? #8! ~$a! ‽),* ;");
  for (const Witness& witness : triage.filed) EXPECT_THAT(witness.cause.rules, IsEmpty());
}

TEST(Examining, ProvesARuleBesideABrokenNeighbourAndABugThatHasNoCause) {
  Triage triage([](const Occasion& now, Outcome& outcome) {
    if (now.uses("divide/reversed/order") || now.uses("divide/reversed-zero-dividend") ||
        now.text.find("#9!") != now.text.npos)
      outcome.output += "?";
  });
  triage.examine("~@, #9! ! ;");
  triage.examine("~@, #0! #1! `114 ? ! ;");
  triage.examine("~@, #1! #2! `114 ? ! ;");
  ASSERT_EQ(triage.filed.size(), 3);
  EXPECT_THAT(triage.filed[2].cause.rules, Contains("divide/reversed/order"));
}

TEST(Examining, GivesALoopsBugTheRewritesThatCureItAndOneFindingForManyPrograms) {
  Triage triage(lost_trip);
  triage.examine(kHalving + "~@, #5000! ~$n? #4! ~$k? @f@ ;");
  triage.examine(kHalving + "~@g @f@ ; ~@, #300! ~$n? @g@ ;");
  ASSERT_EQ(triage.filed.size(), 1);
  EXPECT_THAT(triage.filed[0].cause.rules, IsEmpty());
  EXPECT_THAT(triage.filed[0].cause.rewrites, Contains("two-call-sites"));
  EXPECT_THAT(triage.filed[0].title, HasSubstr("prints too little; right when"));
}

TEST(Examining, BlamesTheLastPassThatCures) {
  Triage triage([](const Occasion& now, Outcome& outcome) {
    if (now.runs_pass("early") && now.runs_pass("late")) eight_for_seven(now, outcome);
  });
  triage.examine("~@, #1! ! #17! ! ;");
  ASSERT_EQ(triage.filed.size(), 1);
  EXPECT_EQ(triage.filed[0].id, "faulty-late");
  EXPECT_THAT(triage.filed[0].cause.earlier_passes, ElementsAre("early"));
  EXPECT_THAT(triage.filed[0].notes, Contains(HasSubstr("also right when 'early' is off")));
}

TEST(Examining, ShowsAPassesOwnBugBeforeOneThatAnEarlierPassCuresToo) {
  Triage triage([](const Occasion& now, Outcome& outcome) {
    if (now.runs_pass("early") && now.runs_pass("late")) eight_for_seven(now, outcome);
    if (now.runs_pass("late")) std::ranges::replace(outcome.output, '5', '6');
  });
  triage.examine("~@, #7! ! ;");
  triage.examine("~@, #1! ! #77! ! ;");
  ASSERT_EQ(triage.filed.size(), 1);
  // Left to itself, this one might shrink to the first bug.
  triage.examine("~@, #7! ! #55555! ! #7! ! ;");
  triage.examine("~@, #5! ! ;");
  ASSERT_EQ(triage.filed.size(), 2);

  const std::vector<Finding> findings = distinct_findings(triage.filed, {});
  ASSERT_EQ(findings.size(), 1);
  EXPECT_EQ(findings[0].id, "faulty-late");
  ASSERT_EQ(findings[0].witnesses.size(), 2);
  EXPECT_THAT(findings[0].witnesses[0].reduced.source.text, HasSubstr("5"));
  EXPECT_THAT(findings[0].witnesses[1].reduced.source.text, HasSubstr("7"));
}

/// The early pass has a bug of its own, and hides the late one's in any program that has no 1.
void one_bug_behind_another(const Occasion& now, Outcome& outcome) {
  const bool is_hidden = now.runs_pass("early") && now.text.find('1') == std::string::npos;
  if (now.runs_pass("early")) eight_for_seven(now, outcome);
  if (now.runs_pass("late") && !is_hidden) std::ranges::replace(outcome.output, '5', '6');
}

TEST(Examining, KeepsAProgramFailingWithEveryPassOnIfItDidAtFirst) {
  Triage triage(one_bug_behind_another);
  triage.examine("~@, #7! ! ;");
  triage.examine("~@, #4! ! #1! ! #3! ! #5! ! ;");
  ASSERT_EQ(triage.filed.size(), 2);
  EXPECT_EQ(triage.filed[1].id, "faulty-late");
  EXPECT_THAT(triage.filed[1].reduced.source.text, Not(HasSubstr("4")));
  EXPECT_THAT(triage.filed[1].reproduction_flags, Not(HasSubstr(":no-")));
}

TEST(Examining, SaysWhichPassMustBeOffAndShowsSuchAProgramLast) {
  Triage triage(one_bug_behind_another);
  const burdiff::Test test{.trial = trial_of(triage.kit, "~@, #4! ! #5! ! ;"),
                           .lineup = triage.subject.lineup,
                           .setting = {{"faulty:early"}}};
  triage.examine(failures_in(test, triage.runs.run_one(test), Profile::exact).at(0));
  ASSERT_EQ(triage.filed.size(), 1);
  EXPECT_THAT(triage.filed[0].passes_off, ElementsAre("early"));
  EXPECT_THAT(triage.filed[0].notes, Contains(HasSubstr("with 'early' off")));

  Witness as_shipped = triage.filed[0];
  as_shipped.passes_off.clear();
  as_shipped.cause.earlier_passes = {"early"};
  const std::vector<Finding> findings = distinct_findings(std::vector{triage.filed[0], as_shipped}, {});
  ASSERT_EQ(findings.size(), 1);
  EXPECT_THAT(findings[0].witness().passes_off, IsEmpty());
}

TEST(Examining, LetsAParsersKnownBugCoverRefusedTextThatMeetsIt) {
  Triage triage([](const Occasion& now, Outcome& outcome) {
    if (now.uses("text/number/plus")) outcome.output += "?";
  });
  Failure failure = triage.runs.failure_of("~@, #+7! ! ;");
  triage.examine(failure);
  ASSERT_EQ(triage.filed.size(), 1);
  ASSERT_THAT(triage.filed[0].cause.rules, ElementsAre("text/number/plus"));

  const auto is_covered = [&](const std::string& text) {
    const burdiff::Test test{.trial = trial_of(triage.kit, text), .check = Check::invalid};
    Result result;
    prepare(triage.subject, test, result);
    failure.trial = test.trial;
    failure.rules = result.rules;
    failure.is_invalid = true;
    return triage.examiner.is_covered(failure);
  };
  EXPECT_TRUE(is_covered("~@, ! # \"a\" +1"));
  EXPECT_FALSE(is_covered("~@, \"#+1\" #1"));
}

TEST(Examining, DoesNotLetAReductionSlipToAKnownBug) {
  Triage triage([](const Occasion& now, Outcome& outcome) {
    wrong_order(now, outcome);
    if (now.uses("variable/read-unset")) outcome.output += "!";
  });
  triage.examine("~@, ~$n! ! ;");
  // Deleting the store would leave a smaller program that fails, for the first bug.
  triage.examine("~@, #8! ~$n? #2! ~$n! `114 ? ! ;");
  ASSERT_EQ(triage.filed.size(), 2);
  EXPECT_THAT(triage.filed[1].reduced.source.text, HasSubstr("`114"));
  EXPECT_THAT(triage.filed[1].rules, Not(Contains("variable/read-unset")));
}

TEST(Examining, KeepsTheKindAndSignatureOfAFlakyCrash) {
  Triage triage([count = 0](const Occasion& /*now*/, Outcome& outcome) mutable {
    if (count++ % 3 == 0) outcome = {.status = Status::crashed, .message = "exited with code 9: lost race"};
  });
  EXPECT_EQ(triage.examine("~@, #1! ! ;").mark, Mark::flaky);
  ASSERT_EQ(triage.filed.size(), 1);
  EXPECT_EQ(triage.filed[0].cause.symptom.kind, FailureKind::crash);
  EXPECT_THAT(triage.filed[0].cause.symptom.crash.text(), HasSubstr("lost race"));
}

TEST(Examining, KeepsTheEarlierProgramThatAServersFailureNeeds) {
  const std::string poison = "~@, #13! ~$left? ;\n";
  Triage triage(
      [&](const Occasion& now, Outcome& outcome) {
        if (std::ranges::count(now.earlier, poison) > 0 && !outcome.output.empty()) outcome.output += "13";
      },
      true);
  for (const std::string& text : {std::string("~@, ;"), poison, std::string("~@, #2! ;")})
    triage.runs.run_one({.trial = trial_of(triage.kit, text), .lineup = triage.subject.lineup});
  EXPECT_EQ(triage.examine("~@, #1! ! #2! ! ;").mark, Mark::leftover_state);
  ASSERT_EQ(triage.filed.size(), 1);
  ASSERT_EQ(triage.filed[0].earlier.size(), 1);
  EXPECT_EQ(triage.filed[0].earlier[0].source.text, poison);
}

TEST(Examining, FilesWhatItHasWhenTheTimeRunsOutAndNamesNoCause) {
  Triage triage(wrong_order);
  const Failure failure = triage.runs.failure_of("~@f #5! ~$n? ; ~@, @f@ #3! !v #2! #8! `114 ? !v ;");
  triage.runs.runs_left = 30;
  EXPECT_THROW(triage.examine(failure), OutOfTime);
  ASSERT_EQ(triage.filed.size(), 1);
  EXPECT_EQ(triage.filed[0].cause.proof, Proof::unfinished);
  EXPECT_EQ(triage.filed[0].cause.basis(), Basis::none);
}

}  // namespace
}  // namespace burdiff::testing
