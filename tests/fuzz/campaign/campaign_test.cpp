#include "fuzz/campaign/campaign.h"

#include <sys/wait.h>

#include <csignal>

#include "fuzz/kits.h"
#include "tests/support/faulty.h"
#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

void replace_first(std::string& text, std::string_view from, std::string_view to) {
  if (const std::size_t at = text.find(from); at != std::string::npos) text.replace(at, from.size(), to);
}

void three_bugs(const Program& /*program*/, const EngineOptions& /*options*/, Outcome& outcome) {
  replace_first(outcome.output, "Infinity", "inf");
  replace_first(outcome.output, "e+", "e");
  if (outcome.cause == "bad-character") std::abort();
}

#ifdef BURDIFF_SANITIZED
constexpr double kSecondsARun = 3;
#else
constexpr double kSecondsARun = 0.2;
#endif

class ACampaign : public Scratch {
 protected:
  CampaignRecord run(const Fault& fault, const std::string& folder, const CampaignBudget& budget) {
    const Registry registry = with_faulty_engine(fault);
    const Language& language = registry.language("bur");
    const Kit kit = kit_for("bur");
    const Lineup lineup = select_lineup(registry, language, {.engines = {"tree", "vm:O2", "faulty:O2"}});
    const CampaignSettings settings{
        .language = "bur", .seed = 3, .fuel = kit.fuel, .selection = selection_of(lineup)};
    return run_campaign({registry, language, kit, lineup, Profile::exact, {.seconds = kSecondsARun}},
                        settings, path(folder), budget, {});
  }

  static std::vector<std::string> reduced_programs(const CampaignRecord& record) {
    std::vector<std::string> programs;
    for (const Finding& finding : record.findings())
      programs.push_back(finding.witness().reduced.source.text);
    return programs;
  }
};

TEST_F(ACampaign, FilesEachOfThreeBugsOnceAFewTokensLong) {
  EXPECT_THAT(reduced_programs(run(three_bugs, "out", {.runs = 4000, .jobs = 2})),
              ::testing::UnorderedElementsAre(::testing::MatchesRegex("~@, #[0-9e+]+! ! ;\n"),
                                              "~@, #1! #1e-310! ` ? ! ;\n",
                                              ::testing::MatchesRegex("~@, #[0-9e+]+! !. ;\n")));
}

TEST_F(ACampaign, FindsTheSameWithAnyNumberOfJobsAndInSeveralStarts) {
  const CampaignRecord alone = run(three_bugs, "a", {.runs = 1500, .jobs = 1});
  run(three_bugs, "b", {.runs = 100, .jobs = 2});
  const CampaignRecord resumed = run(three_bugs, "b", {.runs = 1500, .jobs = 3});
  EXPECT_EQ(alone.tallies, resumed.tallies);
  EXPECT_EQ(alone.passes, resumed.passes);
  expect_exit(
      0, "sed -i 's|/[ab]/findings|/findings|' ?/findings/*/finding.json && diff -r a/findings b/findings");
}

TEST_F(ACampaign, KilledTwentyTimesEndsWithTheFindingsOfOneLeftAlone) {
  const CampaignBudget budget{.runs = 3000, .jobs = 2};
  const CampaignRecord alone = run(three_bugs, "out", budget);
  std::filesystem::rename(path("out"), path("alone"));
  Random random(1);
  for (int kills = 0; kills < 20; ++kills) {
    const pid_t child = fork();
    if (child == 0) _exit(run(three_bugs, "out", budget).runs == budget.runs ? 0 : 1);
    usleep(random.between(0, static_cast<int>(alone.seconds * 2e5)));
    kill(child, SIGKILL);
    waitpid(child, nullptr, 0);
  }
  EXPECT_EQ(run(three_bugs, "out", budget).tallies, alone.tallies);
  expect_exit(0, "diff -r alone/findings out/findings");
}

TEST_F(ACampaign, StopsAtTheFindingThatFillsItsQuota) {
  const CampaignRecord record = run(three_bugs, "out", {.runs = 100000, .max_findings = 1, .jobs = 2});
  ASSERT_EQ(record.witnesses.size(), 1);
  EXPECT_LE(record.runs, record.witnesses[0].run + 1);
}

TEST_F(ACampaign, NamesThePassAndFilesItOnce) {
  const auto fault = [](auto&, const EngineOptions& options, Outcome& outcome) {
    if (Pass{"late", 2, ""}.enabled(options)) replace_first(outcome.output, "7", "8");
  };
  const auto findings = run(fault, "out", {.runs = 300}).findings();
  ASSERT_EQ(findings.size(), 1);
  EXPECT_EQ(findings[0].id, "faulty-late");
  EXPECT_LE(findings[0].witness().tokens, 6);
}

TEST_F(ACampaign, FilesTheDeathOfAReferenceThatItsGeneratorRuns) {
  const Registry registry = builtin_registry();
  const Language& language = registry.language("burlesque");
  Kit kit = kit_for("burlesque");
  kit.generate = [](Random& /*random*/, const Brief& brief) -> Trial {
    if (brief.on_draft) brief.on_draft({.source = {"", "1 2.+"}});
    std::abort();
  };
  const Lineup lineup = select_lineup(registry, language, {});
  const CampaignSettings settings{
      .language = language.name, .fuel = kit.fuel, .selection = selection_of(lineup)};
  EXPECT_THAT(reduced_programs(
                  run_campaign({registry, language, kit, lineup}, settings, path("out"), {.runs = 3}, {})),
              ::testing::ElementsAre("1 2.+"));
}

TEST_F(ACampaign, ReducesAHang) {
  const auto fault = [](auto&, auto&, Outcome& outcome) {
    for (volatile bool stuck = outcome.cause == "math-underflow"; stuck;) {
    }
  };
  EXPECT_THAT(reduced_programs(run(fault, "out", {.runs = 5000, .max_findings = 1})),
              ::testing::ElementsAre("~@, ? ;\n"));
}

}  // namespace
}  // namespace burdiff::testing
