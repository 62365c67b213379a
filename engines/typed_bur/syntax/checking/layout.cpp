// Sizes, the fields of structs, and the members of enums and devices.
#include <fmt/core.h>

#include <set>

#include "engines/typed_bur/syntax/checking/opcodes.h"
#include "engines/typed_bur/syntax/checking/typing.h"

namespace burdiff::typed_bur {
namespace {

constexpr std::size_t kLargestSize = 0xFFFF;

void require_pair(const Form& form, const char* usage) {
  if (!form.is(Form::Kind::block) || form.inside.size() != 2) fault(form, fmt::format("expected {}", usage));
  require(form.inside[0], Form::Kind::name);
}

void check_alias(const Form& meaning) {
  if (meaning.is(Form::Kind::name) && meaning.text[0] == '$')
    fault(meaning, "an alias cannot hold a type reference");
  for (const Form& inner : meaning.inside) check_alias(inner);
}

std::size_t checked_size(std::size_t size, const Type& type, const Form& where) {
  if (size > kLargestSize) fault(where, type.name + " does not fit in the machine's 64 KiB");
  return size;
}

}  // namespace

std::size_t Typing::size_of(const Type* type, const Form& where) {
  if (type->is(Type::Kind::pointer)) return 2;
  if (type->is(Type::Kind::structure)) {
    fields_of(type, where);
    return type->struct_size;
  }
  const std::optional<std::size_t> count = type->count;
  if (!count || type->is(Type::Kind::opaque) || type->is(Type::Kind::function))
    fault(where, "the size of " + type->name + " is not known");
  if (!type->is(Type::Kind::array)) return *count;
  const Effort::Step step(effort, where);
  return checked_size(*count * size_of(type->child(), where), *type, where);
}

const Type* Typing::require_stack_size(const Type* type, const Form& where) {
  if (type->is(Type::Kind::array)) fault(where, "the array " + type->name + " cannot be on a stack");
  const std::size_t size = size_of(type, where);
  if (size != 1 && size != 2)
    fault(where, fmt::format("{} has {} bytes, and cannot be on a stack", type->name, size));
  return type;
}

const std::vector<Field>& Typing::fields_of(const Type* type, const Form& where) {
  if (!type->is(Type::Kind::structure)) fault(where, type->name + " is no struct");
  if (!type->fields) {
    const Declared& declared = *type->declared;
    const Effort::Step step(effort, *declared.form);
    const bool is_template = template_parameters(declared) != nullptr;
    const Types references =
        is_template ? Types(type->parts.rbegin(), type->parts.rend()) : declared.scope->references;
    std::vector<Field> fields;
    std::set<std::string_view> names;
    for (const Form& field : std::span(declared.form->inside).subspan(is_template ? 3 : 2)) {
      require_pair(field, "a field: [NAME TYPE]");
      if (!names.insert(field.inside[0].text).second) fault(field, "two fields have this name");
      fields.push_back({field.inside[0].text, resolve(field.inside[1], {*declared.scope, references})});
    }
    lay_out(*type, std::move(fields), *declared.form);
  }
  return *type->fields;  // NOLINT(bugprone-unchecked-optional-access): lay_out sets it.
}

void Typing::lay_out(const Type& type, std::vector<Field> fields, const Form& where) {
  std::size_t size = 0;
  for (Field& field : fields) {
    field.offset = size;
    const bool is_open_ended =
        &field == &fields.back() && field.type->is(Type::Kind::array) && !field.type->count;
    if (!is_open_ended) size = checked_size(size + size_of(field.type, where), type, where);
  }
  type.fields = std::move(fields);
  type.struct_size = size;
}

const Field& Typing::field_of(const Type* type, std::string_view name, const Form& where) {
  for (const Field& field : fields_of(type, where)) {
    if (field.name == name) return field;
  }
  fault(where, type->name + " has no field " + quoted_name(name));
}

std::pair<std::int64_t, std::int64_t> Typing::range_of(const Type* type, const Form& where) {
  const std::int64_t count = size_of(type, where) == 1 ? 0x100 : 0x10000;
  const std::string& base = type->declared != nullptr && type->is(Type::Kind::enumeration)
                                ? type->declared->form->inside[2].text
                                : type->name;
  const std::int64_t least = base == "I8" || base == "I16" ? -count / 2 : 0;
  return {least, least + count - 1};
}

bool Typing::fits(std::int64_t value, const Type* type, const Form& where) {
  const auto [least, most] = range_of(type, where);
  return value >= least && value <= most;
}

void Typing::require_fit(std::int64_t value, const Type* type, const Form& where) {
  if (fits(value, type, where)) return;
  const auto [least, most] = range_of(type, where);
  fault(where, fmt::format("{} does not fit {}, which holds {} to {}", quoted_name(where.text), type->name,
                           least, most));
}

const Type* Typing::enum_type(const Declared& declared) {
  require_shape(*declared.form, 2, SIZE_MAX, "(enum NAME U8 MEMBER...)");
  const Form& size = declared.form->inside[2];
  if (!size.is("U8") && !size.is("U16") && !size.is("I8") && !size.is("I16"))
    fault(size, "an enum is based on U8, U16, I8 or I16");
  return table.intern({.kind = Type::Kind::enumeration,
                       .name = escape(declared.form->inside[1].text),
                       .count = size.text.ends_with('8') ? 1 : 2,
                       .declared = &declared});
}

Typing::Members Typing::read_enum(const Declared& declared) {
  const Type* type = enum_type(declared);
  const auto forms = std::span(declared.form->inside).subspan(3);
  std::set<std::int64_t> taken;
  for (const Form& member : forms) {
    if (member.is(Form::Kind::name)) continue;
    require_pair(member, "a member: NAME or [NAME VALUE]");
    require_fit(require(member.inside[1], Form::Kind::number).value, type, member.inside[1]);
    taken.insert(member.inside[1].value);
  }
  Members members;
  std::int64_t next = 0;
  for (const Form& member : forms) {
    const bool is_bare = member.is(Form::Kind::name);
    while (taken.contains(next)) ++next;
    if (is_bare) require_fit(next, type, member);
    const Constant constant{type, is_bare ? next++ : member.inside[1].value};
    if (!members.emplace((is_bare ? member : member.inside[0]).text, constant).second)
      fault(member, "two members have this name");
  }
  return members;
}

Typing::Members Typing::read_device(const Declared& declared) {
  require_shape(*declared.form, 2, SIZE_MAX, "(device NAME BASE [PORT TYPE]...)");
  std::int64_t port = require(declared.form->inside[2], Form::Kind::number).value;
  require_fit(port, table.basic("U8"), declared.form->inside[2]);
  Members members;
  for (const Form& member : std::span(declared.form->inside).subspan(3)) {
    require_pair(member, "a port: [NAME TYPE]");
    const Type* type = resolve(member.inside[1], {*declared.scope, declared.scope->references});
    const Constant constant{table.basic(size_of(element_of(type), member) == 2 ? "Dev16" : "Dev8"), port};
    members.emplace(member.inside[0].text, constant);
    port += static_cast<std::int64_t>(size_of(type, member));
    if (port > 0x100 || constant.value > 0xFF) fault(member, "this port lies beyond 0xFF");
  }
  return members;
}

const Typing::Members& Typing::members_of(const Declared& declared) {
  if (!members_.contains(&declared)) {
    members_.emplace(&declared,
                     declared.form->head() == "enum" ? read_enum(declared) : read_device(declared));
  }
  return members_.at(&declared);
}

std::optional<Constant> Typing::constant(const Form& form, const Scope& scope) {
  if (form.is(Form::Kind::number)) return Constant{table.basic(form.meaning), form.value};
  if (form.is("t") || form.is("T")) return Constant{table.basic("Bool"), 1};
  // A program's own word of one of the rarer names comes first.
  if (form.is("nil") ||
      ((form.is("Nil") || form.is("nah") || form.is("Nah")) && scope.find_words(form.text).empty()))
    return Constant{table.basic("Bool"), 0};
  const std::size_t slash = form.text.rfind('/');
  if (!form.is(Form::Kind::name) || form.text[0] != '.' || slash == std::string::npos) return std::nullopt;
  const std::string_view owner = std::string_view(form.text).substr(1, slash - 1);
  const std::string_view name = std::string_view(form.text).substr(slash + 1);
  const Declared* declared = scope.find_owner_of_members(owner);
  if (declared == nullptr && owner == "Op") {
    return Constant{table.intern({.kind = Type::Kind::enumeration, .name = "Op", .count = 1}),
                    opcode_named(form).number};
  }
  if (declared == nullptr || (declared->form->head() != "enum" && declared->form->head() != "device")) {
    fault(form, "there is no enum or device " + quoted_name(owner));
  }
  const Members& members = members_of(*declared);
  if (!members.contains(name)) fault(form, quoted_name(owner) + " has no member " + quoted_name(name));
  return members.at(name);
}

void Typing::check(const Declared& declared) {
  const Form& name = declared.form->inside[1];
  if (table.basic(name.text) != nullptr) fault(name, name.text + " is a built-in type");
  if (const Form* meaning = aliased(&declared)) {
    check_alias(*meaning);
    if (!is_generic(*meaning, *declared.scope)) resolve(*meaning, {*declared.scope, {}});
  } else if (declared.form->head() != "struct") {
    members_of(declared);
  } else if (template_parameters(declared) == nullptr) {
    fields_of(resolve(name, {*declared.scope, {}}), name);
  }
}

}  // namespace burdiff::typed_bur
