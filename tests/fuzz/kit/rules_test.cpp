// What every kit promises of its rules, its observer and its generator.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <fstream>
#include <set>

#include "engines/registry.h"
#include "fuzz/kits.h"

namespace burdiff::testing {
namespace {

using ::testing::IsEmpty;

std::vector<std::string> languages_with_rules() {
  std::vector<std::string> names;
  for (const Language& language : builtin_registry().languages) {
    if (kit_for(language.name).rules != nullptr) names.push_back(language.name);
  }
  return names;
}

class KitRules : public ::testing::TestWithParam<std::string> {
 protected:
  [[nodiscard]] Observation observe(const Trial& trial, Profile profile = Profile::exact) const {
    std::optional<Observation> observation = observe_trial(language, kit, trial, profile);
    if (!observation) throw std::runtime_error("this is rejected: " + trial.source.text);
    return std::move(*observation);
  }

  [[nodiscard]] Trial generated(int number, Brief brief = {}) const {
    brief.fuel = kit.fuel;
    return generate_trial(kit, 1, number, std::move(brief));
  }

  struct Sample {
    int clean = 0;
    std::size_t tokens = 0;
    int printing = 0;
    std::vector<int> uses;
  };

  [[nodiscard]] Sample sample(int programs, const RuleSet& avoid) const {
    Sample result{.uses = std::vector<int>(table.size())};
    for (int number = 0; number < programs; ++number) {
      const Trial trial = generated(number, {.avoid = table.with_narrower(avoid)});
      const Observation observation = observe(trial);
      result.clean += observation.rules.intersects(avoid) ? 0 : 1;
      result.tokens += kit.count_tokens(*language.read(trial.source));
      result.printing += observation.outcome.output.empty() ? 0 : 1;
      for (const RuleId rule : observation.rules.ids()) ++result.uses[rule];
    }
    return result;
  }

  static constexpr int kSample = 100;

  void expect_written_around(const RuleSet& avoid, const Sample& usual) const {
    SCOPED_TRACE(::testing::PrintToString(table.names_of(avoid)));
    const Sample around = sample(kSample, avoid);
    EXPECT_GE(around.clean, kSample * 95 / 100);
    EXPECT_GE(around.tokens, usual.tokens / 8);
    EXPECT_GE(around.printing, usual.printing * 2 / 3);
  }

