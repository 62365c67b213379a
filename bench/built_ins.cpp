// scaling/burlesque/each-built-in/ENGINE: what ten times the data costs, for every signature that takes a
// String or Block. The label names those that grow fastest, and any that is too slow at the first size.
#include <fmt/core.h>

#include <chrono>

#include "bench/suites.h"
#include "fuzz/burlesque/uses.h"
#include "fuzz/kit/random.h"

namespace burdiff::bench {
namespace {

bool is_sequence(std::string_view type) { return type == "String" || type == "Block"; }

/// Many elements are distinct, and some repeat.
std::string argument_of(std::string_view type, int size, Random& random) {
  if (!is_sequence(type)) {
    static const std::map<std::string_view, const char*> small{{"Double", "2.5"}, {"Char", "'a"},
                                                               {"Code", "{+.}"},  {"Test", "{50.>}"},
                                                               {"Fold", "{cm}"},  {"built-in", "(ab)"}};
    return small.contains(type) ? small.at(type) : "3";
  }
  std::string text;
  for (int i = 0; i < size; ++i)
    text += type == "String" ? std::string(1, random.pick(std::string_view("abcdefgh01 \n")))
                             : fmt::format("{} ", random.below(size));
  return type == "String" ? '"' + text + '"' : "{" + text + "}";
}

/// The least of three runs. Nothing if the call traps, or its result outgrows the memory.
std::optional<double> seconds_for(const Language& language, Engine& engine, const burlesque::Use& use,
                                  int size) {
  Random random(1);
  std::string text;
  for (const std::string& type : use.types) text += argument_of(type, size, random) + " ";
  const auto program = language.read({"scaling", text + use.name + " 0it"});
  double least = HUGE_VAL;
  for (int round = 0; round < 3; ++round) {
    const auto start = std::chrono::steady_clock::now();
    const Request request{.fuel = 100 * static_cast<std::uint64_t>(size),
                          .limits = {.memory_bytes = 64 << 20}};
    if (run_captured(engine, *program, request, "").status != Status::halted) return std::nullopt;
    least = std::min(least, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  return least;
}

void measure_each(benchmark::State& state, const Language& language, Engine& engine) {
  constexpr int kSize = 3000;
  constexpr double kTooSlowToGrow = 0.1;
  std::vector<std::pair<double, std::string>> ratios;
  std::string too_slow;
  while (state.KeepRunning()) {
    for (const burlesque::Use& use : burlesque::all_uses()) {
      if (std::none_of(use.types.begin(), use.types.end(), is_sequence)) continue;
      const std::optional<double> small = seconds_for(language, engine, use, kSize);
      if (!small) continue;
      if (*small > kTooSlowToGrow) {
        too_slow += use.label() + " ";
      } else if (const std::optional<double> large = seconds_for(language, engine, use, 10 * kSize)) {
        ratios.emplace_back(*large / *small, use.label());
      }
    }
  }
  if (ratios.size() < 10) return state.SkipWithError("next to no call halted");
  std::sort(ratios.rbegin(), ratios.rend());
  state.counters["signatures"] = static_cast<double>(ratios.size());
  state.counters["median"] = ratios[ratios.size() / 2].first;
  std::string label;
  for (std::size_t i = 0; i < 10; ++i) label += fmt::format("{} {:.0f}  ", ratios[i].second, ratios[i].first);
  state.SetLabel(too_slow.empty() ? label : label + "too slow to try: " + too_slow);
}

}  // namespace

void add_built_ins(const Setting& setting) {
  const Language& language = setting.registry.language("burlesque");
  for (const EngineKind* kind : setting.registry.engines_of(language.name)) {
    add("scaling/burlesque/each-built-in/" + kind->name, [&language, kind](benchmark::State& state) {
      measure_each(state, language, *kind->create({}));
    })->Iterations(1);
  }
}

}  // namespace burdiff::bench
