// A compiled program. Labels and routines have become offsets into one array of bytes.
#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <vector>

#include "engines/bur/vm/module.h"

namespace burdiff::bur::vm {

struct Bytecode {
  struct Location {
    Operand offset = 0;
    Position position;
  };

  std::vector<std::uint8_t> code;
  std::vector<Operand> entries;  ///< Where each routine starts, in ascending order.
  Operand start = 0;
  std::vector<double> cells;
  Operand variables = 0;
  Operand first_register = 0;
  Operand counters = 0;
  std::vector<Retry> retries;
  std::vector<CountedLoop> loops;
  std::vector<Region> regions;
  bool on_credit = false;  ///< If the request allows.
  /// Whether the variables are right at the end of a run on credit.
  bool keeps_variables = true;
  /// Of the instructions that can trap, in ascending order. Kept apart, since a run reads at most one.
  std::vector<Location> locations;

  /// The source position of the instruction at `offset`, if it is one that can trap.
  [[nodiscard]] Position position_at(std::size_t offset) const;
};

inline Operand operand_of(const std::uint8_t* instruction, std::size_t index) {
  Operand value = 0;
  std::memcpy(&value, instruction + 1 + index * sizeof value, sizeof value);
  return value;
}

Bytecode assemble(Module module);

/// The program supplies the names.
std::string disassemble(const Bytecode& bytecode, const Program& program);

}  // namespace burdiff::bur::vm
