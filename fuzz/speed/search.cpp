#include "fuzz/speed/search.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "fuzz/kit/random.h"
#include "fuzz/speed/thresholds.h"

namespace burdiff::speed {
namespace {

/// Two loops that differ in one choice.
struct Pair {
  Picks slow;
  Picks fast;
  std::size_t choice = 0;
};

class Searcher {
 public:
  Searcher(const Search& setting, SearchRecord record)
      : setting_(setting),
        choices_(setting.loops.choices),
        record_(std::move(record)),
        random_(record_.seed) {}

  SearchRecord run() && {
    for (const Miss& miss : setting_.earlier) try_again(miss);
    // The plainest loop meets all its twins. Later ones meet a few, so that more loops are seen.
    constexpr std::size_t kTwinsOfADrawnLoop = 6;
    constexpr int kMostIdleDraws = 1000;
    Picks loop(choices_.size());
    for (int idle = 0; idle < kMostIdleDraws && setting_.go_on(record_); loop = draw()) {
      const std::uint64_t pairs = record_.pairs;
      explore(loop, record_.loops == 0 ? SIZE_MAX : kTwinsOfADrawnLoop);
      ++record_.loops;
      idle = record_.pairs == pairs ? idle + 1 : 0;
    }
    return std::move(record_);
  }

 private:
  [[nodiscard]] Workload workload(const Picks& picks) const {
    return workload_of(*setting_.loops.shape(picks), setting_.profile, setting_.request);
  }

  [[nodiscard]] Spelling spelling_of(const Picks& picks) const {
    Spelling spelling;
    for (std::size_t i = 0; i < picks.size(); ++i)
      spelling[choices_[i].name] = choices_[i].options[picks[i]].name;
    return spelling;
  }

  /// Nothing if it names a choice or an option that there is not.
  [[nodiscard]] std::optional<Picks> picks_of(const Spelling& spelling) const {
    Picks picks(choices_.size());
    for (const auto& [name, option] : spelling) {
      const auto choice = std::ranges::find(choices_, name, &Choice::name);
      if (choice == choices_.end()) return std::nullopt;
      const auto found = std::ranges::find(choice->options, option, &Choice::Option::name);
      if (found == choice->options.end()) return std::nullopt;
      picks[choice - choices_.begin()] = found - choice->options.begin();
    }
    return picks;
  }

  Miss* finding_that_covers(const Picks& picks) {
    const Spelling spelling = spelling_of(picks);
    const auto found =
        std::ranges::find_if(record_.misses, [&](const Miss& miss) { return miss.covers(spelling); });
    return found == record_.misses.end() ? nullptr : &*found;
  }

  /// Few options at a time are not plain, because a loop with many is nearly sure to have one that is slow.
  Picks draw() {
    constexpr int kAttempts = 50;
    Picks picks;
    for (int attempt = 0; attempt < kAttempts; ++attempt) {
      picks.assign(choices_.size(), 0);
      for (int left = random_.between(1, random_.one_in(3) ? 10 : 3); left > 0; --left) {
        const std::size_t i = random_.below(choices_.size());
        picks[i] = random_.below(choices_[i].options.size());
      }
      if (setting_.loops.shape(picks) && finding_that_covers(picks) == nullptr) break;
    }
    return picks;
  }

  void note_if_wrong(const Workload& loop, Ending ending, std::uint64_t size, const std::string& words) {
    if (ending != Ending::wrong) return;
    ++record_.wrong_loops;
    std::string text = loop.at(size).trial.source.text;
    if (!record_.wrong || text.size() < record_.wrong->program.size())
      record_.wrong = {std::move(text), words};
  }

  /// A short sweep. It has no points if the loop cannot be written or run.
  const Curve& curve_of(const Picks& picks) {
    constexpr double kSweepSeconds = 0.025;
    const auto [entry, is_new] = curves_.try_emplace(picks);
    if (is_new && setting_.loops.shape(picks)) {
      Workload loop = workload(picks);
      loop.smallest *= 10;
      const Curve& curve = entry->second = sweep(setting_.meter, loop, {.seconds = kSweepSeconds});
      note_if_wrong(loop, curve.ending, curve.ending_size, curve.words);
    }
    return entry->second;
  }

