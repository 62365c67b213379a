#include "engines/typed_bur/syntax/statics.h"

#include <fmt/core.h>

namespace burdiff::typed_bur {
namespace {

/// A string's counts its NUL.
std::size_t length_of(const Form& value) {
  return value.is(Form::Kind::string) ? value.meaning.size() + 1 : value.inside.size();
}

void put(Static& target, std::size_t offset, std::int64_t byte) {
  std::vector<std::uint8_t>& bytes = target.datum.initial;
  bytes.resize(std::max(bytes.size(), offset + 1));
  bytes[offset] = static_cast<std::uint8_t>(byte);
}

}  // namespace

std::size_t Statics::variable(const Declared& declared) {
  if (const auto known = indices_.find(&declared); known != indices_.end()) return known->second;
  const Form& form = *declared.form;
  require_shape(form, 2, 3, "(let NAME TYPE INIT?)");
  const Type* type = typing_.resolve(form.inside[2], {*declared.scope, declared.scope->references});
  const Form* value = form.inside.size() == 4 ? &form.inside[3] : nullptr;
  if (value != nullptr && type->is(Type::Kind::array) && !type->count)
    type = typing_.table.array_of(type->child(), length_of(*value));
  Static made{{.name = form.inside[1].text, .size = typing_.size_of(type, form.inside[2])}, type, &form};
  if (value != nullptr) fill(made, 0, type, *value, *declared.scope);
  statics_.push_back(std::move(made));
  return indices_[&declared] = statics_.size() - 1;
}

std::size_t Statics::string(const Form& literal) {
  if (const auto known = indices_.find(&literal); known != indices_.end()) return known->second;
  const Type* type = typing_.table.array_of(typing_.table.basic("Char8"), std::nullopt);
  statics_.push_back({{.name = "string",
                       .size = length_of(literal),
                       .initial = {literal.meaning.begin(), literal.meaning.end()}},
                      type,
                      &literal});
  return indices_[&literal] = statics_.size() - 1;
}

void Statics::fill(Static& target, std::size_t offset, const Type* type, const Form& value,
                   const Scope& scope) {
  const Effort::Step step(typing_.effort, value);
  if (type->is(Type::Kind::array)) return fill_array(target, offset, type, value, scope);
  if (type->is(Type::Kind::structure)) {
    const std::vector<Field>& fields = typing_.fields_of(type, value);
    if (require(value, Form::Kind::block).inside.size() > fields.size())
      fault(value, type->name + " has fewer fields than this");
    for (std::size_t i = 0; i < value.inside.size(); ++i)
      fill(target, offset + fields[i].offset, fields[i].type, value.inside[i], scope);
    return;
  }
  const std::optional<Constant> constant = typing_.constant(value, scope);
  if (value.is(Form::Kind::string) && accepts(type, typing_.table.pointer_to(statics_[string(value)].type))) {
    target.pointers.emplace_back(offset, string(value));
    return put(target, offset + 1, 0);
  }
  // A number needs no suffix here, since the type is known.
  const bool takes_numbers = type->is(Type::Kind::basic) || type->is(Type::Kind::pointer);
  if (!constant || !(accepts(type, constant->type) || (takes_numbers && value.is(Form::Kind::number)))) {
    fault(value, "expected a literal of type " + type->name);
  }
  typing_.require_fit(constant->value, type, value);
  if (typing_.size_of(type, value) == 2) put(target, offset++, constant->value >> 8);
  put(target, offset, constant->value);
}

void Statics::fill_array(Static& target, std::size_t offset, const Type* type, const Form& value,
                         const Scope& scope) {
  if (length_of(value) > type->count)
    fault(value, fmt::format("{} cannot hold {} elements", type->name, length_of(value)));
  if (value.is(Form::Kind::string) && accepts(typing_.table.basic("U8"), type->child())) {
    for (const char byte : value.meaning) put(target, offset++, static_cast<unsigned char>(byte));
    return;
  }
  for (const Form& element : require(value, Form::Kind::block).inside) {
    fill(target, offset, type->child(), element, scope);
    offset += typing_.size_of(type->child(), element);
  }
}

}  // namespace burdiff::typed_bur
