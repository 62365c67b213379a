// Solves a loop. One trip is run on fresh symbols, which gives each value that it carries a recurrence:
//
//   ~@take ~$r! ~$d! @sub@ ~$r? ~$k! @inc@ ~$k? ~$d! ~$r! ‽[take* ;      r' = r - d, k' = k + 1, again if r'
//   >= d
//
// A value whose differences from trip to trip end in 0 is a polynomial in the number of the trip, by Newton's
// formula. The test's margin falls by the same amount on each trip, so the number of trips is a quotient:
// here r / d. The loop's effect is then that of its last trip, from the values that the formula gives for it.
// Code after the self-call is a second loop with as many trips.
#include <algorithm>
#include <array>
#include <tuple>

#include "engines/bur/vm/lifting/lifter.h"

namespace burdiff::bur::vm {

class LoopSolver {
 public:
  /// With a `site`, the code is a way down that goes on for as long as that self-call is made.
  LoopSolver(Lifter& outer, std::uint32_t function, std::span<const Instruction> code, const CallIf* site)
      : outer_(outer),
        algebra_(outer.algebra_),
        lifting_(outer.lifting_),
        function_(function),
        code_(code),
        site_(site) {}

  /// It returns the number of trips, which for a way back it is given.
  Polynomial solve(const Polynomial& trips) {
    const Trip trip = run_trip();
    return outer_.has_refused() ? trips : close(trip, trips, kMostAssumptions);
  }

  /// Of several self-calls, one is taken to be the loop and the others never to be made. The last is tried
  /// first.
  static void lift(Lifter& lifter, std::uint32_t function) {
    constexpr std::size_t kMostSites = 3;
    Lifting& lifting = lifter.lifting_;
    const std::span body(lifting.survey.program().functions[function].body);
    const std::vector<std::size_t>& sites = lifting.survey.of(function).self_calls;
    if (sites.size() > kMostSites) return lifter.refuse("it calls itself from many places");
    const Summary before = sites.size() > 1 ? lifter.summary : Summary{};
    const std::size_t facts = lifter.facts_.size();
    for (std::size_t i = sites.size(); i-- > 0;) {
      const auto* site = std::get_if<CallIf>(&body[sites[i]].operation);
      if (site == nullptr) return lifter.refuse("it always calls itself");
      const Polynomial trips = LoopSolver(lifter, function, body.first(sites[i]), site).solve(0);
      if (!lifter.has_refused() && sites[i] + 1 < body.size())
        LoopSolver(lifter, function, body.subspan(sites[i] + 1), nullptr).solve(trips);
      if (!lifter.has_refused() || i == 0) return;
      lifting.refusal = nullptr;
      lifter.summary = before;
      lifter.facts_.resize(facts);
    }
  }

 private:
  static constexpr int kMostAssumptions = 3;
  static constexpr int kHighestDegree = 3;
  /// What a counted loop is worth, in retry loops.
  static constexpr std::size_t kLoopRetries = 100;

  struct Trip {
    Summary effect;
    /// 1 or 0, for whether another trip follows.
    Polynomial again;
    /// For each of `carried_`.
    std::vector<Polynomial> next;
  };

  Trip run_trip() {
    Lifter lifter(outer_, function_);
    for (const Instruction& instruction : code_) {
      const auto* other_site = std::get_if<CallIf>(&instruction.operation);
      if (lifter.has_refused()) break;
      if (callee_of(instruction.operation) != function_) {
        lifter.perform(instruction);
      } else if (other_site != nullptr) {
        lifter.require_true(1 - lifter.test(other_site->comparison));
      } else {
        lifter.refuse("it always calls itself");
      }
    }
    Trip trip{.again = site_ != nullptr && !lifter.has_refused() ? lifter.test(site_->comparison) : 1};
    if (lifter.summary.stack.size() != lifter.summary.popped || !lifter.summary.math.empty())
      lifter.refuse("a trip changes the height of a stack");
    carried_ = lifter.carried;
    for (const Lifter::Carried& each : carried_) {
      if (lifter.has_refused()) break;
      const Value next = each.is_on_stack ? lifter.below_top(each.place) : lifter.load(each.place);
      if (each.start.fraction && !next.fraction && !each.start.fraction->literal_bits) {
        // A quotient that the loop counts up from must be whole from the start.
        outer_.make_whole(each);
        return outer_.has_refused() ? trip : run_trip();
      }
      if (!next.has_fraction_of(each.start)) lifter.refuse("a trip divides what the next one reads");
      trip.next.push_back(next.whole);
    }
    trip.effect = std::move(lifter.summary);
    return trip;
  }

