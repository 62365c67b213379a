#include "engines/hurgusburgus/syntax/printer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace burdiff::hurgusburgus {
namespace {

std::string print_one(const Instruction& instruction) {
  if (instruction.symbol == '(') return fmt::format("({})", instruction.byte);
  if (instruction.symbol == '[') return fmt::format("[{}]", fmt::join(instruction.bytes, ","));
  if (instruction.symbol == '{') return "{" + print(*instruction.code) + "}";
  return {instruction.symbol};
}

void dump_code(const Code& code, std::size_t indent, std::string& text) {
  for (const Instruction& instruction : code) {
    text += fmt::format("{:{}}{}:{} {}\n", "", indent, instruction.position.line, instruction.position.column,
                        instruction.code ? "code" : print_one(instruction));
    if (instruction.code) dump_code(*instruction.code, indent + 2, text);
  }
}

}  // namespace

std::string print(const Code& code) {
  std::string text;
  for (const Instruction& instruction : code) text += print_one(instruction);
  return text;
}

std::string Program::dump() const {
  std::string text;
  dump_code(*code, 0, text);
  return text;
}

}  // namespace burdiff::hurgusburgus
