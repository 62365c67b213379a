#pragma once

#include <set>

#include "engines/typed_bur/syntax/library/library.h"
#include "engines/typed_bur/syntax/tree.h"

namespace burdiff::typed_bur {

/// Each is kept once, however many instances share its form. The standard library gets none.
class Remarks {
 public:
  void add_if(bool holds, Remark::Kind kind, const Form& where) {
    if (holds && !is_in_library(where) && known_.emplace(&where, kind).second)
      all_.push_back({kind, where.position});
  }

  [[nodiscard]] const std::vector<Remark>& all() const { return all_; }

 private:
  std::set<std::pair<const Form*, Remark::Kind>> known_;
  std::vector<Remark> all_;
};

}  // namespace burdiff::typed_bur
