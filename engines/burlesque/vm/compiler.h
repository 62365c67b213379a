// From Blocks to bytecode. Names and markers are resolved, quotations opened and definitions expanded here.
#pragma once

#include "engines/burlesque/vm/sequence.h"

namespace burdiff::burlesque::vm {

/// The program as a Block, whose bytecode also tells which item is running.
Value compile_program(Budget& budget, const Items& items);

void compile(Budget& budget, const Value& code);

/// The bytecode of a Block or group. It is compiled once, and lasts until that changes or is freed.
inline const Chunk& chunk_of(Budget& budget, const Value& code) {
  if (!code.as<List>().chunk) compile(budget, code);
  return *code.as<List>().chunk;
}

}  // namespace burdiff::burlesque::vm
