// Variables and strings, before they have addresses.
#pragma once

#include "engines/typed_bur/syntax/tree.h"
#include "engines/typed_bur/syntax/typing.h"

namespace burdiff::typed_bur {

struct Static {
  Datum datum;
  const Type* type = nullptr;
  const Form* form = nullptr;
  /// Offsets at which the address of another static goes, and which one.
  std::vector<std::pair<std::size_t, std::size_t>> pointers;
};

class Statics {
 public:
  explicit Statics(Typing& typing) : typing_(typing) {}

  /// Each gives an index, and the same one when it is asked again.
  std::size_t variable(const Declared& declared);
  std::size_t string(const Form& literal);

  [[nodiscard]] const std::vector<Static>& all() const { return statics_; }

 private:
  void fill(Static& target, std::size_t offset, const Type* type, const Form& value, const Scope& scope);
  void fill_array(Static& target, std::size_t offset, const Type* type, const Form& value,
                  const Scope& scope);

  Typing& typing_;
  std::vector<Static> statics_;
  std::map<const void*, std::size_t> indices_;
};

}  // namespace burdiff::typed_bur
