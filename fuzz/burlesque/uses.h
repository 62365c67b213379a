// The ways to call a built-in, read from the reference's table.
#pragma once

#include "engines/burlesque/tree/table.h"

namespace burdiff::burlesque {

struct Use {
  std::string name;
  /// For a built-in that has a definition, types on which that works.
  std::vector<std::string> types;
  const tree::Signature* signature = nullptr;

  [[nodiscard]] bool is_defined() const { return !signature->definition.empty(); }
  [[nodiscard]] bool takes_code() const {
    return name == "m[" || (types.size() == 2 && (name[0] == 'w' || name[0] == 'W'));
  }
  /// Such as ".+/Int,Int", or the name alone if it has a definition.
  [[nodiscard]] std::string label() const;
};

/// Those of one name stand together, and the commonest names come first.
const std::vector<Use>& all_uses();

Name name_spelt(std::string_view spelling);

}  // namespace burdiff::burlesque