  /// The least of a few runs. Nothing unless all were right.
  std::optional<double> seconds_of(Meter& meter, const Picks& picks, std::uint64_t size, int runs) {
    const Workload loop = workload(picks);
    std::optional<double> least;
    for (; runs > 0; --runs) {
      const Reading reading = meter.read(loop.at(size), setting_.request.limits.seconds);
      note_if_wrong(loop, reading.ending, size, reading.words);
      if (reading.ending != Ending::right) return std::nullopt;
      least = std::min(least.value_or(reading.usage.seconds), reading.usage.seconds);
    }
    return least;
  }

  /// The gap that the pair must show: more than usual, if the slow one is more work for the reference too.
  double gap_needed(const Pair& pair) {
    constexpr std::uint64_t kReferenceSize = 10'000;
    const auto work = [&](const Picks& picks) {
      const auto [entry, is_new] = reference_seconds_.try_emplace(picks);
      if (is_new) entry->second = seconds_of(setting_.reference, picks, kReferenceSize, 3).value_or(1);
      return entry->second;
    };
    return kTwinGap * std::max(work(pair.slow) / work(pair.fast), 1.0);
  }

  /// The time for a level at the largest size that was run. A time that is lost in the noise counts as the
  /// noise.
  double cost_of(const Picks& picks) {
    const Point& top = curve_of(picks).points.back();
    return std::max(top.seconds, setting_.meter.start().time_noise()) / static_cast<double>(top.size);
  }

  bool seems_slow(const Pair& pair) {
    if (curve_of(pair.slow).points.empty() || curve_of(pair.fast).points.empty()) return false;
    const double gap = cost_of(pair.slow) / cost_of(pair.fast);
    return gap > kTwinGap && gap > gap_needed(pair);
  }

  /// Makes the other choices plain, in both loops, for as long as the gap stays.
  Pair reduced(Pair pair) {
    for (bool changed = true; std::exchange(changed, false);) {
      for (std::size_t i = 0; i < choices_.size(); ++i) {
        Pair plainer = pair;
        plainer.fast[i] = 0;
        if (i != pair.choice) plainer.slow[i] = 0;
        if (plainer.fast == pair.fast || plainer.fast == plainer.slow || !seems_slow(plainer)) continue;
        pair = plainer;
        changed = true;
      }
    }
    return pair;
  }

  /// The pair as a finding, if the gap holds at a size where it is plain by hand, and at a tenth of that
  /// size.
  std::optional<Miss> confirmed(const Pair& pair) {
    constexpr double kLeastStartSeconds = 0.002;
    constexpr double kPlainSeconds = 0.1;
    const Curve& curve = curve_of(pair.slow);
    const double start = std::max(setting_.meter.start().seconds, kLeastStartSeconds);
    const double noise = setting_.meter.start().time_noise();
    const std::uint64_t largest = workload(pair.slow).largest;
    std::uint64_t size = 10'000;
    while (size < largest && curve.seconds_at(size) < std::max(kPlainSeconds, 3 * kGapByHand * start))
      size *= 10;
    // A loop that needs memory may not reach that size.
    std::optional<double> slow = seconds_of(setting_.meter, pair.slow, size, 2);
    if (!slow) slow = seconds_of(setting_.meter, pair.slow, size /= 10, 2);
    const std::optional<double> fast = seconds_of(setting_.meter, pair.fast, size, 2);
    const double needed = gap_needed(pair);
    if (!slow || !fast || *slow < needed * std::max(*fast, noise) ||
        *slow + start < kGapByHand * (*fast + start))
      return std::nullopt;
    const std::optional<double> smaller_slow = seconds_of(setting_.meter, pair.slow, size / 10, 3);
    const std::optional<double> smaller_fast = seconds_of(setting_.meter, pair.fast, size / 10, 3);
    // Load can double the cost of a start, which at this size may be more than all of the twin's own time.
    if (!smaller_slow || !smaller_fast ||
        *smaller_slow < needed * (*smaller_fast - setting_.meter.start().run_seconds))
      return std::nullopt;
    Miss miss = described(pair);
    miss.size = size;
    miss.seconds = *slow;
    miss.twin_seconds = *fast;
    miss.program = workload(pair.slow).at(size).trial.source.text;
    miss.twin_program = workload(pair.fast).at(size).trial.source.text;
    return miss;
  }

