// Running Bur code on unknown values, to learn what it does whatever they are.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "engines/bur/syntax/ast.h"

namespace burdiff::bur::c {

struct Plan;

/// Where a value is kept. The first two also serve as indices into Effect::stacks.
enum class Area : std::uint8_t { main, math, variables };

/// A variable, or a slot of a stack: 0 is the top.
struct Place {
  Area area = Area::main;
  std::uint32_t index = 0;
  bool operator==(const Place&) const = default;
  bool operator<(const Place& other) const {
    return std::pair(area, index) < std::pair(other.area, other.index);
  }
};

struct Term {
  enum class Kind : std::uint8_t {
    constant,
    entry,    ///< What the place held at the start.
    moved,    ///< That, after steps of 1 and -1 that add up to `offset`.
    obscure,  ///< Anything else.
  };
  Kind kind = Kind::constant;
  double value = 0;
  Place place;
  int offset = 0;

  static Term entry_of(Place place) { return {.kind = Kind::entry, .place = place}; }
  [[nodiscard]] bool has_place() const { return kind == Kind::entry || kind == Kind::moved; }
  /// Whether the two are surely the same value.
  [[nodiscard]] bool same_as(const Term& other) const;
};

/// What a stretch of code does to the machine, in terms of what the machine held before.
struct Effect {
  struct Stack {
    std::uint32_t popped = 0;
    std::vector<Term> pushed;
    [[nodiscard]] int growth() const { return static_cast<int>(pushed.size()) - static_cast<int>(popped); }
  };
  std::array<Stack, 2> stacks;
  std::map<std::uint32_t, Term> variables;
  std::uint64_t calls = 0;

  /// What a place holds afterwards.
  [[nodiscard]] Term at(Place place) const;
  /// Every place that may have changed, as it is counted afterwards.
  [[nodiscard]] std::vector<Place> written() const;
  /// Makes it pop and push again all that `other` touches, so that the two can be compared place by place.
  void cover(const Effect& other);
};

/// How far below and above its first value a place was stepped.
struct Reach {
  int low = 0;
  int high = 0;
};

/// What must hold at the start for an Effect to be true. Emitted code checks it, and falls back if it fails.
struct Assumptions {
  std::set<Place> zero;
  /// Steps on these places must be exact.
  std::map<Place, Reach> stepped;
};

/// A call of a retry loop, taken whole.
struct Step {
  bool up = false;
  std::uint64_t calls_per_wrong_coin = 0;
};

/// It holds if left < right, or, unless it is strict, if left = right.
struct Bound {
  Term left;
  Term right;
  bool strict = false;
};

/// Counts through the ways in which a level's undecided comparisons can come out, as an odometer does.
struct Turns {
  struct Turn {
    int choice = 0;
    int choices = 0;
  };
  /// In the order in which the level meets them. An Executor adds those that it meets for the first time.
  std::vector<Turn> taken;

  /// Moves on to the next way. Returns false if there is none.
  bool advance();
};

/// Runs code on unknown values. Given a script of coins it follows that, and otherwise it takes coins only
/// through known retry loops.
class Executor {
 public:
  explicit Executor(const Plan& plan, std::optional<std::vector<bool>> coins = std::nullopt)
      : plan_(plan), coins_(std::move(coins)) {}

  /// Instructions `first` up to `last` of a function, and all that they call.
  void run(std::uint32_t function, std::size_t first, std::size_t last);

  Term pop(Area area = Area::main);
  /// Pops two values and compares them, if the answer is sure.
  std::optional<bool> decide(Comparison comparison);

  [[nodiscard]] bool used_all_coins() const { return next_coin_ == coins_->size(); }

  Effect effect;
  Assumptions assumptions;
  std::vector<Step> steps;
  /// Places whose first value went into an obscure term.
  std::set<Place> obscured;
  /// If set, it says how to settle comparisons that depend on the data, and `bounds` records what that
  /// assumes.
  Turns* turns = nullptr;
  std::vector<Bound> bounds;
  /// Why the code cannot be understood, or null.
  const char* failure = nullptr;

 private:
  void fail(const char* why);
  void push(Area area, const Term& term) { effect.stacks[static_cast<int>(area)].pushed.push_back(term); }
  [[nodiscard]] std::optional<double> value_of(const Term& term) const;
  Term obscure(const Term& source);
  Term shift(const Term& term, int direction);
  Term flip(const Term& term);
  Term divide(bool reversed);
  bool take_turn(Comparison comparison, Term a, Term b);
  void execute(const Operation& operation);
  void call(std::uint32_t function);
  void take_retry(std::uint32_t function);

  const Plan& plan_;
  std::optional<std::vector<bool>> coins_;
  std::size_t next_coin_ = 0;
  std::size_t next_turn_ = 0;
  /// These keep the analysis of one loop, and so of a whole program, linear.
  int instructions_left_ = 2000;
  int depth_left_ = 64;
};

}  // namespace burdiff::bur::c
