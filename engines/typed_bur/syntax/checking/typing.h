// Type expressions: what a concrete one means, and what a generic one matches. Everything may throw Fault.
#pragma once

#include "engines/typed_bur/syntax/checking/effort.h"
#include "engines/typed_bur/syntax/checking/remarks.h"
#include "engines/typed_bur/syntax/modules/scope.h"

namespace burdiff::typed_bur {

/// Where a type expression stands.
struct Context {
  const Scope& scope;
  const Types& references;
};

struct Constant {
  const Type* type = nullptr;
  std::int64_t value = 0;
};

class Typing {
 public:
  const Type* resolve(const Form& form, Context context);
  /// The same, for a value on a stack. There, the Child of a pointer to an array is its element.
  const Type* resolve_for_stack(const Form& form, Context context);

  bool is_generic(const Form& form, const Scope& scope);
  bool matches(const Form& pattern, const Type* type, Context context);

  /// The type that an argument has inside a word, or null if it does not fit.
  const Type* fitted(const Form& pattern, const Type* type, Context context);

  /// `where` gets the blame for a type that has no size, or does not fit on a stack.
  std::size_t size_of(const Type* type, const Form& where);
  const Type* require_stack_size(const Type* type, const Form& where);
  const std::vector<Field>& fields_of(const Type* type, const Form& where);
  const Field& field_of(const Type* type, std::string_view name, const Form& where);

  /// Nothing unless the form is a number, a character, a Bool, a member of an enum, or a port.
  std::optional<Constant> constant(const Form& form, const Scope& scope);
  bool fits(std::int64_t value, const Type* type, const Form& where);
  void require_fit(std::int64_t value, const Type* type, const Form& where);

  /// Finds the faults of a declaration that nothing uses.
  void check(const Declared& declared);

  TypeTable table;
  Effort effort;
  Remarks remarks;

 private:
  using Members = std::map<std::string_view, Constant>;

  bool is_wide_port(const Type* type, const Form& where);
  const Type* resolve_name(const Form& form, Context context);
  const Type* resolve_expression(const Form& form, Context context);
  const Type* resolve_pointer(const Form& form, Context context);
  const Type* instantiate(const Form& form, Context context);
  const Type* omit(const Form& form, Context context);
  std::pair<std::int64_t, std::int64_t> range_of(const Type* type, const Form& where);
  const Type* enum_type(const Declared& declared);
  bool matches_name(const Form& pattern, const Type* type, Context context);
  bool matches_expression(const Form& pattern, const Type* type, Context context);
  bool matches_all(Arity::Row patterns, std::span<const Type* const> types, Context context);
  void lay_out(const Type& type, std::vector<Field> fields, const Form& where);
  const Members& members_of(const Declared& declared);
  Members read_enum(const Declared& declared);
  Members read_device(const Declared& declared);

  std::map<const Declared*, Members> members_;
};

/// The list of a struct template's parameters. Null for any other declaration.
const Form* template_parameters(const Declared& declared);

/// The template that a form names.
const Declared& find_template(const Form& name, const Scope& scope);

/// What an alias stands for. Null for any other declaration.
const Form* aliased(const Declared* declared);

}  // namespace burdiff::typed_bur
