// Follows every path through a level of a loop, taking inner loops whole, and keeps those that can repeat.
#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {
namespace {

using Paths = std::vector<Path>;

constexpr int kHighestDegree = 4;
constexpr std::size_t kMostCounters = 16;
constexpr std::size_t kMostPaths = 16;

/// What is not negative if whole numbers compare so. Not for `equal`.
Polynomial margin(Comparison comparison, const Polynomial& a, const Polynomial& b) {
  const bool a_is_more = comparison == Comparison::greater || comparison == Comparison::greater_equal;
  const bool strict = comparison == Comparison::greater || comparison == Comparison::less;
  return (a_is_more ? a - b : b - a) + (strict ? -1 : 0);
}

bool take_step(Path& path, const Retry& retry) {
  constexpr std::int64_t kLargest = (std::int64_t{1} << 53) - 1;
  for (const Place place : retry.assumptions.zero) {
    const Polynomial zero = path.get(place);
    if (!path.require_not_negative(zero) || !path.require_not_negative(-zero)) return false;
  }
  for (const auto& [place, reach] : retry.assumptions.stepped) {
    const Polynomial value = path.get(place);
    if (!path.require_not_negative(value + kLargest) || !path.require_not_negative(-value + kLargest))
      return false;
  }
  const auto translate = [&](const Term& term) {
    return term.has_place() ? path.get(term.place) + term.offset : Polynomial::of(term.value);
  };
  const Effect& first = retry.effects.front();
  std::vector<std::pair<Place, Polynomial>> results;
  for (const Place place : first.written()) {
    const bool settled = retry.settles(place);
    results.emplace_back(place, settled ? translate(first.at(place)) : Polynomial::unknown());
    if (settled) continue;
    for (const Effect& each : retry.effects) translate(each.at(place)).add_places_to(path.obscured);
  }
  for (const Area area : {Area::main, Area::math}) {
    const Effect::Stack& stack = first.stacks[static_cast<int>(area)];
    for (std::uint32_t i = 0; i < stack.popped; ++i) path.pop(area);
    for (std::size_t i = 0; i < stack.pushed.size(); ++i) path.push(area, {});
  }
  for (auto& [place, value] : results) path.set(place, std::move(value));
  path.calls += first.calls;
  path.steps.push_back({retry.up, retry.calls_per_wrong_coin});
  return true;
}

/// Goes round a lap once, and `more` times again. The guards are linear in the count, so the ends tell.
bool go_round(Path& path, const Lap& lap, const Polynomial& more) {
  const Path& level = lap.path;
  if (lap.degree > 1) return false;
  const auto first = [&](Place place) { return path.get(place); };
  const auto last = [&](Place place) {
    if (!level.whole.contains(place)) return path.get(place);
    return path.get(place) + more * (level.final_value(place) - Polynomial::of(place)).with(first);
  };
  for (const Area area : {Area::main, Area::math}) {
    if (const std::uint32_t depth = level.depths[static_cast<int>(area)]; depth > 0)
      path.get({area, depth - 1});
  }
  for (const Place place : level.whole) {
    if (!path.require_whole(first(place))) return false;
  }
  for (const auto& [terms, number] : level.guards) {
    const Polynomial guard = Polynomial{terms} + number;
    if (!path.require_not_negative(guard.with(first)) || !path.require_not_negative(guard.with(last)))
      return false;
  }
  for (const Place place : level.obscured) last(place).add_places_to(path.obscured);
  std::vector<std::pair<Place, Polynomial>> results;
  results.reserve(level.written.size());
  for (const auto& [place, value] : level.written) results.emplace_back(place, value.with(last));
  for (auto& [place, value] : results) path.set(place, std::move(value));
  path.holds_loop = true;
  return true;
}

class Explorer {
 public:
  explicit Explorer(const Plan& plan) : plan_(plan) {}

