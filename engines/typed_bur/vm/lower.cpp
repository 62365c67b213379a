// Turns the tree into Uxn instructions, each node within its allowance in rom_budget.h.
#include <optional>
#include <utility>

#include "engines/typed_bur/vm/assembly.h"

namespace burdiff::typed_bur::vm {
namespace {

Op op_of(Operation operation) {
  // In the order of Operation.
  constexpr std::array kOps{Op::brk, Op::inc, Op::pop, Op::nip,     Op::swp, Op::rot, Op::dup,
                            Op::ovr, Op::equ, Op::neq, Op::gth,     Op::lth, Op::jsr, Op::sth,
                            Op::ldz, Op::stz, Op::lda, Op::sta,     Op::dei, Op::deo, Op::add,
                            Op::sub, Op::mul, Op::div, Op::bit_and, Op::ora, Op::eor, Op::sft};
  static_assert(kOps.size() == static_cast<std::size_t>(Operation::sft) + 1);
  return kOps[static_cast<std::size_t>(operation)];
}

class Lowering {
 public:
  explicit Lowering(const Program& program) : program_(program) {}

  Assembly lower_program() && {
    assembly_.vector_end = static_cast<Label>(program_.functions.size());
    assembly_.label_count = assembly_.vector_end + 1;
    for (Label index = 0; index < program_.functions.size(); ++index) {
      const Function& function = program_.functions[index];
      if (function.inlined) continue;
      if (function.takes_fuel) steps_.push_back({kFuelMark});
      lower_body(function.body);
      steps_.push_back({kReturn});
      assembly_.routines.push_back({index, std::exchange(steps_, {})});
    }
    return std::move(assembly_);
  }

 private:
  /// An inlined call. Its end gets a label only if a `return` needs one.
  struct Inlining {
    std::optional<Label> end;
  };

  void lower_body(const Body& body) {
    for (const Node& node : body) {
      on_return_stack_ = node.on_return_stack;
      std::visit([this](const auto& form) { this->lower(form); }, node.form);
    }
  }

  void lower(const Instruction& node) {
    if (node.operation == Operation::brk) return jump(Op::jmi, assembly_.vector_end);
    Opcode opcode{op_of(node.operation), node.wide || node.operation == Operation::jsr, node.keep,
                  on_return_stack_};
    // The narrow form does nothing either, and takes no fuel.
    if (opcode == kFuelMark) opcode.wide = false;
    steps_.push_back({opcode});
  }

  void lower(const Push& node) { literal(node.value, node.wide); }
  void lower(const Address& node) { literal(program_.data[node.datum].address, true); }
  void lower(const Quote& node) { literal(program_.functions[node.function].address, true); }

  void lower(const Copy& node) {
    if (node.bytes <= 2) return emit(Op::dup, node.bytes == 2);
    if (node.bytes == 3) {
      // a b c, and then b c a, which two more turns put in order.
      steps_.push_back({{.op = Op::rot, .keep = true, .returns = on_return_stack_}});
      emit(Op::rot, false);
      emit(Op::rot, false);
    } else {
      emit(Op::ovr, true);
      emit(Op::ovr, true);
    }
  }

  void lower(const Widen& /*node*/) {
    literal(0, false);
    emit(Op::swp, false);
  }

  void lower(const Part& node) { emit(node.high ? Op::pop : Op::nip, false); }

  void lower(const Offset& node) {
    if (node.bytes == 0) return;
    literal(node.bytes, true);
    emit(Op::add, true);
  }

  void lower(const Index& node) {
    if (!node.index_on_top) emit(node.wide_index ? Op::swp : Op::rot, node.wide_index);
    if (!node.wide_index) lower(Widen{});
    if (node.stride != 1) {
      literal(node.stride, true);
      emit(Op::mul, true);
    }
    emit(Op::add, true);
  }

  void lower(const Call& node) {
    const Function& callee = program_.functions[node.function];
    if (!callee.inlined)
      return jump(callee.never_returns && !callee.takes_fuel ? Op::jmi : Op::jsi,
                  static_cast<Label>(node.function));
    inlinings_.emplace_back();
    lower_body(callee.body);
    if (const std::optional<Label> end = inlinings_.back().end) place(*end);
    inlinings_.pop_back();
  }

  void lower(const Return& /*node*/) {
    if (inlinings_.empty()) return steps_.push_back({kReturn});
    std::optional<Label>& end = inlinings_.back().end;
    if (!end) end = new_label();
    jump(Op::jmi, *end);
  }

  /// Uxn jumps only on a true test. So the tests come first, then the default, and then the arms' bodies.
  void lower(const Choice& node) {
    const Label end = new_label();
    const Label first_arm = assembly_.label_count;
    assembly_.label_count += static_cast<Label>(node.arms.size());
    for (Label i = 0; i < node.arms.size(); ++i) {
      lower_body(node.arms[i].test);
      jump(Op::jci, first_arm + i);
    }
    lower_body(node.otherwise);
    for (Label i = 0; i < node.arms.size(); ++i) {
      jump(Op::jmi, end);
      place(first_arm + i);
      lower_body(node.arms[i].body);
    }
    place(end);
  }

  void lower(const Loop& node) {
    const Label top = new_label(), test = new_label(), end = new_label();
    if (node.is_while) jump(Op::jmi, test);
    place(top);
    steps_.push_back({kFuelMark});
    lower_body(node.body);
    if (node.is_while) place(test);
    lower_body(node.test);
    if (node.is_while) return jump(Op::jci, top);
    jump(Op::jci, end);
    jump(Op::jmi, top);
    place(end);
  }

  void emit(Op op, bool wide) { steps_.push_back({{.op = op, .wide = wide, .returns = on_return_stack_}}); }

  void literal(std::uint16_t value, bool wide) {
    emit(Op::lit, wide);
    steps_.back().operand = wide ? value : value & 0xFF;
  }

  void jump(Op op, Label target) { steps_.push_back({{op}, target}); }
  void place(Label label) { steps_.push_back(Step::label(label)); }
  Label new_label() { return assembly_.label_count++; }

  const Program& program_;
  Assembly assembly_;
  std::vector<Step> steps_;
  std::vector<Inlining> inlinings_;
  bool on_return_stack_ = false;
};

}  // namespace

Assembly lower(const Program& program) { return Lowering(program).lower_program(); }

}  // namespace burdiff::typed_bur::vm
