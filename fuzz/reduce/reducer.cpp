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

std::size_t fingerprint_of(const Trial& trial) {
  const std::string settings = std::to_string(trial.request.seed) + " " + std::to_string(trial.request.fuel) +
                               std::string(name_of(trial.request.encoding));
  return std::hash<std::string>()(settings + trial.input + '\0' + trial.source.text);
}

class Reducer {
 public:
  Reducer(const Language& language, const Kit& kit, Trial trial, const Search& search,
          const ReducerOptions& options)
      : language_(language), kit_(kit), search_(search), options_(options), tried_{fingerprint_of(trial)} {
    adopt(std::move(trial));
  }

  Trial run() {
    for (std::optional<Complexity> before; !stopped_ && (!before || *before > complexity_);) {
      before = complexity_;
      if (options_.reduce_settings) reduce_settings();
      for (const Move& move : kit_.moves) {
        const std::size_t tokens = complexity_.tokens;
        if (options_.may_run_reference || !move.runs_reference) apply(move);
        // While the coarse moves still halve the program, the fine ones would only waste tests.
        if (complexity_.tokens < tokens / 2) break;
      }
    }
    return std::move(best_);
  }

 private:
  /// What a numbered series of changes holds at one number: its end, or the trials to try, which may be none.
  using Series = std::function<std::optional<std::vector<Trial>>(std::size_t number)>;

  [[nodiscard]] Complexity complexity_of(const Program& program) const {
    std::string text = program.source->text;
    std::erase_if(text, [](char c) { return c == ' ' || c == '\n'; });
    return {kit_.count_tokens(program), text.size(), std::move(text)};
  }

  void adopt(Trial trial) {
    best_ = std::move(trial);
    program_ = language_.read(best_.source);
    complexity_ = complexity_of(*program_);
  }

  /// Adopts the first trial from `number` on that holds, and returns its number.
  std::optional<std::size_t> advance(const Series& series, std::size_t number) {
    struct Drawn {
      std::size_t number;
      std::size_t fingerprint;
    };
    if (stopped_) return std::nullopt;
    std::vector<Drawn> drawn;
    std::vector<Trial> waiting;
    const Found found = search_([&]() -> std::optional<Trial> {
      for (;;) {
        throw_if_interrupted();
        if (waiting.empty()) {
          std::optional<std::vector<Trial>> next = series(number++);
          if (!next) return std::nullopt;
          waiting.assign(std::make_move_iterator(next->rbegin()), std::make_move_iterator(next->rend()));
          continue;
        }
        Trial trial = std::move(waiting.back());
        waiting.pop_back();
        if (const std::size_t fingerprint = fingerprint_of(trial); tried_.insert(fingerprint).second) {
          drawn.push_back({number - 1, fingerprint});
          return trial;
        }
      }
    });
    stopped_ = found.last;
    if (!found.index) return std::nullopt;
    // How far the search drew ahead must leave no trace.
    for (std::size_t i = *found.index + 1; i < drawn.size(); ++i) tried_.erase(drawn[i].fingerprint);
    const Drawn winner = drawn[*found.index];
    waiting = series(winner.number).value_or(std::vector<Trial>{});
    for (Trial& trial : waiting) {
      if (fingerprint_of(trial) == winner.fingerprint) adopt(std::move(trial));
    }
    if (options_.on_progress) options_.on_progress(best_, complexity_.tokens);
    return winner.number;
  }

  [[nodiscard]] std::optional<std::uint64_t> fuel_needed(const Program& program, Request request,
                                                         std::uint64_t more) const {
    if (!kit_.fuel_needed || !options_.may_run_reference) return std::nullopt;
    request.fuel += std::min(more, kUnlimitedFuel - request.fuel);
    return kit_.fuel_needed(program, request);
  }

  /// The trial with as little fuel to spare as the best one has. There is none if it does not halt.
  [[nodiscard]] std::vector<Trial> with_fitted_fuel(const Program& program, Trial trial) const {
    const std::optional<std::uint64_t> needed =
        fuel_needed(program, trial.request, trial.request.fuel / 2 + kRoomy);
    if (!needed || *needed < shortfall_) return {};
    trial.request.fuel = *needed - shortfall_.value_or(0);
    return {std::move(trial)};
  }

  [[nodiscard]] std::vector<Trial> trials_with(std::string text) const {
    if (text.empty()) return {};
    std::vector<Trial> trials{{{best_.source.name, std::move(text)}, best_.request, best_.input}};
    try {
      const std::unique_ptr<Program> program = language_.read(trials[0].source);
      if (complexity_of(*program) > complexity_) return {};
      if (shortfall_) return with_fitted_fuel(*program, std::move(trials[0]));
    } catch (const Rejection&) {
      return {};
    }
    // With a call fewer, the fuel has to end a call sooner.
    if (needs_fuel_to_end_ && best_.request.fuel > 0) --trials.emplace_back(Trial(trials[0])).request.fuel;
    return trials;
  }

