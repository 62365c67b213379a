// The stacks, memory and ports, and the instructions that act on them.
#pragma once

#include <array>
#include <map>

#include "engines/interface/engine.h"
#include "engines/typed_bur/syntax/tree.h"

namespace burdiff::typed_bur::tree {

/// Thrown when a run ends otherwise than by halting.
struct Stop {
  Status status;
  const char* cause = "";
  const char* message = "";
};

class Stack {
 public:
  void push(unsigned value, bool wide);
  unsigned pop(bool wide);

  std::array<std::uint8_t, 256> bytes{};
  std::size_t size = 0;
  /// What lies below belongs to a caller.
  std::size_t floor = 0;
};

class Machine {
 public:
  Machine(const Program& program, Console& console);

  /// Any but `brk` and `jsr`.
  void execute(Instruction instruction, Stack& stack, Stack& other);

  Stack working;
  Stack returns;
  std::array<std::uint8_t, 256> ports{};
  /// The last value other than 0 that was written to .System/state.
  std::uint8_t state = 0;

 private:
  std::uint8_t& cell(unsigned address);
  std::uint8_t& cell(unsigned bank, unsigned address);
  void run_expansion();
  void write_port(unsigned port, unsigned value);
  void access(Instruction instruction, unsigned value, unsigned address, Stack& stack);

  Console& console_;
  std::size_t code_end_;
  std::vector<std::uint8_t> memory_;
  std::map<unsigned, std::array<std::uint8_t, 0x10000>> further_banks_;
};

}  // namespace burdiff::typed_bur::tree
