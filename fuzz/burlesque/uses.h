// The ways to call a built-in, read from the reference's table.
#pragma once

#include "engines/burlesque/tree/table.h"

namespace burdiff::burlesque {

struct Use {
  std::string name;
  /// Those of the signature, or if it has none, types that suit it.
  tree::Types types;
  const tree::Signature* signature = nullptr;
  /// The entry's samples that are about this signature, as whole programs.
  std::vector<std::string> samples;

  [[nodiscard]] bool takes_code() const;
  /// Such as ".+/Int,Int" or "wd/otherwise", or the name alone if it has one signature, which checks nothing.
  [[nodiscard]] std::string label() const;
};

/// Those of one name stand together, and the commonest names come first.
const std::vector<Use>& all_uses();

Name name_spelt(std::string_view spelling);

}  // namespace burdiff::burlesque
