#include "engines/typed_bur/syntax/checking/statics.h"

#include <fmt/core.h>

namespace burdiff::typed_bur {
namespace {

/// The length of a string includes the NUL at its end.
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
  const bool is_flat = value != nullptr && !follows_type(*value, type, *declared.scope);
  Static made{{.name = form.inside[1].text}, type, &form};
  if (is_flat) made.datum.initial = flat_bytes(*value, type, *declared.scope);
  if (value != nullptr && type->is(Type::Kind::array) && !type->count) {
    const std::size_t each =
        is_flat ? std::max<std::size_t>(typing_.size_of(type->child(), form.inside[2]), 1) : 1;
    const std::size_t units = is_flat ? made.datum.initial.size() : length_of(*value);
    if (units % each != 0)
      fault(*value, fmt::format("{} bytes are no whole number of {}", units, type->child()->name));
    made.type = typing_.table.array_of(type->child(), units / each);
  }
  made.datum.size = typing_.size_of(made.type, form.inside[2]);
  if (is_flat && value->is(Form::Kind::string) && made.datum.initial.size() > made.datum.size)
    fault(*value, fmt::format("{} cannot hold {} bytes", type->name, made.datum.initial.size()));
  typing_.remarks.add_if(made.datum.initial.size() > made.datum.size, Remark::Kind::long_initialiser, form);
  typing_.remarks.add_if(value != nullptr && !is_flat, Remark::Kind::typed_initialiser, form);
  made.datum.size = std::max(made.datum.size, made.datum.initial.size());
  if (value != nullptr && !is_flat) fill(made, 0, made.type, *value, *declared.scope);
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

std::size_t Statics::edge(Static::Edge which, const Form& form) {
  const auto known =
      std::find_if(statics_.begin(), statics_.end(), [&](const Static& each) { return each.edge == which; });
  if (known != statics_.end()) return known - statics_.begin();
  statics_.push_back({{.name = which == Static::Edge::last ? "here" : "here-statics"},
                      typing_.table.basic("U8"),
                      &form,
                      {},
                      which});
  return statics_.size() - 1;
}

/// An initialiser is flat bytes, unless it could not be: it has nested brackets, a number that needs the
/// variable's type to fit, or a string for a pointer.
bool Statics::follows_type(const Form& value, const Type* type, const Scope& scope) {
  const auto holds_pointer = [&] {
    const Type* element = element_of(type);
    if (!element->is(Type::Kind::structure)) return element->is(Type::Kind::pointer);
    const std::vector<Field>& fields = typing_.fields_of(element, value);
    return std::any_of(fields.begin(), fields.end(),
                       [](const Field& field) { return element_of(field.type)->is(Type::Kind::pointer); });
  };
  const std::span items = value.is(Form::Kind::block) ? std::span(value.inside) : std::span(&value, 1);
  return std::any_of(items.begin(), items.end(), [&](const Form& item) {
    const std::optional<Constant> number =
        item.is(Form::Kind::number) ? typing_.constant(item, scope) : std::nullopt;
    return item.is(Form::Kind::block) || (item.is(Form::Kind::string) && holds_pointer()) ||
           (number && !typing_.fits(number->value, number->type, item));
  });
}

std::vector<std::uint8_t> Statics::flat_bytes(const Form& value, const Type* type, const Scope& scope) {
  const std::span items = value.is(Form::Kind::block) ? std::span(value.inside) : std::span(&value, 1);
  const bool has_rows = type->is(Type::Kind::array) && type->child()->is(Type::Kind::array);
  const bool strings_end = value.is(Form::Kind::string) ||
                           (has_rows && std::all_of(items.begin(), items.end(), [&](const Form& item) {
                              return item.is(Form::Kind::string) &&
                                     item.meaning.size() + 1 == typing_.size_of(type->child(), item);
                            }));
  typing_.remarks.add_if(strings_end && value.is(Form::Kind::block) && !items.empty(),
                         Remark::Kind::row_strings, value);
  std::string bytes;
  for (const Form& item : items) {
    const Effort::Step step(typing_.effort, item);
    if (item.is(Form::Kind::string)) {
      bytes += item.meaning + std::string(strings_end ? 1 : 0, '\0');
    } else if (item.head() == "embed") {
      require_shape(item, 1, 1, "(embed \"PATH\")");
      bytes += scopes_.embed(item.inside[1]);
    } else if (const std::optional<Constant> constant = typing_.constant(item, scope)) {
      const std::size_t size = typing_.size_of(constant->type, item);
      typing_.remarks.add_if(size != typing_.size_of(element_of(type), item), Remark::Kind::flat_initialiser,
                             value);
      if (size == 2) bytes += static_cast<char>(constant->value >> 8);
      bytes += static_cast<char>(constant->value);
    } else {
      fault(item, "expected a literal");
    }
    if (bytes.size() > 0xFFFF) fault(item, "this does not fit in the machine's 64 KiB");
  }
  return {bytes.begin(), bytes.end()};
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
