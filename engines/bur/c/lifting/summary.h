// Bur lifted to arithmetic. A summary says what a stretch of code does to the stacks and variables, as
// formulas in what they held at its start. It is true if its guards hold. It says nothing of calls and coins,
// so only a run that owes its coins can use it (see runtime/credit.c).
//
//     ~@move @down@ ~$b? @up@ ~$b! #0! ~$b! ‽(move* ;      a b -- a + 1 + max(b - 1, 0), b - 1 - max(b - 1,
//     0)
//     ~@add ~$b? ~$b! #0! ~$b! ‽(move* ~$b? ;              a b -- a + max(b, 0)
//
// The summariser follows a function's instructions in a Trace, and applies the summaries of what it calls.
// For a loop it summarises one level, and then finds a closed form for all levels, or else keeps the level as
// an integer loop. The writer turns a summary into a C function that changes nothing unless every guard
// holds.
#pragma once

#include "engines/bur/c/lifting/algebra.h"

namespace burdiff::bur::c {

/// A double, described by whole numbers. Of a fraction, they tell just enough to compare it with a whole
/// number and to step it towards zero, which is all that cutting off the fraction needs.
struct Value {
  Polynomial floor;
  /// 1 if the value lies above its floor, and 0 if it is whole.
  Polynomial excess;
  /// The floor that a fraction had when it was made. Steps between -1 and this keep it a fraction.
  Polynomial highest;

  [[nodiscard]] bool may_be_fraction() const { return excess != 0; }
  Polynomial& operator[](Part part) {
    return part == Part::floor ? floor : part == Part::excess ? excess : highest;
  }
  bool operator==(const Value&) const = default;
};

/// If all of `when` are true, `holds` must be.
struct Guard {
  std::vector<Condition> when;
  Condition holds;
  bool operator==(const Guard&) const = default;
};

struct Summary {
  /// The places that may hold fractions at the start. All other inputs are whole.
  std::set<Place> fractions;
  /// How many values it needs on each stack.
  std::array<std::uint32_t, 2> depths{};
  /// How many values each stack gains. It may be negative.
  std::array<int, 2> growth{};
  /// Slots are counted from where the top was at the start, and the indices of those above it wrap around.
  std::map<Place, Value> written;
  /// In the program's order, so that no integer loop starts on values that a guard would have refused.
  std::vector<Guard> guards;
  /// Only for one level of a loop: whether another level follows.
  std::optional<Condition> again;
};

/// A loop with no closed form, whose levels run on 64-bit integers.
struct IntegerLoop {
  /// The first `inputs` of them are read. The others are only written.
  std::vector<Cell> cells;
  std::size_t inputs = 0;
  /// What a level leaves in each cell.
  std::vector<Polynomial> next;
  std::vector<Guard> guards;
  Condition again;
};

}  // namespace burdiff::bur::c
