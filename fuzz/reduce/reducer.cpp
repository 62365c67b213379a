#include "fuzz/reduce/reducer.h"

#include <unordered_set>

#include "engines/process/interrupt.h"
#include "fuzz/kit/slices.h"

namespace burdiff {
namespace {

/// Smaller is simpler. White space does not count, so that a program may be laid out anew.
struct Complexity {
  std::size_t tokens = 0;
  std::size_t length = 0;
  std::string text;
  bool operator>(const Complexity& other) const {
    return std::tie(tokens, length, text) > std::tie(other.tokens, other.length, other.text);
  }
};

class Reducer {
 public:
  Reducer(const Language& language, const Kit& kit, Trial trial, const Predicate& predicate,
          const ReducerOptions& options)
      : language_(language),
        kit_(kit),
        predicate_(predicate),
        options_(options),
        best_(std::move(trial)),
        program_(language.read(best_.source)),
        complexity_(complexity_of(*program_)) {
    is_new(best_);
  }

  Trial run() {
    for (std::optional<Complexity> before; !stopped_ && (!before || *before > complexity_);) {
      before = complexity_;
      if (options_.reduce_settings) reduce_settings();
      for (const Move& move : kit_.moves) {
        const std::size_t tokens = complexity_.tokens;
        apply(move);
        // While the coarse moves still halve the program, the fine ones would only waste tests.
        if (complexity_.tokens < tokens / 2) break;
      }
    }
    return std::move(best_);
  }

 private:
  [[nodiscard]] Complexity complexity_of(const Program& program) const {
    std::string text = program.source->text;
    std::erase_if(text, [](char c) { return c == ' ' || c == '\n'; });
    return {kit_.count_tokens(program), text.size(), std::move(text)};
  }

  bool is_new(const Trial& trial) {
    const std::string settings =
        std::to_string(trial.request.seed) + " " + std::to_string(trial.request.fuel) + " ";
    return tried_.insert(std::hash<std::string>()(settings + trial.input + '\0' + trial.source.text)).second;
  }

  bool holds(const Trial& trial) {
    throw_if_interrupted();
    stopped_ = stopped_ || (options_.should_stop && options_.should_stop(tests_));
    if (stopped_ || !is_new(trial)) return false;
    ++tests_;
    return predicate_(trial);
  }

  void accept(Trial trial) {
    best_ = std::move(trial);
    if (options_.on_progress) options_.on_progress(best_, complexity_.tokens);
  }

  template <typename Change>
  bool try_setting(Change change) {
    Trial trial = best_;
    change(trial);
    if (!holds(trial)) return false;
    accept(std::move(trial));
    return true;
  }

  bool try_fuel(std::uint64_t fuel) {
    return fuel < best_.request.fuel && try_setting([=](Trial& trial) { trial.request.fuel = fuel; });
  }

  void reduce_settings() {
    constexpr std::uint64_t kFewSeeds = 4;
    reduce_fuel();
    for (std::uint64_t seed = 0; seed < std::min(kFewSeeds, best_.request.seed); ++seed) {
      try_setting([=](Trial& trial) { trial.request.seed = seed; });
    }
    for (std::size_t number = 0; const auto slice = nth_slice(best_.input.size(), number);) {
      if (!try_setting([&](Trial& trial) { trial.input.erase(slice->first, slice->count); })) ++number;
    }
  }

  /// Fuel is made tight only where the fault needs it to run out; otherwise it would get in the moves' way.
  void reduce_fuel() {
    constexpr std::uint64_t kRoomy = 100;
    // From below, since a test with little fuel is a quick one.
    for (std::uint64_t fuel = kRoomy; fuel < best_.request.fuel / 2 && !try_fuel(fuel);) fuel *= 3;
    Trial roomy = best_;
    roomy.request.fuel += std::min(roomy.request.fuel / 2 + kRoomy, kUnlimitedFuel - roomy.request.fuel);
    needs_fuel_to_end_ = !stopped_ && !predicate_(roomy);
    if (!needs_fuel_to_end_) {
      if (best_.request.fuel < kRoomy) try_setting([](Trial& trial) { trial.request.fuel = kRoomy; });
      return;
    }
    for (std::uint64_t fuel = 0; fuel < best_.request.fuel && !try_fuel(fuel);) fuel += 1 + fuel / 16;
  }

  bool try_text(std::string text) {
    Trial trial{{best_.source.name, std::move(text)}, best_.request, best_.input};
    std::unique_ptr<Program> program;
    try {
      program = language_.read(trial.source);
    } catch (const Rejection&) {
      return false;
    }
    Complexity complexity = complexity_of(*program);
    if (complexity > complexity_) return false;
    // With a call fewer, the fuel has to end a call sooner.
    if (!holds(trial) && !(needs_fuel_to_end_ && trial.request.fuel-- > 0 && holds(trial))) return false;
    program_ = std::move(program);
    complexity_ = std::move(complexity);
    accept(std::move(trial));
    return true;
  }

  void apply(const Move& move) {
    for (std::size_t number = 0; !stopped_;) {
      std::optional<std::string> text = move.candidate(*program_, number);
      if (!text) return;
      if (text->empty() || !try_text(std::move(*text))) ++number;
    }
  }

  const Language& language_;
  const Kit& kit_;
  const Predicate& predicate_;
  const ReducerOptions& options_;
  Trial best_;
  std::unique_ptr<Program> program_;
  Complexity complexity_;
  std::unordered_set<std::size_t> tried_;
  std::size_t tests_ = 0;
  bool needs_fuel_to_end_ = false;
  bool stopped_ = false;
};

}  // namespace

Trial reduce(const Language& language, const Kit& kit, Trial trial, const Predicate& predicate,
             const ReducerOptions& options) {
  return Reducer(language, kit, std::move(trial), predicate, options).run();
}

}  // namespace burdiff
