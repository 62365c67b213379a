// Concrete types. Each exists once, so pointers to them can be compared. Generic types exist only as forms.
#pragma once

#include <array>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace burdiff::typed_bur {

struct Declared;
struct Type;
using Types = std::vector<const Type*>;

struct Field {
  std::string name;
  const Type* type = nullptr;
  std::size_t offset = 0;
};

struct Type {
  enum class Kind : std::uint8_t { basic, opaque, pointer, array, function, enumeration, structure };

  Kind kind = Kind::basic;
  /// Shortened if it is long.
  std::string name;
  /// What a pointer or array holds, a function's arguments and then results, or a template's arguments.
  Types parts;
  /// An array's length if it has one, the number of a function's arguments, or the size of a basic type or
  /// enum.
  std::optional<std::size_t> count;
  const Declared* declared = nullptr;
  /// The same with U8 for Char8 and U16 for Char16, throughout.
  const Type* plain = nullptr;
  std::size_t depth = 0;

  /// The fields of a struct. They are worked out when they are first needed.
  mutable std::optional<std::vector<Field>> fields;
  mutable std::size_t struct_size = 0;

  [[nodiscard]] bool is(Kind other) const { return kind == other; }
  [[nodiscard]] const Type* child() const { return parts.front(); }
};

class TypeTable {
 public:
  /// Null if no basic type has the name.
  const Type* basic(std::string_view name);
  const Type* pointer_to(const Type* child);
  const Type* array_of(const Type* child, std::optional<std::size_t> length);
  const Type* function(const Types& arguments, const Types& results);
  const Type* intern(Type type);

 private:
  std::deque<Type> types_;
  std::map<std::tuple<Type::Kind, std::string, Types, std::optional<std::size_t>, const Declared*>,
           const Type*>
      known_;
  static constexpr std::size_t kBasicTypes = 10;
  std::array<const Type*, kBasicTypes> basics_{};
};

/// Whether a value of type `given` may stand where `wanted` is asked for.
bool accepts(const Type* wanted, const Type* given);

/// The same, but a pointer must point to what is asked for, to an array of that, or to Opaque.
bool points_alike(const Type* wanted, const Type* given);

/// An array's innermost element, or the type itself.
const Type* element_of(const Type* type);

/// With spaces between them.
std::string names_of(const Types& types);

}  // namespace burdiff::typed_bur
