// scaling/LANGUAGE/SHAPE/ENGINE/SIZE: how time grows with the data, in the languages whose values grow.
#include <fmt/core.h>

#include "bench/suites.h"

namespace burdiff::bench {
namespace {

std::string times(std::int64_t count, std::string_view text) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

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
             return Job{times(n, "i") + times(n, "R") + times(n, "o") + "@", times(n, "a"), times(n, "a")};
           }},
    Growth{"hurgusburgus", "nest-and-copy",
           [](std::int64_t n) {
             return Job{"[]" + times(n, "[]v") + ":$$(65)o@", "", "A"};
           }},
    Growth{"burlesque", "words",
           [](std::int64_t n) {
             return Job{"{<-}WW", times(n, "ab "), times(n - 1, "ba ") + "ba\n"};
           }},
    Growth{"burlesque", "sum",
           [](std::int64_t n) {
             return Job{"ps{J.*}m[++", times(n, "3 "), fmt::format("{}\n", 9 * n)};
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
