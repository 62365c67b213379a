// One way through a stretch of code, for whole numbers: when it is taken, and what it does.
#pragma once

#include "engines/bur/c/polynomial.h"

namespace burdiff::bur::c {

/// Its conditions suffice for the code to go this way, so it is always sound to forget a path.
struct Path {
  /// How many values it needs on each stack.
  std::array<std::uint32_t, 2> depths{};
  /// These must hold whole numbers.
  std::set<Place> whole;
  /// Each of these polynomials, plus its number, must not be negative.
  std::map<Polynomial::Terms, std::int64_t> guards;

  /// Slots are counted from where the top was at the start; those above it wrap around.
  std::map<Place, Polynomial> written;
  std::array<std::uint32_t, 2> tops{};
  /// Places whose first value may have gone into an unknown one.
  std::set<Place> obscured;

  /// Wrong coins aside. They mean nothing if it holds a loop.
  std::uint64_t calls = 0;
  std::vector<Step> steps;
  bool holds_loop = false;

  /// What a place holds, counted as `written` counts.
  [[nodiscard]] Polynomial final_value(Place place) const;
  /// These count slots from the present top.
  Polynomial get(Place place);
  void set(Place place, Polynomial value);
  Polynomial pop(Area area = Area::main);
  void push(Area area, Polynomial value);

  /// These add a condition, and return false if it cannot be met or told.
  bool require_whole(const Polynomial& value);
  bool require_not_negative(Polynomial value);

 private:
  Place locate(Place place);
};

/// A path through one level of a loop that can be taken again and again: all that it reads are counters.
struct Lap {
  Path path;
  /// Not negative if the level calls itself. Zero on the way back.
  Polynomial test;
  /// After k laps, every counter and guard is a polynomial in k of at most this degree.
  int degree = 0;
};

/// The laps of the code before a function's one self-call, and of the code after it.
struct Laps {
  std::vector<Lap> descent;
  std::vector<Lap> ascent;
  /// Why a path before the self-call is no lap, if one is not.
  const char* failure = nullptr;
};

/// It builds on the retry loops and laps of earlier functions.
Laps find_laps(const Plan& plan, std::uint32_t function);

}  // namespace burdiff::bur::c