  /// Instructions `first` up to `last` of a function, and all that they call.
  Paths run(Paths paths, std::uint32_t function, std::size_t first, std::size_t last) {
    for (std::size_t at = first; at < last && !paths.empty(); ++at) {
      instructions_left_ -= static_cast<int>(paths.size());
      if (instructions_left_ < 0) return drop("it is too long to follow");
      paths = execute(std::move(paths), plan_.routines[function].body[at].operation);
      if (paths.size() > kMostPaths) paths.resize(kMostPaths);
    }
    return paths;
  }

  Paths drop(const char* why) {
    if (failure == nullptr) failure = why;
    return {};
  }

  const char* failure = nullptr;

 private:
  Paths execute(Paths paths, const Operation& operation) {
    if (const auto* plain = std::get_if<Call>(&operation)) return call(std::move(paths), plain->function);
    if (const auto* conditional = std::get_if<CallIf>(&operation))
      return branch(std::move(paths), *conditional);
    if (std::holds_alternative<Print>(operation)) return drop("it prints");
    if (std::holds_alternative<Divide>(operation)) return drop("it divides outside a retry loop");
    for (Path& path : paths) {
      if (const auto* literal = std::get_if<Push>(&operation)) {
        path.push(Area::main, Polynomial::of(literal->value));
      } else if (const auto* load = std::get_if<Load>(&operation)) {
        path.push(Area::main, path.get({Area::variables, load->variable}));
      } else if (const auto* store = std::get_if<Store>(&operation)) {
        path.set({Area::variables, store->variable}, path.pop());
      } else {
        path.push(Area::main, path.pop(Area::math));
      }
    }
    return paths;
  }

  Paths branch(Paths paths, CallIf conditional) {
    Paths taken;
    Paths passed;
    for (Path& path : paths) {
      const Polynomial a = path.pop();
      const Polynomial b = path.pop();
      if (!path.require_whole(a) || !path.require_whole(b)) {
        drop("it compares a fraction, or a value that depends on the coins");
        continue;
      }
      const auto fork = [&](Paths& side, const Polynomial& guard, const Polynomial& other = {}) {
        if (Path copy = path; copy.require_not_negative(guard) && copy.require_not_negative(other))
          side.push_back(std::move(copy));
      };
      if (conditional.comparison == Comparison::equal) {
        fork(taken, a - b, b - a);
        fork(passed, a - b + -1);
        fork(passed, b - a + -1);
      } else {
        const Polynomial guard = margin(conditional.comparison, a, b);
        fork(taken, guard);
        fork(passed, -guard + -1);
      }
    }
    taken = call(std::move(taken), conditional.function);
    taken.insert(taken.end(), std::move_iterator(passed.begin()), std::move_iterator(passed.end()));
    return taken;
  }

  Paths call(Paths paths, std::uint32_t function) {
    for (Path& path : paths) ++path.calls;
    if (function == kInlined || paths.empty()) return paths;
    const Routine& callee = plan_.routines[function];
    Paths results;
    if (callee.retry) {
      for (Path& path : paths) {
        if (take_step(path, *callee.retry)) results.push_back(std::move(path));
      }
      if (results.empty()) drop("it steps a value that is no whole counter");
    } else if (callee.tail_jump || !callee.sites.empty()) {
      for (Path& path : paths) take_loop(path, callee, results);
      if (results.empty()) drop("it holds a loop that does not count by ones and add fixed amounts");
    } else if (depth_left_ == 0) {
      drop("its calls go too deep to follow");
    } else {
      --depth_left_;
      results = run(std::move(paths), function, 0, callee.body.size());
      ++depth_left_;
    }
    return results;
  }

  void take_loop(Path& path, const Routine& loop, Paths& results) {
    const auto now = [&](Place place) { return path.get(place); };
    const auto finish = [&](const Lap& lap, const Polynomial& guard, const Polynomial& more) {
      Path down = path;
      instructions_left_ -= kCostOfLap;
      if (instructions_left_ < 0 || !down.require_not_negative(guard) || !go_round(down, lap, more)) return;
      for (const Lap& back : loop.laps.ascent) {
        if (Path up = down; go_round(up, back, more)) results.push_back(std::move(up));
      }
      if (loop.tail_jump) results.push_back(std::move(down));
    };
    for (const Lap& lap : loop.laps.descent) {
      const Polynomial test = lap.test.with(now);
      const Polynomial next = lap.test.with([&](Place place) { return lap.path.final_value(place); });
      if ((next - lap.test).with(now).constant() != -1) continue;
      finish(lap, test + 1, test + 1);
      finish(lap, -test + -2, {});
    }
  }

