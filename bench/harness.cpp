// parse/LANGUAGE, and harness/LANGUAGE/ENGINES: generated programs through the whole oracle.
#include "bench/suites.h"
#include "fuzz/kits.h"
#include "fuzz/oracle/oracle.h"

namespace burdiff::bench {
namespace {

constexpr std::size_t kPrograms = 64;

std::vector<Trial> generate_trials(const Kit& kit, Random& random) {
  std::vector<Trial> trials(kPrograms);
  for (Trial& trial : trials) trial = kit.generate(random, {kit.fuel});
  return trials;
}

void time_parsing(benchmark::State& state, const Language& language) {
  Random random(1);
  const std::vector<Trial> trials = generate_trials(kit_for(language.name), random);
  std::int64_t bytes = 0;
  for (auto _ : state) {
    for (const Trial& trial : trials) {
      benchmark::DoNotOptimize(language.parse({"", decode(trial.source.text)}));
      bytes += std::ssize(trial.source.text);
    }
  }
  state.SetBytesProcessed(bytes);
}

void time_harness(benchmark::State& state, const Registry& registry, const Language& language,
                  const Selection& selection) {
  const Kit kit = kit_for(language.name);
  const Lineup lineup = select_lineup(registry, language, selection);
  Oracle oracle(registry, language);
  Random random(1);
  for (auto _ : state) {
    for (const Examination& examination : oracle.examine(lineup, generate_trials(kit, random))) {
      if (examination.judgement.verdict == Verdict::disagree)
        return state.SkipWithError("the engines disagree");
    }
  }
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(kPrograms));
}

}  // namespace

void add_front_end(const Setting& setting) {
  for (const Language& language : setting.registry.languages) {
    add("parse/" + language.name, [&](benchmark::State& state) { time_parsing(state, language); });
  }
}

void add_harness(const Setting& setting) {
  for (const Language& language : setting.registry.languages) {
    for (const Selection& selection : {Selection{}, Selection{.engines = {"tree", "vm"}}}) {
      add("harness/" + language.name + (selection.engines.empty() ? "/all" : "/tree,vm"),
          [&, selection](benchmark::State& state) {
            time_harness(state, setting.registry, language, selection);
          })
          ->UseRealTime();
    }
  }
}

}  // namespace burdiff::bench
