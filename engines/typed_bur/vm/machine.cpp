#include "engines/typed_bur/vm/machine.h"

#include <algorithm>
#include <cstring>

#include "engines/typed_bur/vm/processor.h"

namespace burdiff::typed_bur::vm {
namespace {

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define BURDIFF_UXN_SANITIZED
#endif
#endif

#ifdef BURDIFF_UXN_SANITIZED

template <bool kGuarded, std::size_t... kBytes>
constexpr auto handlers(std::index_sequence<kBytes...> /*bytes*/) {
  return std::array{&Processor<kGuarded>::template execute<kBytes>...};
}

/// A call for each opcode: with a sanitizer's checks in it, the threaded loop takes minutes to compile.
template <bool kGuarded>
Stop run_vector(State& state, Console& console, const Guard& guard, std::uint16_t vector,
                unsigned open_calls) {
  static constexpr auto kHandlers = handlers<kGuarded>(std::make_index_sequence<256>());
  Processor<kGuarded> processor(state, console, guard, vector, open_calls);
  while ((processor.*kHandlers[processor.fetch()])()) {
  }
  return processor.finish();
}

#else

// clang-format off
#define BURDIFF_SIXTEEN(DO, h) \
  DO(h##0) DO(h##1) DO(h##2) DO(h##3) DO(h##4) DO(h##5) DO(h##6) DO(h##7) \
  DO(h##8) DO(h##9) DO(h##a) DO(h##b) DO(h##c) DO(h##d) DO(h##e) DO(h##f)
#define BURDIFF_EACH_BYTE(DO) \
  BURDIFF_SIXTEEN(DO, 0x0) BURDIFF_SIXTEEN(DO, 0x1) BURDIFF_SIXTEEN(DO, 0x2) BURDIFF_SIXTEEN(DO, 0x3) \
  BURDIFF_SIXTEEN(DO, 0x4) BURDIFF_SIXTEEN(DO, 0x5) BURDIFF_SIXTEEN(DO, 0x6) BURDIFF_SIXTEEN(DO, 0x7) \
  BURDIFF_SIXTEEN(DO, 0x8) BURDIFF_SIXTEEN(DO, 0x9) BURDIFF_SIXTEEN(DO, 0xa) BURDIFF_SIXTEEN(DO, 0xb) \
  BURDIFF_SIXTEEN(DO, 0xc) BURDIFF_SIXTEEN(DO, 0xd) BURDIFF_SIXTEEN(DO, 0xe) BURDIFF_SIXTEEN(DO, 0xf)
#define BURDIFF_LABEL(byte) &&opcode_##byte,
#define BURDIFF_HANDLER(byte) \
  opcode_##byte: \
  if (!processor.template execute<byte>()) [[unlikely]] goto stopped; \
  goto* kHandlers[processor.fetch()];
// clang-format on

/// Threaded: each opcode ends in a jump of its own, which the host predicts better than a shared one.
template <bool kGuarded>
[[gnu::flatten]] Stop run_vector(State& state, Console& console, const Guard& guard, std::uint16_t vector,
                                 unsigned open_calls) {
  static const void* const kHandlers[] = {BURDIFF_EACH_BYTE(BURDIFF_LABEL)};
  Processor<kGuarded> processor(state, console, guard, vector, open_calls);
  goto* kHandlers[processor.fetch()];
  BURDIFF_EACH_BYTE(BURDIFF_HANDLER)
stopped:
  return processor.finish();
}

#undef BURDIFF_HANDLER
#undef BURDIFF_LABEL
#undef BURDIFF_EACH_BYTE
#undef BURDIFF_SIXTEEN

#endif

void boot(State& state, std::string_view rom, std::uint64_t fuel) {
  std::memset(static_cast<FixedState*>(&state), 0, sizeof(FixedState));
  state.further_banks.clear();
  rom = rom.substr(0, state.memory.size() - kResetVector);
  std::copy(rom.begin(), rom.end(), state.memory.begin() + kResetVector);
  state.fuel = fuel;
}

/// Drops what `halt` left beneath the address that the last vector pushed. On a circular stack that is
/// overwritten in time, and does no harm.
void leave_only(std::uint16_t return_address, State& state) {
  state.returns.bytes[0] = static_cast<std::uint8_t>(return_address >> 8);
  state.returns.bytes[1] = static_cast<std::uint8_t>(return_address);
  state.returns.depth = 2;
  state.callers[0] = return_address;
}

template <bool kGuarded>
Stop run_vectors(State& state, Console& console, const Guard& guard) {
  constexpr std::uint8_t kInputByte = 1, kInputEnd = 4;
  Stop stop = run_vector<kGuarded>(state, console, guard, kResetVector, 0);
  for (bool has_input = true; has_input && stop == Stop::halted && state.system_state == 0;) {
    const auto vector =
        static_cast<std::uint16_t>(state.ports[port::kVector] << 8 | state.ports[port::kVector + 1]);
    if (vector == 0) break;
    const std::optional<std::uint8_t> byte = console.read();
    has_input = byte.has_value();
    state.ports[port::kRead] = byte.value_or(0);
    state.ports[port::kType] = has_input ? kInputByte : kInputEnd;
    if (kGuarded) {
      if (!guard.is_quote(vector)) return Stop::address;
      leave_only(guard.vector_end, state);
    }
    stop = run_vector<kGuarded>(state, console, guard, vector, 1);
  }
  return stop;
}

}  // namespace

Stop Machine::run(std::string_view rom, Console& console, std::uint64_t fuel) {
  boot(*state_, rom, fuel);
  return run_vectors<false>(*state_, console, {});
}

Stop Machine::run(std::string_view rom, const Guard& guard, Console& console, std::uint64_t fuel) {
  boot(*state_, rom, fuel);
  return run_vectors<true>(*state_, console, guard);
}

}  // namespace burdiff::typed_bur::vm
