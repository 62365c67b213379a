#include "engines/bur/vm/bytecode.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "engines/interface/trouble.h"

namespace burdiff::bur::vm {
namespace {

/// Finds each routine's entry, and makes room for the code and its locations.
void lay_out(const Module& module, Bytecode& bytecode) {
  std::size_t size = 0;
  std::size_t located = 0;
  bytecode.entries.reserve(module.routines.size());
  for (const Routine& routine : module.routines) {
    bytecode.entries.push_back(static_cast<Operand>(size));
    for (const Step& step : routine.steps) {
      if (step.op != Op::label) size += info(step.op).bytes();
      if (info(step.op).located) ++located;
    }
  }
  if (size > std::numeric_limits<Operand>::max()) throw Trouble("the program needs over 4 GiB of bytecode");
  bytecode.code.resize(size);
  bytecode.locations.reserve(located);
}

void place_labels(const Routine& routine, Operand offset, std::vector<Operand>& labels) {
  labels.resize(routine.labels);
  for (const Step& step : routine.steps) {
    if (step.op == Op::label) {
      labels[step.operands[0]] = offset;
    } else {
      offset += static_cast<Operand>(info(step.op).bytes());
    }
  }
}

void encode(const Routine& routine, const std::vector<Operand>& labels, Bytecode& bytecode) {
  Operand offset = bytecode.entries[routine.index];
  for (const Step& step : routine.steps) {
    if (step.op == Op::label) continue;
    const OpInfo& op = info(step.op);
    if (op.located) bytecode.locations.push_back({offset, step.position});
    bytecode.code[offset++] = static_cast<std::uint8_t>(step.op);
    for (std::size_t i = 0; i < op.operands.size(); ++i) {
      Operand value = step.operands[i];
      if (op.operands[i] == 'l') value = labels[value];
      if (op.operands[i] == 'r') value = bytecode.entries[value];
      std::memcpy(&bytecode.code[offset], &value, sizeof value);
      offset += sizeof value;
    }
  }
}

}  // namespace

Position Bytecode::position_at(std::size_t offset) const {
  const auto found = std::partition_point(locations.begin(), locations.end(),
                                          [&](const Location& location) { return location.offset < offset; });
  return found != locations.end() && found->offset == offset ? found->position : Position{};
}

Bytecode assemble(Module module) {
  Bytecode bytecode;
  lay_out(module, bytecode);
  std::vector<Operand> labels;
  for (const Routine& routine : module.routines) {
    place_labels(routine, bytecode.entries[routine.index], labels);
    encode(routine, labels, bytecode);
  }
  bytecode.start = bytecode.entries[module.main];
  bytecode.cells = std::move(module.cells);
  bytecode.variables = module.variables;
  bytecode.counters = module.counters;
  bytecode.first_register = module.first_register;
  bytecode.retries = std::move(module.retries);
  bytecode.loops = std::move(module.loops);
  bytecode.regions = std::move(module.regions);
  bytecode.keeps_variables = !module.survey.misses_leave_traces && !module.drops_variables;
  bytecode.on_credit = module.on_credit;
  return bytecode;
}

}  // namespace burdiff::bur::vm
