// Literals, variables, fields, indices and casts.
#include <fmt/core.h>

#include "engines/typed_bur/syntax/checking/body.h"

namespace burdiff::typed_bur {
namespace {

/// What a pointer steps over: an array's element, or else the thing itself.
const Type* stepped_over(const Type* pointer) {
  return pointer->child()->is(Type::Kind::array) ? pointer->child()->child() : pointer->child();
}

bool can_be_index(const Type* type) {
  const std::string& name = type->plain->name;
  return type->is(Type::Kind::enumeration) ||
         (type->is(Type::Kind::basic) && (name == "U8" || name == "U16" || name == "I16"));
}

}  // namespace

void BodyChecker::push_constant(const Constant& constant, const Form& where) {
  typing_.require_fit(constant.value, constant.type, where);
  const bool wide = size_of(constant.type) == 2;
  emit(Push{static_cast<std::uint16_t>(constant.value & (wide ? 0xFFFF : 0xFF)), wide});
  push(constant.type);
}

/// A block's variables last to the end of its word, for the words nested in that too.
const Declared* BodyChecker::find_variable(std::string_view name) const {
  if (const Declared* declared = scope_->find_variable(name)) return declared;
  for (auto block = ended_.rbegin(); block != ended_.rend(); ++block) {
    if (const Declared* declared = (*block)->find_variable(name)) return declared;
  }
  for (const Scope* outer = scope_; outer->parent != nullptr; outer = outer->parent) {
    for (const Scope* block : outer->blocks) {
      if (const auto found = block->variables.find(name); found != block->variables.end())
        return &found->second;
    }
  }
  return nullptr;
}

void BodyChecker::check_variable(const Form& form, std::string_view name, bool load) {
  const Declared* declared = find_variable(name);
  if (declared == nullptr) fault(form, "there is no variable " + quoted_name(name));
  const std::size_t index = unit_.statics.variable(*declared);
  const Type* type = unit_.statics.all()[index].type;
  remark(load && type->is(Type::Kind::array), Remark::Kind::array_value, form);
  emit(Address{index});
  push(load ? typing_.require_stack_size(element_of(type), form) : typing_.table.pointer_to(type));
  if (load) emit(Instruction{Operation::lda, size_of(element_of(type)) == 2});
}

void BodyChecker::check_field(const Form& form) {
  const std::string_view name = std::string_view(form.text).substr(1);
  Form number{.text = std::string(name)};
  read_number(number);
  const bool is_index = number.is(Form::Kind::number) && number.meaning[0] == 'U' && number.value >= 0;
  const auto index = static_cast<std::size_t>(number.value);
  const char* expected = is_index ? "a pointer" : "a struct, or a pointer to one";
  need(1, form, expected);
  const Type* top = stacks_.sides[0].back();
  const bool in_memory = top->is(Type::Kind::pointer);
  if (is_index ? !in_memory : !(in_memory ? element_of(top->child()) : top)->is(Type::Kind::structure)) {
    mismatch(form, quoted_name(form.text) + " does not fit the stack", expected, stacks_);
  }
  remark(is_index && top->child()->is(Type::Kind::pointer), Remark::Kind::pointer_elements, form);
  remark(!is_index && in_memory && top->child()->is(Type::Kind::array), Remark::Kind::field_of_array, form);
  pop();
  Field part;
  if (is_index) {
    const std::size_t length =
        top->child()->is(Type::Kind::array) ? top->child()->count.value_or(0x10000) : 0x10000;
    if (index >= length)
      fault(form, fmt::format("index {} is out of the bounds of {}", quoted_name(name), top->child()->name));
    part = {.type = stepped_over(top), .offset = index * typing_.size_of(stepped_over(top), form)};
  } else {
    part = typing_.field_of(in_memory ? element_of(top->child()) : top, name, form);
  }
  push(in_memory ? typing_.table.pointer_to(part.type) : typing_.require_stack_size(part.type, form));
  if (in_memory && part.offset != 0) emit(Offset{static_cast<std::uint16_t>(part.offset)});
  if (!in_memory && size_of(part.type) < size_of(top)) emit(Part{.high = part.offset == 0});
}

void BodyChecker::check_index(const Form& form) {
  constexpr const char* kExpected = "a pointer and an index, in either order";
  need(2, form, kExpected);
  const auto top = std::span(stacks_.sides[0]).last(2);
  const bool index_on_top = top[0]->is(Type::Kind::pointer);
  const Type* pointer = top[index_on_top ? 0 : 1];
  const Type* index = top[index_on_top ? 1 : 0];
  if (!pointer->is(Type::Kind::pointer) || !can_be_index(index))
    mismatch(form, "':' does not fit the stack", kExpected, stacks_);
  remark(pointer->child()->is(Type::Kind::pointer), Remark::Kind::pointer_elements, form);
  remark(index->name != "U8" && index->name != "U16", Remark::Kind::odd_index, form);
  pop();
  pop();
  emit(Index{static_cast<std::uint16_t>(typing_.size_of(stepped_over(pointer), form)), size_of(index) == 2,
             index_on_top});
  push(typing_.table.pointer_to(stepped_over(pointer)));
}

void BodyChecker::check_as(const Form& form) {
  require_shape(form, 1, SIZE_MAX, "(as TYPE...)");
  const std::size_t count = form.inside.size() - 1;
  need(count, form, "a value for each type");
  Types targets;
  for (const Form& type : std::span(form.inside).subspan(1))
    targets.push_back(typing_.resolve_for_stack(type, context()));
  const auto values = std::span(stacks_.sides[0]).last(count);
  for (std::size_t i = 0; i < count; ++i) {
    if (size_of(values[i]) == size_of(targets[i])) continue;
    if (count > 1)
      mismatch(form, "a cast of several values cannot change a size",
               "the sizes of (" + names_of(targets) + ")", stacks_);
    if (size_of(targets[i]) == 2) {
      emit(Widen{});
    } else {
      emit(Part{.high = false});
    }
  }
  std::copy(targets.begin(), targets.end(), values.begin());
}

void BodyChecker::check_split(const Form& form) {
  require_shape(form, 2, 2, "(split TYPE TYPE)");
  need(1, form, "a short");
  if (size_of(stacks_.sides[0].back()) != 2) mismatch(form, "only a short can be split", "(Any16)", stacks_);
  pop();
  for (const Form& type : std::span(form.inside).subspan(1)) {
    push(typing_.resolve_for_stack(type, context()));
    if (size_of(stacks_.sides[0].back()) != 1) fault(type, "a short splits into types of one byte");
  }
}

void BodyChecker::check_make(const Form& form) {
  require_shape(form, 1, 1, "(make STRUCT)");
  const Type* type = typing_.resolve_for_stack(form.inside[1], context());
  Stacks fields;
  for (const Field& field : typing_.fields_of(type, form.inside[1])) fields.sides[0].push_back(field.type);
  take_exactly(fields, form, "the fields of " + type->name + " are not on the stack");
  push(type);
}

void BodyChecker::take_exactly(const Stacks& wanted, const Form& where, const std::string& complaint) {
  const Types& types = wanted.sides[0];
  const Types& stack = stacks_.sides[0];
  if (stack.size() < types.size() || !std::equal(types.rbegin(), types.rend(), stack.rbegin(), accepts)) {
    mismatch(where, complaint, wanted.show(), stacks_);
  }
  remark_on_arguments(types, where);
  apply(wanted, {});
}

void BodyChecker::check_sizeof(const Form& form) {
  require_shape(form, 1, 1, "(sizeof TYPE)");
  const std::size_t size = typing_.size_of(typing_.resolve(form.inside[1], context()), form.inside[1]);
  push_constant({typing_.table.basic(size > 0xFF ? "U16" : "U8"), static_cast<std::int64_t>(size)}, form);
}

}  // namespace burdiff::typed_bur
