// Solves a loop by forward differences. Let Δf be how much one level changes the formula f. If the
// differences of f come to an end, then at level k it is f + k Δf + C(k, 2) Δ²f + ..., where all is taken at
// level 0. The loop's test must change by a fixed amount, so that one division gives the number of levels.
#include <algorithm>

#include "engines/bur/c/lifting/loops.h"
#include "engines/bur/c/lifting/substitution.h"
#include "engines/bur/c/lifting/trace.h"

namespace burdiff::bur::c {
namespace {

constexpr std::size_t kHighestDegree = 4;
/// How many layers of conditional calls are looked through.
constexpr int kMostLayers = 4;

/// A formula and its differences, up to the last that is not zero.
using Series = std::vector<Polynomial>;

class Solver {
 public:
  Solver(Algebra& algebra, const Summary& level) : algebra_(algebra), original_(level), level_(level) {}

  Summary solve() {
    for (int layer = 0; layer < kMostLayers && follow_test();) ++layer;
    const std::map<Place, Polynomial> followers = find_followers();
    if (followers.empty()) return solve_recurrences();
    // The first level runs by itself. In the later ones, each follower gives way to its formula.
    Trace later(algebra_, level_.fractions);
    for (const auto& [place, formula] : followers) later.set(place, {formula});
    later.apply(original_);
    const Summary later_level = later.finish();
    Solver rest(algebra_, later_level);
    for (int layer = 0; layer < kMostLayers && rest.follow_test();) ++layer;

    Trace whole(algebra_, level_.fractions);
    whole.apply(original_);
    const Condition goes_on = original_.again.value_or(Condition{});
    Trace going_on = whole.branch(goes_on);
    going_on.apply(rest.solve_recurrences());
    whole.join(goes_on, going_on);
    Summary summary = whole.finish();
    summary.again.reset();
    return summary;
  }

 private:
  /// A follower is a place that a level reads, and then sets from counters alone, as in `previous = i`. From
  /// the second level on it holds a formula in those counters, which this returns.
  std::map<Place, Polynomial> find_followers() {
    std::map<Place, Polynomial> followers;
    const auto stride = [&](Cell cell) { return next_value(algebra_, level_, cell) - algebra_.input(cell); };
    const Facts none;
    Substitution earlier(algebra_, none, [&](Cell cell) { return algebra_.input(cell) - stride(cell); });
    for (const Cell& cell : cells_read_by(algebra_, original_)) {
      const Polynomial next = next_value(algebra_, level_, cell);
      std::set<Cell> sources;
      algebra_.add_inputs(next, sources);
      if (level_.fractions.contains(cell.first) || sources.contains(cell) ||
          algebra_.holds(next, {Atom::Kind::unknown, Atom::Kind::whole}))
        continue;
      if (std::none_of(sources.begin(), sources.end(), [&](Cell source) { return varies(stride(source)); }))
        followers[cell.first] = earlier(next);
    }
    return followers;
  }

  Summary solve_recurrences() {
    const bool last_level_differs = !tests_.empty();
    for (int layer = 0; layer < kMostLayers && assume_counts_are_not_negative();) ++layer;
    tests_.push_back(again());

    Trace whole(algebra_, level_.fractions);
    const Polynomial repeats = count_repeats(whole);
    if (last_level_differs) {
      const Condition repeats_at_all = algebra_.simplified({repeats - 1});
      Trace repeating = whole.branch(repeats_at_all);
      for (const Guard& guard : level_.guards) require_up_to(repeating, guard, repeats - 1);
      whole.join(repeats_at_all, repeating);
    } else {
      for (const Guard& guard : level_.guards) require_up_to(whole, guard, repeats);
    }
    // Only what a level reads is brought up to date, since the last level writes all the rest.
    for (const Cell& cell : cells_read_by(algebra_, original_)) {
      Value value = whole.get(cell.first);
      value[cell.second] = at_level(series_of(algebra_.input(cell)), repeats);
      whole.set(cell.first, std::move(value));
    }
    whole.apply(last_level_differs ? original_ : level_);
    Summary summary = whole.finish();
    const std::optional<Condition> goes_on = std::exchange(summary.again, std::nullopt);
    if (goes_on && last_level_differs && has_assumed_) summary.guards.push_back({{}, goes_on->negated()});
    return summary;
  }

