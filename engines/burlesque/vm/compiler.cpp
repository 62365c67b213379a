#include "engines/burlesque/vm/compiler.h"

#include <limits>

#include "engines/burlesque/vm/builtins.h"
#include "engines/burlesque/vm/endless_sources.h"
#include "engines/burlesque/vm/integer.h"
#include "engines/burlesque/vm/literals.h"

namespace burdiff::burlesque::vm {
namespace {

class Compiler {
 public:
  enum class Extent : std::uint8_t { block, program, start_of_program };

  Compiler(Budget& budget, List::View items, Extent extent)
      : budget_(budget),
        items_(items),
        is_cut_(extent == Extent::start_of_program),
        notes_places_(extent != Extent::block) {}

  std::unique_ptr<Chunk> run() {
    chunk_->code.reserve(items_.size() + 1);
    while (next_ < items_.size()) {
      if (notes_places_) emit(Op::place, next_);
      author_ = author_of(items_[next_]);
      emit_item(items_[next_++]);
    }
    emit(is_cut_ ? Op::outgrow : Op::leave);
    return std::move(chunk_);
  }

 private:
  static Name name_behind(char32_t marker) { return {marker == ')' ? U'm' : U'f', '['}; }

  static std::uint16_t author_of(const Value& item) {
    if ((!item.is(Tag::name) && !item.is(Tag::marker)) || item.is_borrowed()) return 0;
    const Builtin* const builtin =
        find_builtin(item.is(Tag::name) ? item.name() : name_behind(item.name().first));
    return builtin == nullptr ? 0 : static_cast<std::uint16_t>(builtin - builtins().data() + 1);
  }

  void emit(Op op, std::size_t operand = 0) {
    if (operand > std::numeric_limits<std::uint32_t>::max()) too_large();
    chunk_->code.push({op, author_, static_cast<std::uint32_t>(operand)});
  }

  void emit_constant(Value constant, Op op = Op::push) {
    emit(op, chunk_->constants.size());
    chunk_->constants.push(std::move(constant));
  }

  void emit_item(const Value& item) {
    if (item.is(Tag::name)) return emit_name(item.name());
    if (item.is(Tag::marker)) return emit_marker(item);
    if (!item.is(Tag::quoted)) return emit_constant(item, item.is(Tag::group) ? Op::group : Op::push);
    for (const Value& held : List::view(item)) emit_constant(held);
  }

  void emit_name(Name name) {
    const Builtin* const builtin = find_builtin(name);
    if (builtin == nullptr) {
      const std::array spelling{name.first, name.second};
      return emit_constant(Text::make(budget_, {spelling.data(), name.second == 0 ? 1U : 2U}), Op::call);
    }
    const Signature& first = builtin->signatures.front();
    if (first.rule.shape == Shape::opcode) return emit_opcode(first.rule.op);
    if (first.rule.shape != Shape::definition || first.arity > 0)
      return emit(Op::apply, builtin - builtins().data());
    for (const Item& part : first.expansion) emit_item(value_of(budget_, part, Origin::definition));
  }

  void emit_opcode(Op op) {
    if (kOpcodes[static_cast<std::size_t>(op)].operand != Operand::item) return emit(op);
    emit(is_cut_ ? Op::outgrow : op, next_);
    notes_places_ = false;
  }

  void emit_marker(const Value& marker) {
    const char32_t sign = marker.name().first;
    if (sign == ',') return emit(Op::clear);
    if (next_ == items_.size()) return emit_constant(marker);
    const Value& item = items_[next_];
    if (sign != '@') {
      emit_constant(list_of(budget_, {item}));
      emit_name(name_behind(sign));
    } else if (item.is_int()) {
      emit_constant(Value::of_real(integer::to_real(item)));
    } else if (item.is(Tag::character)) {
      emit_constant(cycling(budget_, Text::make(budget_, std::array{item.character()})));
    } else if (!item.is(Tag::name)) {
      return emit_constant(marker);
    } else if (item.name().second == 0) {
      emit(Op::refuse);
    } else {
      emit_constant(Value::of_character(item.name().first));
      emit_constant(Value::of_character(item.name().second));
    }
    ++next_;
  }

  Budget& budget_;
  List::View items_;
  bool is_cut_;
  bool notes_places_;
  std::size_t next_ = 0;
  std::uint16_t author_ = 0;
  std::unique_ptr<Chunk> chunk_ = std::make_unique<Chunk>(budget_);
};

}  // namespace

Value compile_program(Budget& budget, const Items& items) {
  Value program = List::make(budget);
  auto extent = Compiler::Extent::program;
  try {
    for (const Item& item : items) program.as<List>().push(value_of(budget, item));
  } catch (const Stop&) {
    // The run may trap or spend its fuel before it gets this far.
    extent = Compiler::Extent::start_of_program;
  }
  program.as<List>().chunk = Compiler(budget, List::view(program), extent).run();
  return program;
}

[[gnu::noinline]] void compile(Budget& budget, const Value& code) {
  code.as<List>().chunk = Compiler(budget, List::view(code), Compiler::Extent::block).run();
}

}  // namespace burdiff::burlesque::vm
