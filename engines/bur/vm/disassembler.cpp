#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engines/bur/vm/bytecode.h"
#include "engines/bur/vm/numeral.h"

namespace burdiff::bur::vm {
namespace {

std::string show_cell(Operand cell, const Bytecode& bytecode, const Program& program) {
  if (cell < bytecode.variables) return "$" + escape(program.variables[cell]);
  if (cell >= bytecode.first_register) return fmt::format("r{}", cell - bytecode.first_register);
  const double value = bytecode.cells[cell];
  // Bur prints both zeros alike, but they are two values.
  if (value == 0 && std::signbit(value)) return "#-0";
  return fmt::format("#{}", Numeral(value).text());
}

std::string show_operand(char kind, Operand value, const Bytecode& bytecode, const Program& program) {
  switch (kind) {
    case 'c': return show_cell(value, bytecode, program);
    case 'r': {
      const auto entry = std::lower_bound(bytecode.entries.begin(), bytecode.entries.end(), value);
      return "@" + escape(program.functions[entry - bytecode.entries.begin()].name);
    }
    case 'l': return fmt::format("->{:04}", value);
    case 'd': return fmt::format("depth{}", value);
    case 'p': return fmt::format("plan{}", value);
    default: return std::to_string(value);
  }
}

}  // namespace

std::string disassemble(const Bytecode& bytecode, const Program& program) {
  std::string text;
  std::size_t routine = 0;
  for (std::size_t offset = 0; offset < bytecode.code.size();) {
    if (routine < bytecode.entries.size() && bytecode.entries[routine] == offset) {
      text += fmt::format("@{}\n", escape(program.functions[routine++].name));
    }
    const std::uint8_t* instruction = &bytecode.code[offset];
    const OpInfo& op = info(static_cast<Op>(*instruction));
    text += fmt::format("  {:04}  {}", offset, op.name);
    for (std::size_t i = 0; i < op.operands.size(); ++i) {
      text += ' ' + show_operand(op.operands[i], operand_of(instruction, i), bytecode, program);
    }
    text += '\n';
    offset += op.bytes();
  }
  for (std::size_t plan = 0; plan < bytecode.regions.size(); ++plan) {
    for (const Formula& formula : bytecode.regions[plan].formulas)
      text += fmt::format("a formula of summary plan{}\n{}", plan, formula.listing(program));
  }
  return text;
}

}  // namespace burdiff::bur::vm
