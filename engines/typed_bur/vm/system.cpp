#include "engines/typed_bur/vm/system.h"

#include <fmt/format.h>

#include <span>

namespace burdiff::typed_bur::vm {
namespace {

enum class Command : std::uint8_t { fill, copy_upward, copy_downward };

/// Memory by bank and address. It notes any touch of code, which it does not let happen.
struct Banks {
  State& state;
  const Guard& guard;
  bool touched_code = false;
  std::uint8_t nowhere = 0;

  std::uint8_t& at(unsigned bank, unsigned address) {
    bank %= kBanks;
    address %= kBankBytes;
    if (bank == 0) {
      touched_code = touched_code || guard.is_code(address);
      return touched_code ? nowhere : state.memory[address];
    }
    state.further_banks.resize((kBanks - 1) * kBankBytes);
    return state.further_banks[(bank - 1) * kBankBytes + address];
  }
};

}  // namespace

bool expand(State& state, const Guard& guard) {
  Banks banks{state, guard};
  unsigned cursor = state.ports[port::kExpansion] << 8 | state.ports[port::kExpansion + 1];
  const auto next_byte = [&]() -> unsigned { return banks.at(0, cursor++); };
  const auto next_short = [&] {
    const unsigned high = next_byte();
    return high << 8 | next_byte();
  };
  const auto command = static_cast<Command>(next_byte());
  if (command > Command::copy_downward) return !banks.touched_code;
  const unsigned length = next_short();
  const unsigned bank = next_short();
  const unsigned start = next_short();
  if (command == Command::fill) {
    const auto value = static_cast<std::uint8_t>(next_byte());
    for (unsigned i = 0; i < length; ++i) banks.at(bank, start + i) = value;
    return !banks.touched_code;
  }
  const unsigned target_bank = next_short();
  const unsigned target = next_short();
  for (unsigned i = 0; i < length; ++i) {
    const unsigned offset = command == Command::copy_upward ? i : length - 1 - i;
    const std::uint8_t byte = banks.at(bank, start + offset);
    banks.at(target_bank, target + offset) = byte;
  }
  return !banks.touched_code;
}

void show_stacks(const State& state, std::size_t working_depth, std::size_t return_depth, Console& console) {
  std::string text = "WST";
  for (const std::uint8_t byte : std::span(state.working.bytes).first(working_depth))
    text += fmt::format(" {:02x}", byte);
  text += "\nRST";
  for (const std::uint8_t byte : std::span(state.returns.bytes).first(return_depth))
    text += fmt::format(" {:02x}", byte);
  console.write_error(text + "\n");
}

}  // namespace burdiff::typed_bur::vm
