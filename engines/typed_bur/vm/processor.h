// What each opcode does. All of it is specialised for one opcode and inlined into the dispatch loop, where a
// Processor's members become registers.
#pragma once

#include <utility>

#include "engines/interface/console.h"
#include "engines/typed_bur/vm/opcodes.h"
#include "engines/typed_bur/vm/system.h"

namespace burdiff::typed_bur::vm {

/// Runs one vector. A method that returns false has set the reason to stop.
template <bool kGuarded>
class Processor {
 public:
  Processor(State& state, Console& console, const Guard& guard, std::uint16_t vector, unsigned open_calls)
      : state_(state),
        console_(console),
        guard_(guard),
        counter_(vector),
        working_depth_(state.working.depth),
        return_depth_(state.returns.depth),
        open_calls_(open_calls),
        fuel_(state.fuel) {}

  std::uint8_t fetch() { return state_.memory[counter_++]; }

  template <std::uint8_t kByte>
  bool execute() {
    constexpr Opcode kOpcode = Opcode::decode(kByte);
    if constexpr (kGuarded && kOpcode == kFuelMark) return take_fuel();
    if (!(kGuarded ? has_room<kOpcode>() : take_fuel())) return false;
    Values values;
    take_operands<kOpcode>(values, std::make_index_sequence<kOpcode.signature().takes.size()>());
    if (!act<kOpcode>(values)) return false;
    give<kOpcode, false>(values, std::make_index_sequence<kOpcode.signature().gives.size()>());
    give<kOpcode, true>(values, std::make_index_sequence<kOpcode.signature().passes.size()>());
    return true;
  }

  /// Writes the registers back.
  Stop finish() {
    state_.working.depth = static_cast<unsigned>(wrapped(working_depth_));
    state_.returns.depth = static_cast<unsigned>(wrapped(return_depth_));
    state_.fuel = fuel_;
    return stop_;
  }

 private:
  struct Values {
    unsigned x = 0, y = 0, z = 0, result = 0;

    template <char kLetter>
    unsigned& named() {
      return kLetter == 'x' ? x : kLetter == 'y' ? y : kLetter == 'z' ? z : result;
    }
  };

  bool stop(Stop reason) {
    stop_ = reason;
    return false;
  }

  bool take_fuel() {
    if (fuel_ == 0) [[unlikely]]
      return stop(Stop::out_of_fuel);
    --fuel_;
    return true;
  }

  // The stacks

  static std::size_t wrapped(std::size_t index) { return kGuarded ? index : index % kStackBytes; }

  template <bool kReturns>
  std::size_t& depth() {
    return kReturns ? return_depth_ : working_depth_;
  }

  template <bool kReturns>
  std::uint8_t& cell(std::size_t index) {
    return (kReturns ? state_.returns : state_.working).bytes[wrapped(index)];
  }

  template <Opcode kOpcode>
  bool has_room() {
    constexpr unsigned kTaken = kOpcode.bytes(kOpcode.signature().takes);
    constexpr unsigned kLeft = kOpcode.bytes(kOpcode.signature().gives) + (kOpcode.keep ? kTaken : 0);
    constexpr unsigned kPassed = kOpcode.bytes(kOpcode.signature().passes);
    // An underflow wraps round to a large number, so one comparison sees both faults.
    if (kTaken + kLeft > 0 && depth<kOpcode.returns>() - kTaken > kStackBytes - kLeft) [[unlikely]]
      return stop(Stop::stack);
    if (kPassed > 0 && depth<!kOpcode.returns>() > kStackBytes - kPassed) [[unlikely]]
      return stop(Stop::stack);
    return true;
  }

  template <Opcode kOpcode, std::size_t... kPlaces>
  void take_operands(Values& values, std::index_sequence<kPlaces...> /*places*/) {
    constexpr unsigned kTaken = kOpcode.bytes(kOpcode.signature().takes);
    (read_operand<kOpcode, kPlaces>(values), ...);
    if (!kOpcode.keep) depth<kOpcode.returns>() -= kTaken;
  }

