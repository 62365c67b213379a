// Blocks and Strings without end. Each is a way to get the element at an index.
//
// Some work an element out from its index alone, each time that they are asked. Others take steps, which may
// run code, and keep what those give. `1R@{J.*}m[3.-` is one of the first kind, which adds 3 to the index and
// asks one of the second, which asks a count.
#pragma once

#include "engines/burlesque/vm/buffer.h"
#include "engines/burlesque/vm/integer.h"

namespace burdiff::burlesque::vm {

class Machine;

/// Only the tag of a value tells whether it is a String, so one object may serve as both kinds.
class Endless : public Object {
 public:
  Endless(Budget& budget, std::size_t bytes);
  Endless(const Endless&) = delete;
  Endless& operator=(const Endless&) = delete;
  virtual ~Endless();

  /// Deletes it. Those that it alone holds wait their turn, so a chain of any length takes little native
  /// stack.
  static void release(Endless* endless);

  /// The index is an Int, and not negative.
  virtual Value at(Machine& machine, const Value& index) = 0;

 protected:
  [[nodiscard]] Budget& budget() const { return lease_.budget(); }

 private:
  Lease lease_;
  Endless* next_to_delete_ = nullptr;
};

/// Asks for an element, one level deeper. That may run code, so neither argument may lie on the stack.
Value ask(Machine& machine, const Value& endless, const Value& index);

inline Value ask(Machine& machine, const Value& endless, std::size_t index) {
  return ask(machine, endless, Value::of_size(index));
}

/// Asks for so many elements from `first` on, and gives them as a finite String or Block.
Value stretch_of(Machine& machine, const Value& endless, Value first, std::size_t count);

/// The endless value whose elements are what `element(machine, index)` gives.
template <typename Element>
Value by_index(Budget& budget, Tag tag, Element element) {
  class Indexed final : public Endless {
   public:
    Indexed(Budget& owner, Element&& given) : Endless(owner, sizeof(Indexed)), element_(std::move(given)) {}

    Value at(Machine& machine, const Value& index) override { return element_(machine, index); }

   private:
    Element element_;
  };
  return Value::make<Indexed>(tag, budget, std::move(element));
}

/// The elements that the steps of an endless value have given so far.
using Kept = Buffer<Value>;

/// The endless value that calls `step(machine, kept)`, which adds any number of elements, until it has the
/// one that is asked for. A step reaches only values older than this one, and what it makes of them, so it
/// never asks this one.
template <typename Step>
Value by_steps(Budget& budget, Tag tag, Step step) {
  class Stepped final : public Endless {
   public:
    Stepped(Budget& owner, Step&& given)
        : Endless(owner, sizeof(Stepped)), step_(std::move(given)), kept_(owner) {}

    Value at(Machine& machine, const Value& index) override {
      const std::size_t wanted = integer::count(index, SIZE_MAX);
      while (kept_.size() <= wanted) step_(machine, kept_);
      return kept_[wanted];
    }

   private:
    Step step_;
    Kept kept_;
  };
  return Value::make<Stepped>(tag, budget, std::move(step));
}

}  // namespace burdiff::burlesque::vm
