// Reads the ROM's own bytes, so that it shows what a machine would run.
#include <fmt/core.h>

#include <map>

#include "engines/typed_bur/vm/rom.h"

namespace burdiff::typed_bur::vm {
namespace {

std::map<std::size_t, std::string> names_by_address(const Program& program, const Rom& rom) {
  std::map<std::size_t, std::string> names{{kResetVector, "(reset)"},
                                           {rom.guard.vector_end, "(end of vector)"}};
  for (std::size_t i = 0; i < program.functions.size(); ++i) {
    if (!program.functions[i].inlined) names[rom.labels[i]] = escape(program.functions[i].name);
  }
  return names;
}

}  // namespace

std::string disassemble(const Program& program, const Rom& rom) {
  const std::map<std::size_t, std::string> names = names_by_address(program, rom);
  std::size_t address = kResetVector;
  const auto fetch = [&] {
    const std::size_t offset = address++ - kResetVector;
    return static_cast<std::uint8_t>(offset < rom.bytes.size() ? rom.bytes[offset] : 0);
  };
  std::string text;
  while (address < rom.code_used) {
    if (names.contains(address)) text += names.at(address) + ":\n";
    text += fmt::format("  {:04x}  ", address);
    const Opcode opcode = Opcode::decode(fetch());
    text += opcode.name();
    std::size_t operand = 0;
    for (unsigned i = 0; i < opcode.operand_bytes(); ++i) operand = operand << 8 | fetch();
    if (opcode.is_immediate_jump()) operand = (address + operand) & 0xFFFF;
    if (opcode.operand_bytes() != 0) text += fmt::format(" {:0{}x}", operand, 2 * opcode.operand_bytes());
    if (opcode.is_immediate_jump() && names.contains(operand)) text += "  ; " + names.at(operand);
    text += opcode == kFuelMark ? "  ; fuel\n" : "\n";
  }
  for (const Datum& datum : program.data) {
    text += fmt::format("{}:\n  {:04x} ", escape(datum.name), datum.address);
    for (const std::uint8_t byte : datum.initial) text += fmt::format(" {:02x}", byte);
    if (datum.size > datum.initial.size()) text += fmt::format(" 00 x {}", datum.size - datum.initial.size());
    text += '\n';
  }
  return text;
}

}  // namespace burdiff::typed_bur::vm