  static Trip rewritten(Trip trip, const std::function<Polynomial(const Polynomial&)>& rewrite) {
    const auto rewrite_value = [&](Value& value) {
      value.whole = rewrite(value.whole);
      if (!value.fraction || value.fraction->literal_bits) return;
      value.fraction = std::make_shared<const Fraction>(
          Fraction{rewrite(value.fraction->numerator), rewrite(value.fraction->denominator)});
    };
    for (Value& value : trip.effect.stack) rewrite_value(value);
    for (auto& [variable, value] : trip.effect.variables) rewrite_value(value);
    for (auto* list : {&trip.effect.guards, &trip.effect.ranges, &trip.next}) {
      for (Polynomial& each : *list) each = rewrite(each);
    }
    trip.again = rewrite(trip.again);
    return trip;
  }

  /// Replacing an atom can bring it back, as when [n - [n > 0] > 0] becomes [n > 0], so it is done twice.
  Trip with(const Trip& trip, Atom atom, const Polynomial& value) {
    Substitution substitution(algebra_);
    substitution.set(atom, value);
    return rewritten(trip, [&](const Polynomial& each) { return substitution(substitution(each)); });
  }

  /// Puts a value in the place of each carried symbol.
  Substitution from(const std::function<Polynomial(std::size_t)>& value_of) {
    Substitution substitution(algebra_);
    for (std::size_t i = 0; i < carried_.size(); ++i) {
      if (const std::optional<Atom> symbol = carried_[i].start.whole.as_atom())
        substitution.set(*symbol, value_of(i));
    }
    return substitution;
  }

  Substitution first_trip() {
    return from([&](std::size_t i) { return carried_[i].first.whole; });
  }

  /// The least indicator that differs from trip to trip, apart from the one that is the loop's own test.
  std::optional<Atom> varying_indicator(const Trip& trip) {
    Substitution next = from([&](std::size_t i) { return trip.next[i]; });
    std::optional<Atom> least;
    const std::function<void(Atom)> look = [&](Atom atom) {
      const Meaning& what = algebra_.meaning(atom);
      if (what.is_symbol() || !next.changes(atom)) return;
      if (is_indicator(atom)) least = std::min(least.value_or(atom), atom);
      what.a.for_each_atom(look);
      what.b.for_each_atom(look);
    };
    for (const auto* list : {&trip.next, &trip.effect.guards, &trip.effect.ranges}) {
      for (const Polynomial& each : *list) each.for_each_atom(look);
    }
    const std::optional<Atom> own = (trip.again.constant() == 1 ? 1 - trip.again : trip.again).as_atom();
    (own ? algebra_.meaning(*own).a : trip.again).for_each_atom(look);
    return least;
  }

  /// Tries to close the loop on the assumption that a condition is the same on every trip. A loop that tests
  /// first has such a condition around its work. If that fails on the first trip it is the only one, and the
  /// two cases are merged.
  Polynomial close_assuming(const Trip& trip, const Polynomial& trips, Atom indicator, int assumptions) {
    const Summary before = outer_.summary;
    const std::vector<Polynomial> facts = outer_.facts_;
    const bool is_equality = algebra_.meaning(indicator).kind == Meaning::Kind::zero;
    const std::array cases{with(trip, indicator, 0), with(trip, indicator, 1)};
    // The likelier case is the one in which the loop goes on, two values are unequal, and more is done.
    const auto likelihood = [&](int truth) {
      std::size_t changes = 0;
      for (std::size_t i = 0; i < carried_.size(); ++i)
        changes += cases[truth].next[i] != carried_[i].start.whole ? 1 : 0;
      return std::tuple(cases[truth].again != 0, is_equality && truth == 0, changes);
    };
    const int likelier = likelihood(0) > likelihood(1) ? 0 : 1;
    Polynomial count;
    for (const int truth : {likelier, 1 - likelier}) {
      // A loop that makes one trip needs no formula, and one that guards for that would be of no use to its
      // callers.
      if (truth != likelier && cases[truth].again == 0) break;
      lifting_.refusal = nullptr;
      outer_.summary = before;
      outer_.facts_ = facts;
      const Polynomial holds =
          truth == 1 ? Polynomial::of_atom(indicator) : 1 - Polynomial::of_atom(indicator);
      Trip usual = cases[truth];
      const Trip& other = cases[1 - truth];
      if (is_equality && truth == 1) {
        usual.effect.guards.push_back(algebra_.meaning(indicator).a);
        usual.effect.guards.push_back(-algebra_.meaning(indicator).a);
      } else {
        usual.effect.guards.push_back(algebra_.margin_of(holds).value_or(holds) - 1);
      }
      if (other.again != 0) {
        count = close(usual, trips, assumptions);
      } else {
        Substitution first = first_trip();
        const Polynomial is_usual = first(holds);
        count = 1;
        outer_.branch(
            is_usual, [&] { count = close(usual, trips, assumptions); },
            [&] { apply(rewritten(other, std::ref(first)).effect); });
        count = 1 + is_usual * (count - 1);
      }
      if (!outer_.has_refused()) break;
    }
    return count;
  }

