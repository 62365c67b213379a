// A compiled program, as any Uxn machine loads it:
//
//   0100  JMI start
//         JMI quote        for each quote
//  start  JSI main
//    end  LIT2r end  BRK
//         the functions, and from Program::code_end on, the data
//
// Every vector finishes at `end`, by a return or by `halt`. That leaves `end` on top of the return stack, so
// the next vector's quote can return as it would from a call.
#pragma once

#include <string>

#include "engines/typed_bur/vm/assembly.h"
#include "engines/typed_bur/vm/state.h"

namespace burdiff::typed_bur::vm {

struct Rom {
  /// Without trailing zeros, which memory holds anyway.
  std::string bytes;
  Guard guard;
  /// The address of each label.
  std::vector<std::uint16_t> labels;
  /// Where the last instruction ends.
  std::size_t code_used = 0;
};

Rom link_rom(const Program& program, const Assembly& assembly);

/// An instruction a line, and then the data.
std::string disassemble(const Program& program, const Rom& rom);

}  // namespace burdiff::typed_bur::vm
