//   ~$x! #2! `? ~$y?       "quotient #2 $x $y"
//   #0! ~$y! ‽(again*      "unless_cells_gt $y #0, then the call"
//   ~$z? ~$z!              "keep $z"
//
// Within a block, the tops of both stacks are followed at compile time, as lists of the cells that hold their
// values. Those values need no push, no pop and no check of the depth. Only a pop that reaches below them
// touches the real stack, and traps where its source would. The block's end pushes what is left.
#include <optional>
#include <utility>

#include "engines/bur/vm/passes/passes.h"

namespace burdiff::bur::vm {
namespace {

std::optional<Op> test_on_cells(Op test) {
  switch (test) {
    case Op::unless_eq: return Op::unless_cells_eq;
    case Op::unless_gt: return Op::unless_cells_gt;
    case Op::unless_lt: return Op::unless_cells_lt;
    case Op::unless_ge: return Op::unless_cells_ge;
    case Op::unless_le: return Op::unless_cells_le;
    default: return std::nullopt;
  }
}

class RegisterAllocator {
 public:
  RegisterAllocator(Module& module, std::size_t size) : module_(module) { steps.reserve(size); }

  void translate(const Step& step) {
    switch (step.op) {
      case Op::load: return push(step.operands[0]);
      case Op::store: return store(step);
      case Op::divide: return divide(Op::quotient, step);
      case Op::divide_reversed: return divide(Op::quotient_reversed, step);
      case Op::fetch: return fetch(step);
      case Op::print_number:
      case Op::print_number_line:
      case Op::print_byte:
      case Op::print_byte_line:
        if (!stack_.empty()) emit_load(pop(step));
        break;
      case Op::spend: break;
      default:
        if (const std::optional<Op> test = test_on_cells(step.op)) return compare(*test, step);
        end_block();
    }
    steps.push_back(step);
  }

  std::vector<Step> steps;
  bool changed = false;

 private:
  /// Bounds the search that each store makes.
  static constexpr std::size_t kMostPending = 12;

  void emit_load(Operand cell) {
    if (!steps.empty() && steps.back().is(Op::store, cell)) {
      steps.back().op = Op::keep;
      changed = true;
    } else {
      steps.push_back({Op::load, {cell}});
    }
  }

  void flush_stack() {
    for (const Operand cell : stack_) emit_load(cell);
    stack_.clear();
  }

  void end_block() {
    flush_stack();
    for (const Operand cell : math_) steps.push_back({Op::load_math, {cell}});
    math_.clear();
  }

  void push(Operand cell) {
    if (stack_.size() == kMostPending) flush_stack();
    stack_.push_back(cell);
  }

  Operand pop(const Step& source) {
    if (stack_.empty()) {
      steps.push_back({Op::store, {module_.new_register()}, source.position});
      return steps.back().operands[0];
    }
    const Operand cell = stack_.back();
    stack_.pop_back();
    return cell;
  }

  void store(const Step& step) {
    if (stack_.empty()) return steps.push_back(step);
    changed = true;
    const Operand variable = step.operands[0];
    const Operand value = pop(step);
    if (std::find(stack_.begin(), stack_.end(), variable) != stack_.end()) {
      const Operand saved = module_.new_register();
      steps.push_back({Op::move, {variable, saved}});
      std::replace(stack_.begin(), stack_.end(), variable, saved);
    }
    // A quotient's register has one use, so the division may as well write to the variable.
    const bool just_divided =
        !steps.empty() && (steps.back().op == Op::quotient || steps.back().op == Op::quotient_reversed);
    if (just_divided && value >= module_.variables && steps.back().operands[2] == value) {
      steps.back().operands[2] = variable;
    } else {
      steps.push_back({Op::move, {value, variable}});
    }
  }

  void divide(Op op, const Step& step) {
    changed = true;
    const Operand a = pop(step);
    const Operand b = pop(step);
    math_.push_back(module_.new_register());
    steps.push_back({op, {a, b, math_.back()}});
  }

  void fetch(const Step& step) {
    if (math_.empty()) {
      flush_stack();
      return steps.push_back(step);
    }
    push(math_.back());
    math_.pop_back();
  }

  void compare(Op test, const Step& step) {
    if (stack_.empty()) {
      end_block();
      return steps.push_back(step);
    }
    changed = true;
    const Operand a = pop(step);
    const Operand b = pop(step);
    end_block();
    steps.push_back({test, {step.operands[0], a, b}});
  }

  Module& module_;
  std::vector<Operand> stack_;
  std::vector<Operand> math_;
};

}  // namespace

bool use_registers(Module& module, Routine& routine) {
  RegisterAllocator allocator(module, routine.steps.size());
  for (const Step& step : routine.steps) allocator.translate(step);
  if (allocator.changed) routine.steps = std::move(allocator.steps);
  return allocator.changed;
}

}  // namespace burdiff::bur::vm
