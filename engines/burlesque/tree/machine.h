// The stack, fuel and memory of one run.
#pragma once

#include "engines/burlesque/tree/value.h"
#include "engines/interface/engine.h"

namespace burdiff::burlesque::tree {

struct Signature;

/// Sees a run from outside. A call that ends the run is entered and never left.
class Watcher {
 public:
  virtual ~Watcher() = default;
  /// `signature` is null if none fits.
  virtual void enter(Name name, const Signature* signature, const std::vector<Value>& stack) = 0;
  virtual void leave(const std::vector<Value>& stack) = 0;
  virtual void print(const std::vector<Value>& stack) = 0;
};

/// Every method may throw Stop.
class Machine {
 public:
  explicit Machine(const Request& request, Watcher* watcher = nullptr)
      : watcher_(watcher), fuel_(request.fuel), memory_limit_(request.limits.memory_bytes) {}

  Value value_of(const Item& item);
  Block values_of(const Items& items);

  /// Calls a built-in, pushes what a quoted value holds, and pushes any other value.
  void run(Value item);
  void run_text(std::u32string_view code);
  void push(Value value);
  Value pop();

  /// Runs `code` on a stack of each element alone.
  Block map(std::vector<Value> elements, const Block& code);
  /// The result of a built-in that takes two values and leaves one.
  Value combine(Name name, Value a, Value b);
  void spend_fuel();

  /// To be called before so much is allocated.
  void need_bytes(double bytes) const;
  void need_int_bits(double bits) const;

  /// One more level of mapping, for as long as it lives.
  class Level {
   public:
    explicit Level(Machine& machine);
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level();
    /// Counts memory that the level holds outside any stack.
    void hold(std::uint64_t bytes);

   private:
    Machine& machine_;
    std::uint64_t held_ = 0;
  };

  [[nodiscard]] const std::vector<Value>& stack() const { return stack_; }
  [[nodiscard]] std::uint64_t fuel_used() const { return used_; }

 private:
  void call(Name name);
  void apply(const Signature& signature);

  Watcher* watcher_;
  std::uint64_t fuel_;
  std::uint64_t used_ = 0;
  std::uint64_t memory_limit_;
  std::uint64_t memory_ = 0;
  std::size_t depth_ = 0;
  std::vector<Value> stack_;
};

}  // namespace burdiff::burlesque::tree
