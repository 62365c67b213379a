// The stacks, variables, fuel and memory of one run.
#pragma once

#include <map>
#include <span>

#include "engines/burlesque/tree/value.h"
#include "engines/interface/engine.h"

namespace burdiff::burlesque::tree {

struct Signature;

/// Sees a run from outside. A call that ends the run is entered and never left.
class Watcher {
 public:
  virtual ~Watcher() = default;
  /// `signature` is null if none fits. The call `is_own` if the program makes it, and no other built-in.
  virtual void enter(Name name, const Signature* signature, bool is_own, const Row& stack) = 0;
  virtual void leave(const Row& stack) = 0;
  /// `taken` is the item that the marker takes, if any.
  virtual void mark(Marker marker, const Value* taken) = 0;
  virtual void call_variable(bool is_prelude) = 0;
  virtual void print(const Row& stack) = 0;
};

/// Every method may throw Stop. The stack is then the one on which the innermost code ran.
class Machine {
 public:
  /// What belongs to the whole run, whichever stack is in use.
  struct State {
    Row side;
    std::map<Value, Value, Before> variables;
    /// Code that runs apart lacks the prelude.
    bool has_prelude = true;
  };

  explicit Machine(const Request& request, Watcher* watcher = nullptr)
      : watcher_(watcher), fuel_(request.fuel), memory_limit_(request.limits.memory_bytes) {}

  Value value_of(const Item& item);
  Block values_of(const Items& items);

  void run_program(const Items& items);
  /// Runs a built-in's own code, which is free.
  void perform(std::u32string_view code);
  /// Takes a unit of fuel, and runs the code on the stack.
  void run_block(const Block& code);
  /// The same on another stack, which it gives back.
  Row run_on(Row stack, const Block& code);
  /// The same with a fresh state, which is then forgotten.
  Row run_apart(Row stack, const Block& code);
  /// The same with that state, whose size is given and kept up to date.
  Row run_with_state(State& state, std::uint64_t& bytes, Row stack, const Block& code);
  /// The result of a built-in that takes two values, on a stack of those alone.
  Value combine(Name name, Value a, Value b);

  void push(Value value);
  Value pop();
  Row take_stack();
  void push_all(Row values);
  Row copy_of_stack() const;

  void push_side(Value value);
  Value pop_side();
  void exchange_stacks() { std::swap(stack_, state_.side); }
  /// While a Map is on top of the side stack, it takes new values, and is asked first.
  void set_variable(Value key, Value value);
  /// Nil if it is not set.
  [[nodiscard]] Value variable(const Value& key) const;

  void spend_fuel(std::uint64_t units = 1);
  /// The bytes that the streams of endless values hold. They may outlive the machine.
  [[nodiscard]] const std::shared_ptr<std::uint64_t>& lazy_account() const { return lazy_bytes_; }

  /// To be called before so much is allocated.
  void need_bytes(double bytes) const;
  void need_int_bits(double bits) const;

  /// One more level of running code, for as long as it lives.
  class Level {
   public:
    explicit Level(Machine& machine);
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level();

   private:
    Machine& machine_;
  };

  /// Counts memory that is held outside any stack, for as long as it lives.
  class Holding {
   public:
    explicit Holding(Machine& machine) : machine_(machine) {}
    Holding(const Holding&) = delete;
    Holding& operator=(const Holding&) = delete;
    ~Holding() { machine_.memory_ -= held_; }
    void add(std::uint64_t bytes);

   private:
    Machine& machine_;
    std::uint64_t held_ = 0;
  };

  [[nodiscard]] const Row& stack() const { return stack_; }
  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] std::uint64_t fuel_used() const { return used_; }
  [[nodiscard]] std::uint64_t memory_limit() const { return memory_limit_; }
  /// Of the program's item that is running.
  [[nodiscard]] Position position() const { return position_; }

 private:
  void run(std::span<const Value> code);
  /// Whether it took the next item too.
  bool step(const Value& item, const Value* next);
  bool run_marker(Marker marker, const Value* next);
  /// For `#Q` and its like: the code to run in place of `rest`, if that changes.
  std::optional<Row> splice(const Value& item, std::span<const Value> rest);
  void call(Name name, bool is_own);
  void call_unknown(Name name);
  void apply(Name name, const Signature& signature);
  /// Among the variables, or else in the prelude. Null if it is in neither.
  [[nodiscard]] const Value* find_variable(const Value& key) const;

  Watcher* watcher_;
  std::uint64_t fuel_;
  std::uint64_t used_ = 0;
  std::uint64_t memory_limit_;
  std::uint64_t memory_ = 0;
  std::shared_ptr<std::uint64_t> lazy_bytes_ = std::make_shared<std::uint64_t>(0);
  std::size_t depth_ = 0;
  Position position_;
  Row stack_;
  State state_;
};

/// The values of a built-in's own code.
Block internal_code(std::u32string_view text);

}  // namespace burdiff::burlesque::tree
