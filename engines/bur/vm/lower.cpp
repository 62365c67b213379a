#include <variant>

#include "engines/bur/vm/module.h"

namespace burdiff::bur::vm {
namespace {

Op skip_unless(Comparison comparison) {
  switch (comparison) {
    case Comparison::equal: return Op::unless_eq;
    case Comparison::greater: return Op::unless_gt;
    case Comparison::less: return Op::unless_lt;
    case Comparison::greater_equal: return Op::unless_ge;
    case Comparison::less_equal: break;
  }
  return Op::unless_le;
}

/// Appends the steps of one source instruction.
struct Lowering {
  std::vector<double>& cells;
  Routine& routine;
  Position position;

  void add(Op op, Operand operand = 0) const { routine.steps.push_back({op, {operand}, position}); }

  void operator()(Push push) const {
    add(Op::load, static_cast<Operand>(cells.size()));
    cells.push_back(push.value);
  }
  void operator()(Load load) const { add(Op::load, load.variable); }
  void operator()(Store store) const { add(Op::store, store.variable); }
  void operator()(Divide divide) const { add(divide.reversed ? Op::divide_reversed : Op::divide); }
  void operator()(Fetch /*fetch*/) const { add(Op::fetch); }
  void operator()(Call call) const { add(Op::call, call.function); }
  // The test and the call are separate steps, so that a pass has only one kind of call to think about.
  void operator()(CallIf call) const {
    const Operand skipped = routine.new_label();
    add(skip_unless(call.comparison), skipped);
    add(Op::call, call.function);
    add(Op::label, skipped);
  }
  void operator()(Print print) const {
    if (print.as_byte) {
      add(print.line_feed ? Op::print_byte_line : Op::print_byte);
    } else {
      add(print.line_feed ? Op::print_number_line : Op::print_number);
    }
  }
};

std::size_t steps_needed(const Function& function) {
  std::size_t steps = 1;
  for (const Instruction& instruction : function.body) {
    steps += std::holds_alternative<CallIf>(instruction.operation) ? 3 : 1;
  }
  return steps;
}

}  // namespace

Module lower(const Program& program, const std::optional<LiftingOptions>& lifting) {
  Module module{Survey(program)};
  Lifted lifted = lifting ? lift(module.survey, *lifting) : Lifted{};
  module.drops_variables = lifted.has_dropped_variables;
  module.main = program.main;
  module.variables = static_cast<Operand>(program.variables.size());
  module.cells.resize(module.variables);
  module.routines.reserve(program.functions.size());
  for (const Function& function : program.functions) {
    Routine routine{static_cast<Operand>(module.routines.size())};
    routine.steps.reserve(steps_needed(function));
    std::size_t done = 0;
    const auto translate_up_to = [&](std::size_t end) {
      for (; done < end; ++done)
        std::visit(Lowering{module.cells, routine, function.body[done].position},
                   function.body[done].operation);
    };
    if (!lifted.functions.empty()) {
      routine.why_no_summary = lifted.functions[routine.index].why_not_whole;
      for (Region& region : lifted.functions[routine.index].regions) {
        const Operand after = routine.new_label();
        translate_up_to(region.start);
        routine.steps.push_back({Op::summary, {after, static_cast<Operand>(module.regions.size())}});
        translate_up_to(region.end);
        routine.steps.push_back({Op::label, {after}});
        module.regions.push_back(std::move(region));
      }
    }
    translate_up_to(function.body.size());
    routine.steps.push_back({Op::ret});
    routine.recursive = routine.self_calls(Op::call) > 0;
    module.routines.push_back(std::move(routine));
  }
  module.first_register = static_cast<Operand>(module.cells.size());
  return module;
}

}  // namespace burdiff::bur::vm
