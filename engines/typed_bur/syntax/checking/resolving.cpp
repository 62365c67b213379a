// From a concrete type expression to its type.
#include <fmt/core.h>

#include <charconv>

#include "engines/typed_bur/syntax/checking/typing.h"

namespace burdiff::typed_bur {

const Form* template_parameters(const Declared& declared) {
  const Forms& parts = declared.form->inside;
  return declared.form->head() == "struct" && parts.size() > 2 && parts[2].is(Form::Kind::list) ? &parts[2]
                                                                                                : nullptr;
}

const Declared& find_template(const Form& name, const Scope& scope) {
  const Declared* declared = scope.find_type(require(name, Form::Kind::name).text);
  if (declared == nullptr || template_parameters(*declared) == nullptr)
    fault(name, quoted_name(name.text) + " is no struct template");
  return *declared;
}

const Form* aliased(const Declared* declared) {
  if (declared == nullptr || declared->form->head() != "typealias") return nullptr;
  require_shape(*declared->form, 2, 2, "(typealias NAME TYPE)");
  return &declared->form->inside[2];
}

const Type* Typing::resolve(const Form& form, Context context) {
  const Effort::Step step(effort, form);
  const Type* type = nullptr;
  if (form.is(Form::Kind::name)) {
    type = resolve_name(form, context);
  } else if (form.is(Form::Kind::pointer)) {
    type = resolve_pointer(form, context);
  } else if (form.is(Form::Kind::block)) {
    if (form.inside.empty() || form.inside.size() > 2) fault(form, "an array is written [TYPE LENGTH?]");
    std::optional<std::size_t> length;
    if (form.inside.size() == 2) {
      require_fit(require(form.inside[1], Form::Kind::number).value, table.basic("U16"), form.inside[1]);
      length = form.inside[1].value;
    }
    type = table.array_of(resolve(form.inside[0], context), length);
  } else {
    type = resolve_expression(form, context);
  }
  if (type->depth > kMaxNesting)
    fault(form, "this type nests more than 1000 deep; does a generic instantiate without end?");
  return type;
}

const Type* Typing::resolve_for_stack(const Form& form, Context context) {
  const Type* type = resolve(form, context);
  return require_stack_size(form.head() == "Child" ? element_of(type) : type, form);
}

/// A Dev16 is a byte, but a library that a program brings may use it for the size of what its port holds.
bool Typing::is_wide_port(const Type* type, const Form& where) {
  return type == table.basic("Dev16") && !is_in_library(where);
}

const Type* Typing::resolve_name(const Form& form, Context context) {
  if (const Type* basic = table.basic(form.text)) return basic;
  if (form.text[0] == '$') {
    std::size_t index = SIZE_MAX;
    const char* end = form.text.data() + form.text.size();
    if (std::from_chars(form.text.data() + 1, end, index).ptr == end && index < context.references.size())
      return context.references[index];
    fault(form, quoted_name(form.text) + " refers to no argument here");
  }
  const Declared* declared = context.scope.find_type(form.text);
  if (const Form* meaning = aliased(declared)) return resolve(*meaning, {*declared->scope, {}});
  if (is_generic(form, context.scope))
    fault(form, form.text + " is generic, and a concrete type is needed here");
  if (declared == nullptr || declared->form->head() == "device")
    fault(form, "there is no type " + quoted_name(form.text));
  if (declared->form->head() == "enum") return enum_type(*declared);
  if (template_parameters(*declared) != nullptr)
    fault(form, "a template needs its arguments: (Of " + escape(form.text) + " ...)");
  return table.intern(
      {.kind = Type::Kind::structure, .name = escape(declared->form->inside[1].text), .declared = declared});
}

const Type* Typing::resolve_pointer(const Form& form, Context context) {
  const Form& child = form.inside[0];
  if (child.head() != "Fn") return table.pointer_to(resolve(child, context));
  require_shape(child, 1, 1, "@(Fn ARITY)");
  const Arity arity = read_arity(child.inside[1]);
  if (arity.touches_return_stack()) fault(child, "a quote cannot touch the return stack");
  Types arguments;
  Types results;
  for (const Form& argument : arity.arguments[0]) arguments.push_back(resolve_for_stack(argument, context));
  for (const Form& result : arity.results[0]) results.push_back(resolve_for_stack(result, context));
  return table.pointer_to(table.function(arguments, results));
}

const Type* Typing::resolve_expression(const Form& form, Context context) {
  const std::string_view head = form.head();
  if (head == "Of") return instantiate(form, context);
  if (head == "Omit") return omit(form, context);
  if (head == "FieldType") {
    require_shape(form, 2, 2, "(FieldType STRUCT NAME)");
    return field_of(resolve(form.inside[1], context), form.inside[2].text, form.inside[2]).type;
  }
  if (head == "Fn") fault(form, "a function type must be behind a pointer: @(Fn ARITY)");
  if (head.starts_with("Any"))
    fault(form, show_form(form) + " is generic, and a concrete type is needed here");
  if (head != "Child" && head != "USz" && head != "ISz") fault(form, show_form(form) + " is no type");
  require_shape(form, 1, 1, fmt::format("({} TYPE)", head));
  if (head != "Child") {
    const Type* model = resolve_for_stack(form.inside[1], context);
    const bool wide = size_of(model, form) == 2 || is_wide_port(model, form);
    return table.basic(head[0] + std::string(wide ? "16" : "8"));
  }
  const Type* type = resolve(form.inside[1], context);
  if (type->is(Type::Kind::pointer) && type->child()->is(Type::Kind::array)) return type->child()->child();
  if (type->is(Type::Kind::pointer) || type->is(Type::Kind::array)) return type->child();
  // One Child goes from a pointer to an array to its element, and a second does no harm.
  if (form.inside[1].head() == "Child" && form.inside[1].inside.size() == 2) {
    const Type* outer = resolve(form.inside[1].inside[1], context);
    if (outer->is(Type::Kind::pointer) && outer->child()->is(Type::Kind::array)) return type;
  }
  fault(form, type->name + " is neither a pointer nor an array");
}

const Type* Typing::instantiate(const Form& form, Context context) {
  require_shape(form, 1, SIZE_MAX, "(Of TEMPLATE TYPE...)");
  const Declared& declared = find_template(form.inside[1], context.scope);
  const Form& parameters = *template_parameters(declared);
  Type type{
      .kind = Type::Kind::structure, .name = escape(declared.form->inside[1].text), .declared = &declared};
  for (const Form& argument : std::span(form.inside).subspan(2))
    type.parts.push_back(resolve(argument, context));
  const Types references(type.parts.rbegin(), type.parts.rend());
  bool fits = type.parts.size() == parameters.inside.size();
  for (std::size_t i = 0; fits && i < type.parts.size(); ++i) {
    // In memory, unlike on a stack, Any may be of any size.
    const Form& parameter = parameters.inside[i];
    fits = parameter.is("Any") || parameter.is("Type") ||
           matches(parameter, type.parts[i], {*declared.scope, references});
  }
  if (!fits)
    fault(form,
          fmt::format("{} takes {}, but got ({})", type.name, show_form(parameters), names_of(type.parts)));
  return table.intern(std::move(type));
}

const Type* Typing::omit(const Form& form, Context context) {
  require_shape(form, 2, 2, "(Omit STRUCT NAME)");
  const Type* whole = resolve(form.inside[1], context);
  const std::string name = field_of(whole, form.inside[2].text, form.inside[2]).name;
  const Type* type =
      table.intern({.kind = Type::Kind::structure, .name = "Omit:" + escape(name), .parts = {whole}});
  std::vector<Field> fields = fields_of(whole, form);
  remarks.add_if(fields.back().name != name, Remark::Kind::early_omission, form);
  std::erase_if(fields, [&](const Field& field) { return field.name == name; });
  if (!type->fields) lay_out(*type, std::move(fields), form);
  return type;
}

}  // namespace burdiff::typed_bur