  [[nodiscard]] Condition again() const { return level_.again.value_or(Condition{}); }

  bool varies(const Polynomial& value) { return changes(algebra_, level_, value); }

  Summary level_given(const Condition& condition) {
    Trace trace(algebra_, level_.fractions);
    trace.assume(condition);
    trace.apply(level_);
    return trace.finish();
  }

  /// Whether the level is surely the last if the condition holds.
  bool ends_loop(const Condition& condition) {
    const Facts facts = Facts().with(condition);
    Substitution same(algebra_, facts, [this](Cell cell) { return algebra_.input(cell); });
    return algebra_.decide(same(again()), facts) == false;
  }

  /// A loop that tests first does its work in a conditional call, which every level but the last must make.
  /// This finds such a call's test, and narrows the level down to the case in which it is true.
  bool follow_test() {
    std::vector<Condition> candidates;
    const auto consider = [&](const Polynomial& value) {
      for (const AtomId each : value.atoms()) {
        const Atom& atom = algebra_[each];
        if (atom.kind == Atom::Kind::choice && varies(atom.operands[0]))
          candidates.insert(candidates.end(), {atom.test(), atom.test().negated()});
      }
    };
    consider(again().value);
    for (const auto& [place, value] : level_.written) consider(value.floor);
    const auto found = std::find_if(candidates.begin(), candidates.end(),
                                    [&](const Condition& test) { return ends_loop(test.negated()); });
    if (found == candidates.end()) return false;
    tests_.push_back(*found);
    level_ = level_given(*found);
    return true;
  }

  /// An inner loop that runs max(i, 0) times is a polynomial in i only while i is not negative. This makes a
  /// guard of that for each such i that changes.
  bool assume_counts_are_not_negative() {
    std::set<AtomId> atoms;
    const auto consider = [&](const Polynomial& value) {
      for (const AtomId atom : value.atoms()) {
        if (algebra_[atom].kind == Atom::Kind::input || !varies(Polynomial::of(atom))) continue;
        if (algebra_[atom].kind != Atom::Kind::positive_part)
          throw Unliftable{"it divides, or takes a branch, on a value that changes from level to level"};
        atoms.insert(atom);
      }
    };
    consider(again().value);
    for (const Cell& cell : cells_read_by(algebra_, level_)) consider(next_value(algebra_, level_, cell));
    for (const Guard& guard : level_.guards) consider(guard.holds.value);
    if (atoms.empty()) return false;
    // The lowest number is an innermost atom. Those around it are simplified first, and wait for their turn.
    Trace trace(algebra_, level_.fractions);
    for (const AtomId atom : atoms) {
      if (algebra_[atom].height == algebra_[*atoms.begin()].height)
        trace.require({algebra_[atom].operands[0]});
    }
    trace.apply(level_);
    level_ = trace.finish();
    return has_assumed_ = true;
  }

  Series series_of(Polynomial value) {
    Series series;
    do {
      if (series.size() > kHighestDegree)
        throw Unliftable{"a value that it carries is no polynomial in the number of levels"};
      series.push_back(value);
      value = change_in(algebra_, level_, value);
    } while (value != 0);
    return series;
  }

  Polynomial at_level(const Series& series, const Polynomial& level, std::size_t order = 0) {
    Polynomial sum;
    for (std::size_t i = order; i < series.size(); ++i)
      sum = sum + algebra_.product(series[i], algebra_.binomial(level, i - order));
    return algebra_.with_remainders(std::move(sum));
  }

