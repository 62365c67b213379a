// From items and Blocks to bytecode. Names are resolved, quotations opened and definitions expanded here.
#pragma once

#include <vector>

#include "engines/burlesque/vm/bytecode.h"

namespace burdiff::burlesque::vm {

struct CompiledProgram {
  CompiledProgram(Budget& budget, const Items& items);

  Chunk chunk;
  /// For each instruction, the item that it came from.
  std::vector<Position> positions;
};

/// A Block's bytecode. It is compiled once, and lasts until the Block changes or is freed.
const Chunk& chunk_of(Budget& budget, const Value& block);

}  // namespace burdiff::burlesque::vm
