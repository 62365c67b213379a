#include "engines/burlesque/vm/disassembler.h"

#include <fmt/core.h>

#include "engines/burlesque/vm/builtins.h"
#include "engines/burlesque/vm/compiler.h"
#include "engines/burlesque/vm/display.h"

namespace burdiff::burlesque::vm {
namespace {

std::string list_chunks(Budget& budget, const Chunk& program) {
  std::vector<const Chunk*> listed{&program};
  std::string text;
  for (std::size_t label = 0; label < listed.size(); ++label) {
    const Chunk& chunk = *listed[label];
    text += label == 0 ? "program:\n" : fmt::format("block {}:\n", label);
    for (std::size_t index = 0; index < chunk.code.size(); ++index) {
      const auto [op, author, operand] = chunk.code[index];
      const Opcode& opcode = kOpcodes[static_cast<std::size_t>(op)];
      text += fmt::format("{:5} {}", index, opcode.name);
      if (opcode.operand == Operand::builtin) {
        text += fmt::format(" {}", builtins()[operand].name);
      } else if (opcode.operand == Operand::item) {
        text += fmt::format(" {}", operand);
      } else if (opcode.operand == Operand::constant &&
                 (op == Op::group || chunk.constants[operand].is(Tag::block))) {
        text += fmt::format(" block {}", listed.size());
        listed.push_back(&chunk_of(budget, chunk.constants[operand]));
      } else if (opcode.operand == Operand::constant) {
        text +=
            " " + (chunk.constants[operand].is_endless() ? "endless" : displayed(chunk.constants[operand]));
      }
      text += '\n';
    }
  }
  return text;
}

}  // namespace

std::string disassemble(const Items& items, const Limits& limits) {
  try {
    Budget budget(limits.memory_bytes);
    return list_chunks(budget, chunk_of(budget, compile_program(budget, items)));
  } catch (const Stop&) {
    throw Trouble("the bytecode does not fit the memory limit");
  }
}

}  // namespace burdiff::burlesque::vm
