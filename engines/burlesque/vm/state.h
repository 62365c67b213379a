// What a run has besides its stack.
#pragma once

#include <memory>

#include "engines/burlesque/vm/buffer.h"
#include "engines/burlesque/vm/map.h"

namespace burdiff::burlesque::vm {

class State {
 public:
  enum class Prelude : std::uint8_t { seen, unseen };

  State(Budget& budget, Prelude prelude);
  /// The copy shares the variables until either sets one.
  State(const State& other);
  State& operator=(const State&) = delete;
  ~State() = default;

  void store(Value key, Value value);

  /// Nothing if neither the variables nor the prelude have that key.
  [[nodiscard]] std::optional<Value> find(const Value& key) const;

  [[nodiscard]] const Entries& variables() const { return *variables_; }

  Buffer<Value> side;

 private:
  /// A Map on top of the side stack comes before the variables.
  [[nodiscard]] bool has_scope() const { return side.size() > 0 && side.back().is(Tag::map); }

  std::shared_ptr<Entries> variables_;
  Prelude prelude_;
};

}  // namespace burdiff::burlesque::vm