  /// A place that each trip sets to a constant, or to a copy of another, has no recurrence of its own. If it
  /// starts as a trip would have left it, it can be read as that.
  Trip without_copies(Trip trip) {
    for (std::size_t i = 0; i < carried_.size(); ++i) {
      const std::optional<Atom> symbol = carried_[i].start.whole.as_atom();
      Substitution next = from([&](std::size_t each) { return trip.next[each]; });
      if (!symbol || !next.changes(*symbol) || trip.next[i].factor_of(monomial_of(*symbol)) != 0) continue;
      std::optional<Polynomial> copied;
      if (next(trip.next[i]) == trip.next[i]) copied = trip.next[i];
      for (std::size_t other = 0; other < carried_.size() && !copied; ++other) {
        const Polynomial offset = trip.next[i] - trip.next[other];
        if (other != i && offset.is_constant()) copied = carried_[other].start.whole + offset;
      }
      if (!copied) continue;
      const Polynomial gap = carried_[i].first.whole - first_trip()(*copied);
      outer_.require_range(carried_[i].first.whole);
      outer_.require(gap);
      outer_.require(-gap);
      trip = with(trip, *symbol, *copied);
      trip.next[i] = carried_[i].start.whole;
    }
    return trip;
  }

  /// The number of trips: the first, and then one for each that the margin of the test allows.
  Polynomial count_trips(const Trip& trip, Substitution& next, Substitution& first) {
    if (trip.again == 0) return 1;
    std::optional<Polynomial> margin = algebra_.margin_of(trip.again);
    const std::optional<Atom> equality = (1 - trip.again).as_atom();
    if (!margin && equality) {
      // It goes on until two values meet, which they will if the gap closes by one a trip.
      const Polynomial& gap = algebra_.meaning(*equality).a;
      if (const Polynomial fall = gap - next(gap); fall == 1 || fall == -1) margin = gap * fall;
    }
    const Polynomial fall = margin ? *margin - next(*margin) : 0;
    if (fall == 0 || fall.is_unknown() || next(fall) != fall) {
      outer_.refuse("its test does not come closer by the same amount on each trip");
      return 1;
    }
    const Polynomial stride = first(fall);
    const Polynomial gap = first(*margin) + stride;
    outer_.require(stride - 1);
    outer_.require(gap - 1);
    return algebra_.floor(gap + stride - 1, stride);
  }

  /// Newton's formula, for the start of the trip with this number.
  Polynomial value_at(Polynomial value, const Polynomial& trip, Substitution& next, Substitution& first) {
    Polynomial sum;
    Polynomial falling_power = 1;
    for (int order = 0, factorial = 1; value != 0; factorial *= ++order) {
      if (order > kHighestDegree || value.is_unknown()) {
        outer_.refuse("a value that it carries is no polynomial in the number of the trip");
        break;
      }
      sum = sum + first(value) * algebra_.floor(falling_power, factorial);
      falling_power = falling_power * (trip - order);
      value = next(value) - value;
    }
    return sum;
  }

  /// The ways to see a polynomial at the first trip, at the last, and a trip later.
  struct Course {
    Substitution& next;
    Substitution& first;
    Substitution& last;
    /// What is known to hold on every trip.
    std::vector<Polynomial> facts;

    Polynomial change_of(const Polynomial& value) { return next(value) - value; }
    bool is_linear(const Polynomial& value) {
      const Polynomial change = change_of(value);
      return !change.is_unknown() && next(change) == change;
    }
  };

  /// Guards that a value never falls, unless it can be shown that it never rises. It returns which it is.
  bool require_monotone(const Polynomial& value, Course& course, int degree) {
    const Polynomial change = course.change_of(value);
    if (algebra_.is_nonnegative(-change, course.facts)) return false;
    require_throughout(change, course, degree - 1);
    return true;
  }