  template <Opcode kOpcode, std::size_t kPlace>
  void read_operand(Values& values) {
    constexpr unsigned kBelowTop = kOpcode.bytes(kOpcode.signature().takes.substr(kPlace));
    constexpr bool kShort = kOpcode.bytes(kOpcode.signature().takes.substr(kPlace, 1)) == 2;
    const std::size_t index = depth<kOpcode.returns>() - kBelowTop;
    const unsigned first = cell<kOpcode.returns>(index);
    values.template named<"xyz"[kPlace]>() = kShort ? first << 8 | cell<kOpcode.returns>(index + 1) : first;
  }

  template <Opcode kOpcode, bool kToOther, std::size_t... kPlaces>
  void give(Values& values, std::index_sequence<kPlaces...> /*places*/) {
    [[maybe_unused]] constexpr auto kLetters =
        kToOther ? kOpcode.signature().passes : kOpcode.signature().gives;
    (push<kOpcode.returns != kToOther, kOpcode.bytes(kLetters.substr(kPlaces, 1)) == 2>(
         values.template named<kLetters[kPlaces]>()),
     ...);
  }

  template <bool kReturns, bool kShort>
  void push(unsigned value) {
    if (kShort) cell<kReturns>(depth<kReturns>()++) = static_cast<std::uint8_t>(value >> 8);
    cell<kReturns>(depth<kReturns>()++) = static_cast<std::uint8_t>(value);
  }

  // Memory and ports. `Address` is the type in which the address of a short's second byte wraps round.

  template <bool kShort, typename Address>
  bool may_touch(Address address) {
    if (kGuarded && (guard_.is_code(address) ||
                     (kShort && guard_.is_code(static_cast<Address>(address + 1))))) [[unlikely]]
      return stop(Stop::address);
    return true;
  }

  template <bool kShort, typename Address, typename Bytes>
  static unsigned read(const Bytes& bytes, Address address) {
    return kShort ? bytes[address] << 8 | bytes[static_cast<Address>(address + 1)] : bytes[address];
  }

  template <bool kShort, typename Address>
  bool load(Address address, unsigned& value) {
    value = read<kShort>(state_.memory, address);
    return may_touch<kShort>(address);
  }

  template <bool kShort, typename Address>
  bool store(Address address, unsigned value) {
    if (!may_touch<kShort>(address)) return false;
    if (kShort) state_.memory[address++] = static_cast<std::uint8_t>(value >> 8);
    state_.memory[address] = static_cast<std::uint8_t>(value);
    return true;
  }

  template <bool kShort>
  unsigned read_port(unsigned number) {
    if (number <= port::kReturnDepth) [[unlikely]] {
      state_.ports[port::kWorkingDepth] = static_cast<std::uint8_t>(working_depth_);
      state_.ports[port::kReturnDepth] = static_cast<std::uint8_t>(return_depth_);
    }
    return read<kShort>(state_.ports, static_cast<std::uint8_t>(number));
  }

  bool write_port(unsigned number, unsigned value) {
    if (number == port::kWorkingDepth || number == port::kReturnDepth) [[unlikely]] {
      const bool is_working = number == port::kWorkingDepth;
      if (kGuarded && (!is_working || value % kStackBytes > working_depth_)) return stop(Stop::stack);
      (is_working ? working_depth_ : return_depth_) = value % kStackBytes;
    } else if (number == port::kExpansion + 1U) [[unlikely]] {
      state_.ports[number] = static_cast<std::uint8_t>(value);
      if (!expand(state_, guard_)) return stop(Stop::address);
    } else if (number == port::kDebug && value % 256 != 0) [[unlikely]] {
      show_stacks(state_, wrapped(working_depth_), wrapped(return_depth_), console_);
    }
    return deliver(state_, console_, static_cast<std::uint8_t>(number), static_cast<std::uint8_t>(value)) ||
           stop(Stop::output);
  }

  [[gnu::noinline]] static bool deliver(State& state, Console& console, std::uint8_t number,
                                        std::uint8_t value) {
    state.ports[number] = value;
    if (number == port::kState && value != 0) state.system_state = value;
    const char byte = static_cast<char>(value);
    if (number == port::kError) console.write_error({&byte, 1});
    return number != port::kWrite || console.write({&byte, 1});
  }

  // Jumps

  template <bool kShort>
  unsigned fetch_operand() {
    const unsigned operand = read<kShort>(state_.memory, counter_);
    counter_ += kShort ? 2 : 1;
    return operand;
  }