  [[nodiscard]] Miss described(const Pair& pair) const {
    const Choice& choice = choices_[pair.choice];
    Miss miss{.language = record_.language,
              .engine = record_.engine,
              .choice = choice.name,
              .twin_option = choice.options[pair.fast[pair.choice]].name,
              .id = record_.engine + "-slow"};
    std::ranges::replace(miss.id, ':', '-');
    std::vector<std::string> settings;
    for (std::size_t i = 0; i < choices_.size(); ++i) {
      if (pair.slow[i] == 0 && i != pair.choice) continue;
      const Choice::Option& option = choices_[i].options[pair.slow[i]];
      miss.slow[choices_[i].name] = option.name;
      miss.id += "-" + choices_[i].name + "-" + option.name;
      if (i != pair.choice) settings.push_back(option.words);
    }
    miss.title = fmt::format("slow when {}; fast when {}", choice.options[pair.slow[pair.choice]].words,
                             choice.options[pair.fast[pair.choice]].words);
    if (!settings.empty()) miss.title += fmt::format(" (in both, {})", fmt::join(settings, ", and "));
    return miss;
  }

  void file(Miss miss) {
    // A finding that needs less takes the place of those that it covers.
    std::erase_if(record_.misses, [&](const Miss& each) { return !each.is_known && miss.covers(each.slow); });
    record_.misses.push_back(std::move(miss));
    if (setting_.on_finding) setting_.on_finding(record_);
  }

  void try_again(const Miss& earlier) {
    Spelling twin = earlier.slow;
    twin[earlier.choice] = earlier.twin_option;
    const std::optional<Picks> slow = picks_of(earlier.slow);
    const std::optional<Picks> fast = picks_of(twin);
    if (!slow || !fast || std::ranges::count(record_.misses, earlier.id, &Miss::id) > 0) return;
    const Pair pair{*slow, *fast,
                    static_cast<std::size_t>(std::ranges::find(choices_, earlier.choice, &Choice::name) -
                                             choices_.begin())};
    const bool can_run = !curve_of(*slow).points.empty() && !curve_of(*fast).points.empty();
    std::optional<Miss> miss = can_run ? confirmed(pair) : std::nullopt;
    // A known gap near the threshold comes and goes. It is fixed only when it is plainly gone.
    if (!miss && earlier.is_known && (!can_run || cost_of(*slow) > kTwinGap / 2 * cost_of(*fast)))
      miss = earlier;
    if (miss) {
      miss->is_known = earlier.is_known;
      miss->note = earlier.note;
      file(*miss);
    } else if (earlier.is_known) {
      record_.fixed.push_back(earlier.id);
    }
  }

  void examine(const Pair& pair) {
    if (Miss* covering = finding_that_covers(pair.slow)) {
      ++covering->hits;
      return;
    }
    const Pair least = reduced(pair);
    if (finding_that_covers(least.slow) != nullptr || !examined_.insert({least.slow, least.fast}).second)
      return;
    if (std::optional<Miss> miss = confirmed(least)) {
      file(std::move(*miss));
    } else {
      ++record_.dismissed;
    }
  }

  void explore(const Picks& loop, std::size_t most_twins) {
    if (curve_of(loop).points.empty()) return;
    std::vector<Pair> twins;
    for (std::size_t i = 0; i < choices_.size(); ++i) {
      for (std::size_t option = 0; choices_[i].is_spelling && option < choices_[i].options.size(); ++option) {
        Pair pair{loop, loop, i};
        pair.slow[i] = option;
        if (option != loop[i] && setting_.loops.shape(pair.slow) && finding_that_covers(pair.slow) == nullptr)
          twins.push_back(std::move(pair));
      }
    }
    for (; !twins.empty() && most_twins > 0 && setting_.go_on(record_); --most_twins) {
      std::swap(twins[random_.below(twins.size())], twins.back());
      Pair pair = std::move(twins.back());
      twins.pop_back();
      if (!compared_.insert(std::minmax(pair.slow, pair.fast)).second || curve_of(pair.slow).points.empty())
        continue;
      ++record_.pairs;
      if (cost_of(pair.slow) < cost_of(pair.fast)) std::swap(pair.slow, pair.fast);
      if (seems_slow(pair)) examine(pair);
    }
  }

  const Search& setting_;
  const std::vector<Choice>& choices_;
  SearchRecord record_;
  Random random_;
  std::map<Picks, Curve> curves_;
  std::map<Picks, double> reference_seconds_;
  std::set<std::pair<Picks, Picks>> compared_;
  std::set<std::pair<Picks, Picks>> examined_;
};

}  // namespace

SearchRecord search(const Search& setting, SearchRecord record) {
  return Searcher(setting, std::move(record)).run();
}

}  // namespace burdiff::speed
