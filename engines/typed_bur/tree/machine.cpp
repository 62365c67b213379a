#include "engines/typed_bur/tree/machine.h"

#include <algorithm>

namespace burdiff::typed_bur::tree {
namespace {

constexpr unsigned kExpansionPort = 0x02;
constexpr unsigned kWorkingDepthPort = 0x04;
constexpr unsigned kReturnDepthPort = 0x05;
constexpr unsigned kDebugPort = 0x0E;
constexpr unsigned kStatePort = 0x0F;
constexpr unsigned kWritePort = 0x18;
constexpr unsigned kErrorPort = 0x19;

/// `c` was on top, and `a` the deepest of three.
struct Operands {
  unsigned a = 0;
  unsigned b = 0;
  unsigned c = 0;
};

Operands pop_operands(Instruction instruction, Stack& stack) {
  using enum Operation;
  const auto is = [&](auto... operations) { return ((instruction.operation == operations) || ...); };
  Operands operands;
  operands.c = stack.pop(is(lda, sta) || (instruction.wide && !is(ldz, stz, dei, deo, sft)));
  if (!is(inc, pop, dup, sth, ldz, lda, dei)) operands.b = stack.pop(instruction.wide);
  if (is(rot)) operands.a = stack.pop(instruction.wide);
  return operands;
}

std::string line_for(std::string title, const Stack& stack) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  for (std::size_t i = 0; i < stack.size; ++i)
    title += {' ', kDigits[stack.bytes[i] / 16], kDigits[stack.bytes[i] % 16]};
  return title + "\n";
}

}  // namespace

void Stack::push(unsigned value, bool wide) {
  if (wide) push(value >> 8, false);
  if (size == bytes.size()) throw Stop{Status::limit, "stack", "a stack overflowed"};
  bytes[size++] = static_cast<std::uint8_t>(value);
}

unsigned Stack::pop(bool wide) {
  if (size == floor) throw Stop{Status::limit, "stack", "a stack underflowed"};
  const unsigned low = bytes[--size];
  return wide ? pop(false) * 256 + low : low;
}

Machine::Machine(const Program& program, Console& console)
    : console_(console), code_end_(program.code_end), memory_(0x10000) {
  for (const Datum& datum : program.data)
    std::copy(datum.initial.begin(), datum.initial.end(), memory_.begin() + datum.address);
}

void Machine::execute(Instruction instruction, Stack& stack, Stack& other) {
  const std::size_t size = stack.size;
  const auto [a, b, c] = pop_operands(instruction, stack);
  if (instruction.keep) stack.size = size;
  const auto push = [&](auto... values) { (stack.push(values, instruction.wide), ...); };
  switch (instruction.operation) {
    case Operation::inc: return push(c + 1);
    case Operation::pop: return;
    case Operation::nip: return push(c);
    case Operation::swp: return push(c, b);
    case Operation::rot: return push(b, c, a);
    case Operation::dup: return push(c, c);
    case Operation::ovr: return push(b, c, b);
    case Operation::equ: return stack.push(b == c ? 1 : 0, false);
    case Operation::neq: return stack.push(b != c ? 1 : 0, false);
    case Operation::gth: return stack.push(b > c ? 1 : 0, false);
    case Operation::lth: return stack.push(b < c ? 1 : 0, false);
    case Operation::sth: return other.push(c, instruction.wide);
    case Operation::add: return push(b + c);
    case Operation::sub: return push(b - c);
    case Operation::mul: return push(b * c);
    case Operation::div: return push(c == 0 ? 0 : b / c);
    case Operation::bit_and: return push(b & c);
    case Operation::ora: return push(b | c);
    case Operation::eor: return push(b ^ c);
    case Operation::sft: return push(b >> (c % 16) << (c / 16));
    default: return access(instruction, b, c, stack);
  }
}

void Machine::access(Instruction instruction, unsigned value, unsigned address, Stack& stack) {
  const Operation operation = instruction.operation;
  if (operation == Operation::dei) {
    ports[kWorkingDepthPort] = static_cast<std::uint8_t>(working.size);
    ports[kReturnDepthPort] = static_cast<std::uint8_t>(returns.size);
  }
  const unsigned wrap = operation == Operation::lda || operation == Operation::sta ? 0x10000 : 0x100;
  for (unsigned i = 0; i < (instruction.wide ? 2 : 1); ++i) {
    const unsigned place = (address + i) % wrap;
    const auto byte = static_cast<std::uint8_t>(instruction.wide && i == 0 ? value >> 8 : value);
    if (operation == Operation::dei) {
      stack.push(ports[place], false);
    } else if (operation == Operation::deo) {
      write_port(place, byte);
    } else if (operation == Operation::lda || operation == Operation::ldz) {
      stack.push(cell(place), false);
    } else {
      cell(place) = byte;
    }
  }
}

std::uint8_t& Machine::cell(unsigned address) {
  if (address >= kRomStart && address < code_end_)
    throw Stop{Status::limit, "address", "the program touched its own code"};
  return memory_[address];
}

std::uint8_t& Machine::cell(unsigned bank, unsigned address) {
  if (bank % 16 == 0) return cell(address % 0x10000);
  return further_banks_[bank % 16][address % 0x10000];
}

void Machine::run_expansion() {
  const unsigned command = ports[kExpansionPort] * 256U + ports[kExpansionPort + 1];
  const auto field = [&](unsigned offset) {
    return cell(0, command + offset) * 256U + cell(0, command + offset + 1);
  };
  const unsigned kind = cell(command);
  if (kind > 2) return;
  const unsigned length = field(1), bank = field(3), address = field(5);
  if (kind == 0) {
    const std::uint8_t value = cell(0, command + 7);
    for (unsigned i = 0; i < length; ++i) cell(bank, address + i) = value;
    return;
  }
  const unsigned target_bank = field(7), target = field(9);
  const auto copy = [&](unsigned i) { cell(target_bank, target + i) = cell(bank, address + i); };
  if (kind == 1) {
    for (unsigned i = 0; i < length; ++i) copy(i);
  } else {
    for (unsigned i = length; i-- > 0;) copy(i);
  }
}

void Machine::write_port(unsigned port, unsigned value) {
  ports[port] = static_cast<std::uint8_t>(value);
  if (port == kStatePort && value != 0) state = ports[port];
  if (port == kReturnDepthPort || (port == kWorkingDepthPort && ports[port] > working.size))
    throw Stop{Status::limit, "stack",
               "the program set a stack's depth to where its bytes depend on the engine"};
  if (port == kWorkingDepthPort) working.size = ports[port];
  if (port == kExpansionPort + 1) run_expansion();
  if (port == kDebugPort && value != 0)
    console_.write_error(line_for("WST", working) + line_for("RST", returns));
  const char byte = static_cast<char>(value);
  if (port == kErrorPort) console_.write_error({&byte, 1});
  if (port == kWritePort && !console_.write({&byte, 1})) throw Stop{Status::limit, "output"};
}

}  // namespace burdiff::typed_bur::tree