  static constexpr int kCostOfLap = 20;

  const Plan& plan_;
  /// These keep the analysis of a whole program linear.
  int instructions_left_ = 3000;
  int depth_left_ = 64;
};

int degree_of(const Polynomial::Terms& terms, const std::map<Place, int>& degrees) {
  int highest = 0;
  for (const auto& [factors, coefficient] : terms) {
    int degree = 0;
    for (const Place place : factors) degree += degrees.at(place);
    highest = std::max(highest, degree);
  }
  return highest;
}

/// Finds the degree. Returns why the path cannot be repeated, or null.
const char* prove_lap(Lap& lap) {
  const Path& path = lap.path;
  if (path.tops[0] != 0 || path.tops[1] != 0) return "each level changes the depth of a stack";
  std::set<Place> read = path.obscured;
  for (const auto& [place, value] : path.written) value.add_places_to(read);
  for (const Place place : read) {
    if (!path.whole.contains(place) && path.final_value(place) != Polynomial::of(place))
      return "a value that is no counter carries over from level to level";
  }
  if (path.whole.size() > kMostCounters) return "it has too many counters";
  std::map<Place, int> degrees;
  for (const Place place : path.whole) degrees[place] = 0;
  // A counter's degree is one more than its stride's. One that feeds on itself never settles.
  for (bool changed = true; changed;) {
    changed = false;
    for (const Place place : path.whole) {
      const Polynomial stride = path.final_value(place) - Polynomial::of(place);
      std::set<Place> used;
      stride.add_places_to(used);
      if (!stride.known || !std::includes(path.whole.begin(), path.whole.end(), used.begin(), used.end()))
        return "a value that is no counter carries over from level to level";
      const int degree = stride.terms.empty() ? 0 : 1 + degree_of(stride.terms, degrees);
      if (degree > kHighestDegree) return "a value that it carries is no polynomial in the count of levels";
      changed = std::exchange(degrees[place], degree) != degree || changed;
      lap.degree = std::max(lap.degree, degree);
    }
  }
  lap.degree = std::max(lap.degree, degree_of(lap.test.terms, degrees));
  for (const auto& [terms, number] : path.guards)
    lap.degree = std::max(lap.degree, degree_of(terms, degrees));
  return lap.degree > kHighestDegree ? "its polynomials are of too high a degree" : nullptr;
}

}  // namespace

Laps find_laps(const Plan& plan, std::uint32_t function) {
  const Routine& routine = plan.routines[function];
  const auto site = routine.only_self_call();
  if (!site) return {.failure = "it calls itself in several places"};
  if (!routine.tail_jump && routine.frame_bits > 0) return {.failure = "its levels need frames"};
  const auto* test = std::get_if<CallIf>(&routine.body[*site].operation);
  if (test == nullptr) return {.failure = "it always calls itself"};

  Laps laps;
  Explorer down(plan);
  for (Path& path : down.run({Path{.calls = 1}}, function, 0, *site)) {
    const Polynomial a = path.pop();
    const Polynomial b = path.pop();
    Lap lap{.path = std::move(path), .test = margin(test->comparison, a, b)};
    const bool counts = test->comparison != Comparison::equal && lap.test.known &&
                        lap.path.require_whole(a) && lap.path.require_whole(b);
    const char* failure = counts ? prove_lap(lap) : "its test does not compare a counter with a whole bound";
    if (failure == nullptr) laps.descent.push_back(std::move(lap));
    down.drop(failure);
  }
  laps.failure = down.failure;
  if (routine.tail_jump) return laps;
  for (Path& path : Explorer(plan).run({Path{}}, function, *site + 1, routine.body.size())) {
    if (Lap lap{.path = std::move(path)}; prove_lap(lap) == nullptr) laps.ascent.push_back(std::move(lap));
  }
  return laps;
}

}  // namespace burdiff::bur::c
