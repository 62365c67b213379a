#pragma once

#include "engines/bur/c/lifting/summary.h"

namespace burdiff::bur::c {

/// A summary in the making: the machine's state at some point of the code, and what is known there.
class Trace {
 public:
  Trace(Algebra& algebra, std::set<Place> fractions)
      : algebra_(algebra), summary_{.fractions = std::move(fractions)} {}

  // These count slots from the present top.
  Value get(Place place);
  void set(Place place, Value value) { summary_.written[locate(place)] = std::move(value); }
  Value pop(Area area = Area::main);
  void push(Area area, Value value);
  /// How many values the main stack has gained, and how many of those that it had at the start were needed.
  [[nodiscard]] int growth() const { return summary_.growth[0]; }
  [[nodiscard]] std::uint32_t depth() const { return summary_.depths[0]; }
  /// The places that may now hold a fraction.
  [[nodiscard]] std::set<Place> fractions() const;

  /// Adds a guard, unless it is known to hold. Throws Unliftable if it never can.
  void require(const Condition& holds) { require({}, holds, facts_); }
  /// `facts` are this trace's, with `when` added.
  void require(std::vector<Condition> when, const Condition& holds, const Facts& facts);
  /// To be called for a value that is compared or calculated with, since its atoms may cancel out later.
  void require_defined(const Polynomial& value, const std::vector<Condition>& when = {});
  /// Takes a condition for granted, with no guard.
  void assume(const Condition& condition) { facts_.add(condition); }
  [[nodiscard]] const Facts& facts() const { return facts_; }

  /// Does what the summary says, and takes on its guards.
  void apply(const Summary& other);

  /// A trace for code that runs only if the test is true. join() merges it back.
  [[nodiscard]] Trace branch(const Condition& test) const;
  /// `skips_loop` says that the test only keeps a loop from running when its count is not positive.
  void join(const Condition& test, const Trace& taken, bool skips_loop = false);

  /// Drops the guards that later ones imply, and the places that hold what they held at first.
  Summary finish();

 private:
  Place locate(Place place);
  [[nodiscard]] Value located(Place place) const;
  [[nodiscard]] Value at_start(Place place) const;
  [[nodiscard]] bool hardly_ever_fails(const Condition& condition) const;
  void add_guard(Guard guard);

  Algebra& algebra_;
  Summary summary_;
  Facts facts_;
};

}  // namespace burdiff::bur::c
