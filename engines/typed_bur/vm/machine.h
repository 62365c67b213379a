// A Uxn machine with Varvara's Console and System/state. Other ports hold what was last written to them.
#pragma once

#include <memory>
#include <string_view>

#include "engines/interface/console.h"
#include "engines/typed_bur/vm/state.h"

namespace burdiff::typed_bur::vm {

/// Each run clears the machine, loads a ROM, and runs the reset vector and then the Console's for each byte
/// of input. What does not fit in memory is left out.
class Machine {
 public:
  /// Any bytes. The stacks are circular, and each instruction takes one fuel.
  Stop run(std::string_view rom, Console& console, std::uint64_t fuel);

  /// A compiled program. Only kFuelMark takes fuel, and the stacks have ends.
  Stop run(std::string_view rom, const Guard& guard, Console& console, std::uint64_t fuel);

  /// As the last run left it.
  [[nodiscard]] const State& state() const { return *state_; }

 private:
  std::unique_ptr<State> state_ = std::make_unique<State>();
};

}  // namespace burdiff::typed_bur::vm