  void apply(const Move& move) {
    const Series series = [&](std::size_t number) -> std::optional<std::vector<Trial>> {
      std::optional<std::string> text = move.candidate(*program_, number);
      return text ? std::optional(trials_with(std::move(*text))) : std::nullopt;
    };
    for (std::optional<std::size_t> number = 0; number;) number = advance(series, *number);
  }

  void try_setting(std::uint64_t Request::*setting, const std::vector<std::uint64_t>& values) {
    const Series series = [&](std::size_t number) -> std::optional<std::vector<Trial>> {
      if (number == values.size()) return std::nullopt;
      std::vector<Trial> trials{best_};
      trials[0].request.*setting = values[number];
      if (shortfall_ && setting != &Request::fuel) return with_fitted_fuel(*program_, std::move(trials[0]));
      return trials;
    };
    advance(series, 0);
  }

  void reduce_settings() {
    constexpr std::uint64_t kFewSeeds = 4;
    const Series plain_text = [&](std::size_t number) -> std::optional<std::vector<Trial>> {
      std::vector<Trial> trials{best_};
      trials[0].request.encoding = Encoding::utf8;
      return number == 0 ? std::optional(trials) : std::nullopt;
    };
    if (best_.request.encoding != Encoding::utf8) advance(plain_text, 0);
    reduce_fuel();
    std::vector<std::uint64_t> seeds;
    while (seeds.size() < std::min(kFewSeeds, best_.request.seed)) seeds.push_back(seeds.size());
    try_setting(&Request::seed, seeds);
    const Series shorter_input = [&](std::size_t number) -> std::optional<std::vector<Trial>> {
      const auto slice = nth_slice(best_.input.size(), number);
      if (!slice) return std::nullopt;
      std::vector<Trial> trials{best_};
      trials[0].input.erase(slice->first, slice->count);
      return trials;
    };
    for (std::optional<std::size_t> number = 0; number;) number = advance(shorter_input, *number);
  }

  /// Fuel is made tight only where the fault needs it to run out; otherwise it would get in the moves' way.
  void reduce_fuel() {
    constexpr std::uint64_t kFewCalls = 8;
    const std::uint64_t fuel = best_.request.fuel;
    Trial roomy = best_;
    roomy.request.fuel += std::min(fuel / 2 + kRoomy, kUnlimitedFuel - fuel);
    std::optional<Trial> once = std::move(roomy);
    const Found found =
        stopped_ ? Found{.last = true} : search_([&] { return std::exchange(once, std::nullopt); });
    stopped_ = found.last;
    needs_fuel_to_end_ = !found.index;
    measure_shortfall();
    // From below, since a test with little fuel is a quick one.
    std::vector<std::uint64_t> ladder;
    if (needs_fuel_to_end_) {
      for (std::uint64_t less = 0; less < std::min<std::uint64_t>(fuel, shortfall_ ? kFewCalls : UINT32_MAX);
           less += 1 + less / 16)
        ladder.push_back(less);
    } else {
      if (fuel < kRoomy) ladder.push_back(kRoomy);
      for (std::uint64_t less = kRoomy; less < fuel / 3; less *= 3) ladder.push_back(less);
    }
    try_setting(&Request::fuel, ladder);
    if (best_.request.fuel != fuel) measure_shortfall();
  }

  void measure_shortfall() {
    const std::optional<std::uint64_t> needed =
        needs_fuel_to_end_ ? fuel_needed(*program_, best_.request, 1) : std::nullopt;
    shortfall_.reset();
    if (needed && *needed >= best_.request.fuel) shortfall_ = *needed - best_.request.fuel;
  }

  static constexpr std::uint64_t kRoomy = 100;

  const Language& language_;
  const Kit& kit_;
  const Search& search_;
  const ReducerOptions& options_;
  std::unordered_set<std::size_t> tried_;
  Trial best_;
  std::unique_ptr<Program> program_;
  Complexity complexity_;
  bool needs_fuel_to_end_ = false;
  /// Set if the fault needs the fuel to be just enough (0), or one short (1).
  std::optional<std::uint64_t> shortfall_;
  bool stopped_ = false;
};

}  // namespace

Trial reduce(const Language& language, const Kit& kit, Trial trial, const Search& search,
             const ReducerOptions& options) {
  return Reducer(language, kit, std::move(trial), search, options).run();
}

}  // namespace burdiff