  void require_throughout(const Polynomial& guard, Course& course, int degree) {
    if (algebra_.is_nonnegative(guard, course.facts)) return;
    const std::optional<Atom> equality = (-guard).as_atom();
    if (course.is_linear(guard)) {
      outer_.require(course.first(guard));
      outer_.require(course.last(guard));
      course.facts.push_back(guard);
    } else if (equality && algebra_.meaning(*equality).kind == Meaning::Kind::zero &&
               course.is_linear(algebra_.meaning(*equality).a)) {
      // Two values never meet if they are in the same order at both ends.
      const Polynomial first = course.first(algebra_.meaning(*equality).a);
      const Polynomial last = course.last(algebra_.meaning(*equality).a);
      outer_.require(algebra_.positive(first) * algebra_.positive(last) +
                     algebra_.positive(-first) * algebra_.positive(-last) - 1);
    } else if (degree > 1 && !guard.is_unknown()) {
      outer_.require(require_monotone(guard, course, degree) ? course.first(guard) : course.last(guard));
    } else {
      outer_.refuse("it cannot tell that every trip goes the same way");
    }
  }

  /// A value that is not linear is bounded term by term, with each factor at the larger of its two ends.
  void require_range_throughout(const Polynomial& range, Course& course) {
    if (course.is_linear(range)) {
      outer_.require_range(course.first(range));
      return outer_.require_range(course.last(range));
    }
    Polynomial bound;
    for (const Polynomial::Term& term : range.terms()) {
      Polynomial product = std::abs(term.factor);
      for (Monomial rest = term.monomial; rest != 0; rest = other_atoms(rest)) {
        const Polynomial factor = Polynomial::of_atom(first_atom(rest));
        if (!course.is_linear(factor)) require_monotone(factor, course, kHighestDegree);
        product = product * algebra_.largest(course.first(factor), course.last(factor));
      }
      bound = bound + product;
    }
    outer_.require_range(range.is_unknown() ? range : bound);
  }

  void apply(const Summary& effect) {
    for (const Polynomial& guard : effect.guards) outer_.require(guard);
    for (const Polynomial& range : effect.ranges) outer_.require_range(range);
    for (std::size_t i = 0; i < effect.popped; ++i) outer_.pop();
    outer_.summary.stack.insert(outer_.summary.stack.end(), effect.stack.begin(), effect.stack.end());
    for (const auto& [variable, value] : effect.variables) outer_.summary.set(variable, value);
    outer_.summary.retries += effect.retries > 0 ? kLoopRetries : 0;
  }

  Polynomial close(const Trip& given, Polynomial trips, int assumptions) {
    if (const std::optional<Atom> indicator = varying_indicator(given)) {
      // A call site that is never taken leaves a guard on its indicator, which needs no assumption.
      const bool is_only_guarded =
          std::ranges::count(given.effect.guards, -Polynomial::of_atom(*indicator)) > 0;
      const auto mentions_it = [&](const Polynomial& each) { return each.greatest_atom() >= *indicator; };
      if (assumptions > 0 && (!is_only_guarded || std::ranges::any_of(given.next, mentions_it)))
        return close_assuming(given, trips, *indicator, assumptions - 1);
    }
    Trip trip = without_copies(given);
    Substitution next = from([&](std::size_t i) { return trip.next[i]; });
    Substitution first = first_trip();
    if (site_ != nullptr) trips = count_trips(trip, next, first);
    Substitution last =
        from([&](std::size_t i) { return value_at(carried_[i].start.whole, trips - 1, next, first); });
    if (outer_.has_refused()) return trips;

    Course course{next, first, last, outer_.facts_};
    // The linear guards go first, because the others are shown with their help.
    std::stable_partition(trip.effect.guards.begin(), trip.effect.guards.end(),
                          [&](const Polynomial& guard) { return course.is_linear(guard); });
    for (const Polynomial& guard : std::exchange(trip.effect.guards, {}))
      require_throughout(guard, course, kHighestDegree);
    for (const Polynomial& range : std::exchange(trip.effect.ranges, {}))
      require_range_throughout(range, course);
    trip.next.clear();
    trip.again = 0;
    if (!outer_.has_refused()) apply(rewritten(trip, std::ref(last)).effect);
    return trips;
  }

  Lifter& outer_;
  Algebra& algebra_;
  Lifting& lifting_;
  std::uint32_t function_;
  std::span<const Instruction> code_;
  const CallIf* site_;
  std::vector<Lifter::Carried> carried_;
};

void lift_loop(Lifter& lifter, std::uint32_t function) { LoopSolver::lift(lifter, function); }

}  // namespace burdiff::bur::vm