  const Registry registry = builtin_registry();
  const Language& language = registry.language(GetParam());
  const Kit kit = kit_for(GetParam());
  const RuleTable& table = *kit.rules;
};

TEST_P(KitRules, EachRuleHasItsOwnNameAProbeAndAHeadingOnTheLanguagesPage) {
  std::ifstream page(BURDIFF_SOURCE_DIR "/docs/" + GetParam() + ".md");
  std::set<std::string> headings;
  for (std::string line; std::getline(page, line);) {
    if (line.starts_with('#')) headings.insert(line.substr(line.find(' ') + 1));
  }
  std::size_t probes = 0;
  for (RuleId rule = 0; rule < table.size(); ++rule) {
    EXPECT_EQ(table.find(table[rule].name), rule);
    EXPECT_TRUE(headings.contains(table[rule].section)) << table[rule].name << ": " << table[rule].section;
    EXPECT_TRUE(std::ranges::any_of(table[rule].probes, [](const Probe& probe) { return !probe.spare; }))
        << table[rule].name;
    probes += table[rule].probes.size();
  }
  std::cout << table.size() << " rules, " << probes << " probes\n";
}

TEST_P(KitRules, EachProbeUsesItsRuleAndIsAdmissibleOrIsRejectedAsItsRuleSays) {
  for (RuleId rule = 0; rule < table.size(); ++rule) {
    for (const Probe& probe : table[rule].probes) {
      const auto observation = observe_trial(language, kit, trial_of(kit, probe), Profile::exact);
      const bool is_right = table[rule].rejects
                                ? !observation
                                : observation && observation->rules.contains(rule) && observation->admissible;
      EXPECT_TRUE(is_right) << table[rule].name << (observation ? ", accepted: " : ", rejected: ")
                            << probe.text;
    }
  }
}

TEST_P(KitRules, AllEnginesAgreeWithTheObserverOnEachProbe) {
  std::vector<Trial> trials;
  std::vector<std::unique_ptr<Program>> programs;
  for (RuleId rule = 0; rule < table.size(); ++rule) {
    if (table[rule].rejects) continue;
    for (const Probe& probe : table[rule].probes) {
      trials.push_back(trial_of(kit, probe));
      programs.push_back(language.read(trials.back().source));
    }
  }
  for (const EngineKind* kind : registry.engines_of(GetParam())) {
    const auto engine = kind->create({});
    for (std::size_t i = 0; i < trials.size(); ++i) {
      const Outcome outcome = run_captured(*engine, *programs[i], trials[i].request, trials[i].input);
      const Outcome observed = kit.observe(*programs[i], trials[i], Profile::exact).outcome;
      EXPECT_TRUE(outcome.status == observed.status && !compare(observed, outcome))
          << kind->name << ": " << trials[i].source.text;
    }
  }
}

TEST_P(KitRules, TheObserverGivesTheReferencesOutcomeForGeneratedPrograms) {
  const auto reference = registry.engines_of(GetParam()).front()->create({});
  for (int number = 0; number < 300; ++number) {
    const Trial trial = generated(number);
    const Outcome expected =
        run_captured(*reference, *language.read(trial.source), trial.request, trial.input);
    const Observation observation = observe(trial);
    EXPECT_TRUE(observation.admissible) << trial.source.text;
    EXPECT_EQ(observation.outcome.state.size(), expected.state.size()) << trial.source.text;
    EXPECT_TRUE(observation.outcome.status == expected.status && !compare(expected, observation.outcome))
        << trial.source.text;
  }
}

TEST_P(KitRules, TheGeneratorReachesEveryRule) {
  RuleSet unreached;
  for (RuleId rule = 0; rule < table.size(); ++rule) {
    if (!table[rule].rejects) unreached.insert(rule);
  }
  int number = 0;
  for (; number < 15'000 && !unreached.empty(); ++number) unreached -= observe(generated(number)).rules;
  std::cout << number << " programs\n";
  EXPECT_THAT(table.names_of(unreached), IsEmpty());
}

TEST_P(KitRules, TheGeneratorWritesAroundAnyTenRulesThatAreNotBasic) {
  const Sample usual = sample(kSample, {});
  Random random(2);
  for (int round = 0; round < 10; ++round) {
    RuleSet avoid;
    while (avoid.size() < 10) {
      const RuleId rule = random.below(table.size());
      // Rules that no program uses are too easy to avoid, so in every other round none is drawn.
      if (usual.uses[rule] < kSample * 9 / 10 && usual.uses[rule] >= round % 2 * 5) avoid.insert(rule);
    }
    expect_written_around(avoid, usual);
  }
}

TEST_P(KitRules, TheGeneratorShowsValuesInAnotherWayIfTheUsualWayIsAvoided) {
  const std::multimap<std::string, std::string> usual_ways{
      {"bur", "print/number"},        {"bur", "print/line-feed"},
      {"bur", "divide/plain"},        {"bur", "coin"},
      {"burlesque", "display/int"},   {"burlesque", "display/string"},
      {"burlesque", "display/block"}, {"burlesque", "display/double"},
      {"typed-bur", "word/print"},    {"typed-bur", "word/spc"}};
  const auto [first, last] = usual_ways.equal_range(GetParam());
  if (first == last) GTEST_SKIP() << "the language prints in one way only";
  const Sample usual = sample(kSample, {});
  for (auto way = first; way != last; ++way) expect_written_around(table.matching(way->second), usual);
}

TEST_P(KitRules, PortableProgramsAreAdmissibleAndHaltOnHalfTheFuel) {
  int printing = 0;
  for (int number = 0; number < 500; ++number) {
    Trial trial = generated(number, {.profile = Profile::portable});
    EXPECT_EQ(trial.request.fuel, kit.fuel);
    const Observation observation = observe(trial, Profile::portable);
    EXPECT_TRUE(observation.admissible) << trial.source.text;
    printing += observation.outcome.output.empty() ? 0 : 1;
    trial.request.fuel /= 2;
    EXPECT_EQ(observe(trial).outcome.status, Status::halted) << trial.source.text;
  }
  EXPECT_GT(printing, 400);
}

TEST_P(KitRules, AProbeThatDoesNotHaltIsNotPortable) {
  int stopped = 0;
  for (RuleId rule = 0; rule < table.size(); ++rule) {
    if (table[rule].rejects) continue;
    const Observation observation = observe(trial_of(kit, table[rule].probes[0]), Profile::portable);
    if (observation.outcome.status == Status::halted) continue;
    ++stopped;
    EXPECT_FALSE(observation.admissible) << table[rule].name;
  }
  EXPECT_GT(stopped, 0);
}

TEST_P(KitRules, DraftsCanBeRunAndDoNotChangeTheProgram) {
  for (int number = 0; number < 30; ++number) {
    const auto on_draft = [&](const Trial& draft) {
      EXPECT_NO_THROW((void)language.read(draft.source)) << draft.source.text;
    };
    const Profile profile = number % 2 == 0 ? Profile::exact : Profile::portable;
    EXPECT_EQ(generated(number, {.profile = profile, .on_draft = on_draft}).source.text,
              generated(number, {.profile = profile}).source.text);
  }
}

TEST_P(KitRules, JoinedProbesKeepTheirPartsRulesAndOutput) {
  if (!kit.join) GTEST_SKIP() << "the language's programs cannot be joined";
  int joined = 0;
  for (RuleId first = 0; first + 4 <= table.size(); first += 4) {
    std::vector<std::unique_ptr<Program>> programs;
    std::vector<const Program*> parts;
    RuleSet own;
    std::vector<std::string> outputs;
    for (RuleId rule = first; rule < first + 4; ++rule) {
      const Probe& probe = table[rule].probes[0];
      if (table[rule].rejects || probe.input || probe.fuel || probe.seed != 0) continue;
      const Trial trial = trial_of(kit, probe);
      const Outcome outcome = observe(trial).outcome;
      if (outcome.status != Status::halted) continue;
      parts.push_back(programs.emplace_back(language.read(trial.source)).get());
      own.insert(rule);
      outputs.push_back(outcome.output);
    }
    const std::optional<std::string> text = parts.size() > 1 ? kit.join(parts) : std::nullopt;
    if (!text) continue;
    const Observation whole = observe(trial_of(kit, *text));
    // A way of spelling may be lost, and then the harness runs that probe alone.
    joined += whole.rules.includes(own) ? 1 : 0;
    for (const std::string& output : outputs)
      EXPECT_THAT(whole.outcome.output, ::testing::HasSubstr(output)) << *text;
  }
  EXPECT_GT(joined, table.size() / 16);
}

INSTANTIATE_TEST_SUITE_P(Languages, KitRules, ::testing::ValuesIn(languages_with_rules()),
                         [](const auto& test) {
                           std::string name = test.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace burdiff::testing
