// Whether a concrete type is one of those that a generic type stands for.
#include <algorithm>

#include "engines/typed_bur/syntax/checking/typing.h"

namespace burdiff::typed_bur {

bool Typing::is_generic(const Form& form, const Scope& scope) {
  constexpr std::array<std::string_view, 7> kNames{"Any",      "Any8",   "Any16", "AnyPtr",
                                                   "AnyPtr16", "AnyDev", "Type"};
  const Effort::Step step(effort, form);
  if (form.is(Form::Kind::name)) {
    if (std::find(kNames.begin(), kNames.end(), form.text) != kNames.end()) return true;
    const Declared* declared = form.text[0] == '$' ? nullptr : scope.find_type(form.text);
    return aliased(declared) != nullptr && is_generic(*aliased(declared), *declared->scope);
  }
  const std::string_view head = form.head();
  if (head == "AnySz" || head == "AnyOf" || head == "AnySet" || head == "Exactly") return true;
  if (head == "FieldType" || head == "Omit") return false;
  return std::any_of(form.inside.begin(), form.inside.end(),
                     [&](const Form& inner) { return is_generic(inner, scope); });
}

bool Typing::matches(const Form& pattern, const Type* type, Context context) {
  const Effort::Step step(effort, pattern);
  if (!is_generic(pattern, context.scope)) {
    const Type* wanted = resolve(pattern, context);
    return accepts(wanted, type) || (pattern.head() == "Child" && accepts(element_of(wanted), type));
  }
  if (pattern.is(Form::Kind::name)) return matches_name(pattern, type, context);
  if (pattern.is(Form::Kind::pointer)) {
    return type->is(Type::Kind::pointer) &&
           (pattern.inside[0].is("Any") || matches(pattern.inside[0], type->child(), context));
  }
  if (!pattern.is(Form::Kind::block)) return matches_expression(pattern, type, context);
  if (!type->is(Type::Kind::array)) return false;
  if (pattern.inside.size() > 1 &&
      type->count != static_cast<std::size_t>(require(pattern.inside[1], Form::Kind::number).value))
    return false;
  return pattern.inside[0].is("Any") || matches(pattern.inside[0], type->child(), context);
}

namespace {

/// 0 for a type that no stack can hold.
std::size_t stack_size(Typing& typing, const Type* type, const Form& where) {
  if (type->is(Type::Kind::array) || type->is(Type::Kind::opaque) || type->is(Type::Kind::function)) return 0;
  const std::size_t size = typing.size_of(type, where);
  return size > 2 ? 0 : size;
}

}  // namespace

bool Typing::matches_name(const Form& pattern, const Type* type, Context context) {
  if (pattern.is("Type")) fault(pattern, "Type can only be an argument of a word by itself");
  if (pattern.is("Any")) return stack_size(*this, type, pattern) != 0;
  if (pattern.is("Any8") || pattern.is("Any16"))
    return stack_size(*this, type, pattern) == (pattern.is("Any8") ? 1 : 2);
  if (pattern.is("AnyPtr") || pattern.is("AnyPtr16")) return type->is(Type::Kind::pointer);
  if (pattern.is("AnyDev")) return type == table.basic("Dev8") || type == table.basic("Dev16");
  const Declared* alias = context.scope.find_type(pattern.text);
  return matches(*aliased(alias), type, {*alias->scope, {}});
}

bool Typing::matches_expression(const Form& pattern, const Type* type, Context context) {
  const std::string_view head = pattern.head();
  const auto rest = std::span(pattern.inside).subspan(1);
  if (head == "AnySet") {
    return std::any_of(rest.begin(), rest.end(),
                       [&](const Form& choice) { return matches(choice, type, context); });
  }
  if (head == "Exactly") {
    require_shape(pattern, 1, 1, "(Exactly TYPE)");
    return points_alike(resolve(rest[0], context), type);
  }
  if (head == "AnySz") {
    require_shape(pattern, 1, 1, "(AnySz TYPE)");
    const Type* model = resolve_for_stack(rest[0], context);
    const std::size_t size = stack_size(*this, type, pattern);
    return size == size_of(model, pattern) || (size == 2 && is_wide_port(model, pattern));
  }
  if (head == "AnyOf") {
    require_shape(pattern, 1, 1, "(AnyOf TEMPLATE)");
    return type->declared == &find_template(rest[0], context.scope);
  }
  if (head == "Of") {
    return type->declared == &find_template(rest[0], context.scope) &&
           matches_all(rest.subspan(1), type->parts, context);
  }
  if (head != "Fn") fault(pattern, show_form(pattern) + " needs a concrete type inside it");
  require_shape(pattern, 1, 1, "@(Fn ARITY)");
  const Arity arity = read_arity(rest[0]);
  const std::size_t arguments = arity.arguments[0].size();
  if (!type->is(Type::Kind::function) || type->count != arguments || arity.touches_return_stack() ||
      type->parts.size() != arguments + arity.results[0].size())
    return false;
  return matches_all(arity.arguments[0], std::span(type->parts).first(arguments), context) &&
         matches_all(arity.results[0], std::span(type->parts).subspan(arguments), context);
}

/// A pattern such as @[[Any 50] 30] takes its elements from any pointer, and keeps its own lengths.
const Type* Typing::fitted(const Form& pattern, const Type* type, Context context) {
  if (matches(pattern, type, context)) return type;
  if (!pattern.is(Form::Kind::pointer) || !pattern.inside[0].is(Form::Kind::block) ||
      !type->is(Type::Kind::pointer))
    return nullptr;
  std::vector<const Form*> arrays;
  const Form* element = pattern.inside.data();
  for (; element->is(Form::Kind::block) && !element->inside.empty(); element = element->inside.data())
    arrays.push_back(element);
  const Type* made = element_of(type->child());
  if (!element->is("Any") && !matches(*element, made, context)) return nullptr;
  for (auto array = arrays.rbegin(); array != arrays.rend(); ++array) {
    const Forms& parts = (*array)->inside;
    made = table.array_of(made, parts.size() > 1
                                    ? std::optional<std::size_t>(require(parts[1], Form::Kind::number).value)
                                    : std::nullopt);
  }
  return table.pointer_to(made);
}

bool Typing::matches_all(Arity::Row patterns, std::span<const Type* const> types, Context context) {
  return std::equal(patterns.begin(), patterns.end(), types.begin(), types.end(),
                    [&](const Form& pattern, const Type* type) { return matches(pattern, type, context); });
}

}  // namespace burdiff::typed_bur