  std::uint16_t nearby(unsigned distance) {
    return static_cast<std::uint16_t>(counter_ + static_cast<std::int8_t>(distance));
  }

  /// Compiled code jumps to a computed address only to return, or to enter a quote.
  template <Opcode kOpcode>
  bool jump(unsigned target) {
    if constexpr (kGuarded && kOpcode == kReturn) {
      if (open_calls_ == 0 || state_.callers[--open_calls_] != target) [[unlikely]]
        return stop(Stop::address);
    } else if constexpr (kGuarded) {
      if (!kOpcode.wide || !guard_.is_quote(target)) [[unlikely]]
        return stop(Stop::address);
    }
    counter_ = kOpcode.wide ? static_cast<std::uint16_t>(target) : nearby(target);
    return true;
  }

  bool open_call(unsigned& return_address) {
    return_address = counter_;
    if constexpr (kGuarded) {
      if (open_calls_ == state_.callers.size()) [[unlikely]]
        return stop(Stop::stack);
      state_.callers[open_calls_++] = counter_;
    }
    return true;
  }

  /// The part of an instruction that its signature does not tell. Pushing cuts a result to its width.
  template <Opcode kOpcode>
  bool act(Values& values) {
    constexpr Op kOp = kOpcode.op;
    constexpr bool kWide = kOpcode.wide;
    [[maybe_unused]] const unsigned x = values.x, y = values.y;
    [[maybe_unused]] unsigned& result = values.result;
    if constexpr (kOp == Op::brk) return stop(Stop::halted);
    if constexpr (kOp == Op::inc) result = x + 1;
    if constexpr (kOp == Op::equ) result = x == y;
    if constexpr (kOp == Op::neq) result = x != y;
    if constexpr (kOp == Op::gth) result = x > y;
    if constexpr (kOp == Op::lth) result = x < y;
    if constexpr (kOp == Op::jmp) return jump<kOpcode>(x);
    if constexpr (kOp == Op::jcn) return x == 0 || jump<kOpcode>(y);
    if constexpr (kOp == Op::jsr) return open_call(result) && jump<kOpcode>(x);
    if constexpr (kOp == Op::ldz) return load<kWide>(static_cast<std::uint8_t>(x), result);
    if constexpr (kOp == Op::stz) return store<kWide>(static_cast<std::uint8_t>(y), x);
    if constexpr (kOp == Op::ldr) return load<kWide>(nearby(x), result);
    if constexpr (kOp == Op::str) return store<kWide>(nearby(y), x);
    if constexpr (kOp == Op::lda) return load<kWide>(static_cast<std::uint16_t>(x), result);
    if constexpr (kOp == Op::sta) return store<kWide>(static_cast<std::uint16_t>(y), x);
    if constexpr (kOp == Op::dei) result = read_port<kWide>(x);
    if constexpr (kOp == Op::deo)
      return kWide ? write_port(y, x >> 8) && write_port(y + 1, x) : write_port(y, x);
    if constexpr (kOp == Op::add) result = x + y;
    if constexpr (kOp == Op::sub) result = x - y;
    if constexpr (kOp == Op::mul) result = x * y;
    if constexpr (kOp == Op::div) result = y == 0 ? 0 : x / y;
    if constexpr (kOp == Op::bit_and) result = x & y;
    if constexpr (kOp == Op::ora) result = x | y;
    if constexpr (kOp == Op::eor) result = x ^ y;
    if constexpr (kOp == Op::sft) result = x >> (y & 0xF) << (y >> 4);
    if constexpr (kOp == Op::lit) result = fetch_operand<kWide>();
    if constexpr (kOpcode.is_immediate_jump()) {
      const unsigned distance = fetch_operand<true>();
      if (kOp == Op::jsi && !open_call(result)) return false;
      if (kOp != Op::jci || x != 0) {
        counter_ = static_cast<std::uint16_t>(counter_ + distance);
        // Keeps this a branch. As a conditional move, it would make every later fetch wait for the test.
        asm volatile("");
      }
    }
    return true;
  }

  State& state_;
  Console& console_;
  const Guard& guard_;
  std::uint16_t counter_;
  std::size_t working_depth_, return_depth_, open_calls_;
  std::uint64_t fuel_;
  Stop stop_ = Stop::halted;
};

}  // namespace burdiff::typed_bur::vm
