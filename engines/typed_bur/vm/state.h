// All that a Uxn machine holds, and the ways in which it stops.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace burdiff::typed_bur::vm {

inline constexpr std::uint16_t kResetVector = 0x100;
inline constexpr unsigned kStackBytes = 256;
inline constexpr std::size_t kBanks = 16, kBankBytes = 0x10000;

namespace port {
inline constexpr std::uint8_t kExpansion = 0x02, kWorkingDepth = 0x04, kReturnDepth = 0x05, kDebug = 0x0E,
                              kState = 0x0F, kVector = 0x10, kRead = 0x12, kType = 0x17, kWrite = 0x18,
                              kError = 0x19;
}

struct Stack {
  std::array<std::uint8_t, kStackBytes> bytes;
  /// Under a guard it runs up to 256. Without one it wraps round before that.
  unsigned depth;
};

/// The part that is cleared byte by byte for each run.
struct FixedState {
  Stack working, returns;
  std::array<std::uint8_t, 256> ports;
  /// The last value other than 0 that was written to System/state.
  std::uint8_t system_state;
  std::uint64_t fuel;
  /// Under a guard, where each open call must return to. A program can forge its return stack, but not this.
  std::array<std::uint16_t, kStackBytes / 2> callers;
  std::array<std::uint8_t, kBankBytes> memory;
};

struct State : FixedState {
  /// Empty until System/expansion first reaches beyond the first bank.
  std::vector<std::uint8_t> further_banks;
};

enum class Stop : std::uint8_t { halted, out_of_fuel, stack, address, output };

/// The layout of a compiled program, by which the machine stops one that depends on how it was compiled.
struct Guard {
  static constexpr unsigned kJumpBytes = 3;

  /// No load or store may touch the memory from the reset vector up to here.
  std::size_t code_end = kResetVector;
  /// How many quotes have a jump, after the one at the reset vector. Nothing else may be called by address.
  unsigned quotes = 0;
  /// Where a vector's quote returns to.
  std::uint16_t vector_end = 0;

  [[nodiscard]] bool is_code(unsigned address) const {
    return address - kResetVector < code_end - kResetVector;
  }

  [[nodiscard]] bool is_quote(unsigned address) const {
    const unsigned offset = address - kResetVector - kJumpBytes;
    return offset < quotes * kJumpBytes && offset % kJumpBytes == 0;
  }
};

}  // namespace burdiff::typed_bur::vm