  /// How many levels pass a test that changes by `change` a level. It may be negative if none does.
  Polynomial levels_passing(Trace& whole, const Condition& test, const Polynomial& change) {
    if (test.is == Condition::Is::not_zero && (change == 1 || change == -1)) {
      Polynomial levels = -(test.value * change);
      whole.require({levels});
      return levels;
    }
    if (test.is != Condition::Is::not_negative) throw Unliftable{"its test for equality may be stepped over"};
    const Polynomial fall = -change;
    whole.require(algebra_.simplified({fall - 1}));
    // Multiples of the divisor leave the dividend, so that a remainder by subtraction comes out as a % b.
    const auto [multiple, rest] = test.value.divided_by(fall);
    if (multiple.constant()) return algebra_.quotient(rest, fall) + multiple + 1;
    return algebra_.quotient(test.value + fall, fall);
  }

  /// How many levels are followed by another.
  Polynomial count_repeats(Trace& whole) {
    std::optional<Polynomial> least;
    std::vector<Condition> lasting;
    for (const Condition& test : tests_) {
      const Series series = series_of(test.value);
      if (series.size() > 2) throw Unliftable{"its test does not change by a fixed amount"};
      if (series.size() == 1 || (test.is == Condition::Is::not_negative && series[1].constant() > 0)) {
        lasting.push_back(test);
        continue;
      }
      const Polynomial levels = levels_passing(whole, test, series[1]);
      least = least ? *least - algebra_.positive_part(*least - levels, whole.facts()) : levels;
    }
    if (!least) throw Unliftable{"nothing counts towards its end"};
    Polynomial repeats = algebra_.positive_part(*least, whole.facts());
    for (const Condition& test : lasting) repeats = algebra_.choice(test, repeats, 0, whole.facts());
    return repeats;
  }

  /// Requires a guard at levels 0 to `last`. The two ends suffice if none of its differences changes sign.
  void require_up_to(Trace& trace, const Guard& guard, const Polynomial& last) {
    std::vector<Condition> when;
    for (const Condition& test : guard.when) {
      if (!varies(test.value)) when.push_back(test);
    }
    const Series series = series_of(guard.holds.value);
    const auto require = [&](std::vector<Condition> tests, const Condition& holds) {
      Facts facts = trace.facts();
      for (const Condition& test : tests) {
        if (algebra_.decide(test, facts) == false) return;
        facts.add(test);
      }
      trace.require(std::move(tests), holds, facts);
    };
    require(when, guard.holds);
    if (series.size() == 1) return;
    if (guard.holds.is == Condition::Is::defined) {
      for (const Polynomial& difference : series) trace.require_defined(difference, when);
      return;
    }
    if (guard.holds.is == Condition::Is::not_zero) {
      if (series.size() > 2) throw Unliftable{"a guard may fail in the middle of it"};
      for (const int sign : {1, -1}) {
        std::vector<Condition> tests = when;
        tests.push_back({series[0] * sign - 1});
        require(std::move(tests), {at_level(series, last) * sign - 1});
      }
      return;
    }
    require(when, {at_level(series, last), guard.holds.is});
    for (std::size_t order = 1; order + 1 < series.size(); ++order) {
      const Polynomial end = last - static_cast<std::int64_t>(order);
      for (const int sign : {1, -1}) {
        std::vector<Condition> tests = when;
        tests.insert(tests.end(), {{end}, {series[order] * sign - 1}});
        require(std::move(tests), {at_level(series, end, order) * sign});
      }
    }
  }

  Algebra& algebra_;
  const Summary& original_;
  /// The level as it is under the tests and assumptions that have been found.
  Summary level_;
  /// Another level follows if all of these are true.
  std::vector<Condition> tests_;
  bool has_assumed_ = false;
};

}  // namespace

Summary closed_form_of(Algebra& algebra, const Summary& level) {
  // The order of the guards changes, so none of them may run an integer loop.
  for (const Guard& guard : level.guards) {
    if (algebra.holds(guard.holds.value, {Atom::Kind::loop}))
      throw Unliftable{"it holds a loop that has none"};
  }
  return Solver(algebra, level).solve();
}

}  // namespace burdiff::bur::c
