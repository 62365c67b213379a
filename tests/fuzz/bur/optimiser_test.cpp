#include <gmock/gmock.h>

#include "engines/bur/syntax/parser.h"
#include "fuzz/kits.h"
#include "fuzz/oracle/runner.h"

namespace burdiff::testing {
namespace {

class EachBurOptimiser : public ::testing::TestWithParam<const char*> {
 protected:
  const Registry registry_ = builtin_registry();
  const EngineKind& kind_ = registry_.engine("bur", GetParam());
};

TEST_P(EachBurOptimiser, SkipsCountedLoopsInAnySpellingUpToTheEndOfTheFuel) {
  const std::string steps =
      "~@u ~$a? ~$z! ~$a! `114? ~$b? ~$a! ~$b! ~$a! ‽(u* ~$j? ~$b! ;"
      "~@w ~$p! #0! `? ~$q? ~$p! ~$q! ‽[w* ; ~@d ~$p? @w@ ~$q! ;";
  for (const std::string loop : {"@u@ ~$i? ~$i! ~$n! ~$i! ‽)l*", "~$i! @u@ ~$i? ~$n! @d@ ~$n? ~$i! ~$n! ‽[l*",
                                 "~$n! @d@ ~$n? @u@ @u@ #0! ~$n! ‽(l* @d@"}) {
    const bur::Program program = bur::parse(
        {"", std::string(steps).append("~@l ").append(loop).append("; ~@, #1e15! ~$n? #0! @l@ ;")});
    const Outcome outcome = run_captured(*kind_.create({}), program, {.fuel = 3'000'000'000});
    EXPECT_EQ(outcome.status, Status::out_of_fuel);
    EXPECT_THAT(kind_.create({})->explain(program), ::testing::ContainsRegex("\nl: [^\n]*counted loop"));
    const auto counted = std::find_if(kind_.passes.begin(), kind_.passes.end(),
                                      [](auto& pass) { return pass.name == "counted-loops"; });
    EXPECT_EQ(outcome.passes_fired >> (counted - kind_.passes.begin()) & 1, 1);
  }
}

TEST_P(EachBurOptimiser, TakesTheSameCoinsOnItsPortablePathAndItsVectorPath) {
  const Language& language = registry_.language("bur");
  const std::string name = GetParam();
  const Lineup lineup =
      select_lineup(registry_, language, {.engines = {"tree", name + ":O2", name + ":O2:no-vector-coins"}});
  Runner runner(language);
  for (const char* workload : {"count", "halve", "double"}) {
    Source source = load_source(std::string(BURDIFF_SOURCE_DIR "/bench/workloads/bur/") + workload + ".bur");
    source.text.replace(source.text.rfind("000000!"), 6, "0000");
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      EXPECT_EQ(judge(lineup, runner.run_all(lineup, {source, {.seed = seed}})).verdict, Verdict::agree)
          << workload;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, EachBurOptimiser, ::testing::Values("vm", "c"),
                         [](const auto& engine) { return engine.param; });

}  // namespace
}  // namespace burdiff::testing
