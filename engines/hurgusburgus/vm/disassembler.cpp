#include "engines/hurgusburgus/vm/disassembler.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <limits>

#include "engines/hurgusburgus/vm/library.h"

namespace burdiff::hurgusburgus::vm {

std::string disassemble(const Code& code) {
  Budget budget(std::numeric_limits<std::uint64_t>::max());
  Library library(budget);
  std::vector<UnitNumber> listed{library.compile(code)};
  std::string text;
  for (std::size_t label = 0; label < listed.size(); ++label) {
    const Unit& unit = library[listed[label]];
    text += fmt::format("unit {}:\n", label);
    for (std::size_t index = 0; index < unit.words.size(); ++index) {
      const Word word = unit.words[index];
      const Position position = unit.positions[index];
      const Opcode& opcode = opcode_of(word.op);
      text += fmt::format("{:5} {:>4}:{:<4} {}", index, position.line, position.column, opcode.name);
      switch (opcode.operand) {
        case Operand::none: break;
        case Operand::byte: text += fmt::format(" {}", word.operand); break;
        case Operand::list: text += fmt::format(" [{}]", fmt::join(unit.lists[word.operand], ",")); break;
        case Operand::unit:
          text += fmt::format(" unit {}", listed.size());
          listed.push_back(word.operand);
          break;
      }
      text += '\n';
    }
  }
  return text;
}

}  // namespace burdiff::hurgusburgus::vm
