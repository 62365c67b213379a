// Variables and strings, before they have addresses.
#pragma once

#include "engines/typed_bur/syntax/checking/typing.h"
#include "engines/typed_bur/syntax/tree.h"

namespace burdiff::typed_bur {

struct Static {
  /// `here-statics` and `here` take no room, and lie before and after all the others.
  enum class Edge : std::uint8_t { first, none, last };

  Datum datum;
  const Type* type = nullptr;
  const Form* form = nullptr;
  /// Offsets at which the address of another static goes, and which one.
  std::vector<std::pair<std::size_t, std::size_t>> pointers;
  Edge edge = Edge::none;
};

class Statics {
 public:
  Statics(Typing& typing, Scopes& scopes) : typing_(typing), scopes_(scopes) {}

  /// Each gives an index, and the same one when it is asked again.
  std::size_t variable(const Declared& declared);
  std::size_t string(const Form& literal);
  std::size_t edge(Static::Edge which, const Form& form);

  [[nodiscard]] const std::vector<Static>& all() const { return statics_; }

 private:
  bool follows_type(const Form& value, const Type* type, const Scope& scope);
  std::vector<std::uint8_t> flat_bytes(const Form& value, const Type* type, const Scope& scope);
  void fill(Static& target, std::size_t offset, const Type* type, const Form& value, const Scope& scope);
  void fill_array(Static& target, std::size_t offset, const Type* type, const Form& value,
                  const Scope& scope);

  Typing& typing_;
  Scopes& scopes_;
  std::vector<Static> statics_;
  std::map<const void*, std::size_t> indices_;
};

}  // namespace burdiff::typed_bur
