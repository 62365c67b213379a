// The elements of endless values, which are worked out when they are asked for.
#pragma once

#include <functional>

#include "engines/burlesque/tree/machine.h"

namespace burdiff::burlesque::tree {

/// Copies of an endless value share one stream. What it holds counts against the run's memory while it lives.
class Stream {
 public:
  /// Gives the element at any index, each time that it is asked.
  using Formula = std::function<Value(Machine&, const Int& index)>;
  /// Makes the next elements, which may be none. They are kept, so each is made once.
  using Step = std::function<Row(Machine&, Stream&)>;

  /// `sources` are the values that the function holds on to.
  Stream(Machine& machine, std::variant<Formula, Step> maker, std::span<const Value* const> sources);
  Stream(const Stream&) = delete;
  Stream& operator=(const Stream&) = delete;
  ~Stream() { *account_ -= bytes_; }

  Value at(Machine& machine, const Int& index);

  /// Gives the stream its own copy of the variables and the side stack, as they are now.
  void copy_state(Machine& machine);
  /// Runs code with that copy, on a stack of its own, which it gives back.
  Row run(Machine& machine, Row stack, const Block& code);

  /// One more than that of the deepest value that it holds.
  [[nodiscard]] std::size_t depth() const { return depth_; }

  /// It is a cycle. Only a Watcher cares.
  bool repeats = false;

 private:
  void hold(Machine& machine, const Value& value);
  void charge(Machine& machine, std::uint64_t bytes);

  std::variant<Formula, Step> maker_;
  Row made_;
  Machine::State state_;
  std::uint64_t state_bytes_ = 0;
  std::shared_ptr<std::uint64_t> account_;
  std::uint64_t bytes_ = 0;
  std::size_t depth_ = 1;
};

Value element_of(Machine& machine, const Endless& endless, const Int& index);

/// The same without its first elements. None of them is worked out.
Endless without_start(Endless endless, const Int& count);

}  // namespace burdiff::burlesque::tree
