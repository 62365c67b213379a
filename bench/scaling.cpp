// scaling/LANGUAGE/SHAPE/ENGINE/SIZE: how time grows with the data, in the languages whose values grow.
#include <fmt/core.h>

#include "bench/suites.h"
#include "tests/support/repeated.h"

namespace burdiff::bench {
namespace {

struct Job {
  std::string program;
  std::string input;
  std::string output;
};

struct Growth {
  const char* language;
  const char* name;
  Job (*job)(std::int64_t size);
};

constexpr std::array kGrowths{
    Growth{"hurgusburgus", "queue",
           [](std::int64_t n) {
             return Job{repeated("i", n) + repeated("R", n) + repeated("o", n) + "@", repeated("a", n),
                        repeated("a", n)};
           }},
    Growth{"hurgusburgus", "nest-and-copy",
           [](std::int64_t n) {
             return Job{"[]" + repeated("[]v", n) + ":$$(65)o@", "", "A"};
           }},
    Growth{"burlesque", "words",
           [](std::int64_t n) {
             return Job{"{<-}WW", repeated("ab ", n), repeated("ba ", n - 1) + "ba\n"};
           }},
    Growth{"burlesque", "sum",
           [](std::int64_t n) {
             return Job{"ps{J.*}m[++", repeated("3 ", n), fmt::format("{}\n", 9 * n)};
           }},
};

}  // namespace

void add_scaling(const Setting& setting) {
  for (const Growth& growth : kGrowths) {
    const Language& language = setting.registry.language(growth.language);
    for (const Contender& contender : setting.lineup(language)) {
      const auto body = [&, contender](benchmark::State& state) {
        const Job job = growth.job(state.range(0));
        const Trial trial{{growth.name, job.program}, {.with_input = true}, job.input};
        time_runs(state, language, contender, trial,
                  [&](const std::string& output) { return output == job.output; });
        state.SetComplexityN(state.range(0));
      };
      add(fmt::format("scaling/{}/{}/{}", growth.language, growth.name, name_of(contender)), body)
          ->RangeMultiplier(4)
          ->Range(1 << 10, 1 << 18)
          ->Complexity(benchmark::oN);
    }
  }
}

}  // namespace burdiff::bench
