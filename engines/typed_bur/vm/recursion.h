#pragma once

#include "engines/typed_bur/vm/assembly.h"

namespace burdiff::typed_bur::vm {

/// Which calls can lead back to their caller. A call by address is taken to reach every quote.
class Recursion {
 public:
  Recursion(const Program& program, const Assembly& assembly);

  [[nodiscard]] bool is_recursive_call(const Routine& caller, const Step& step) const;

 private:
  /// The vertex of the call graph that stands for all quotes.
  Label any_quote_;
  /// The strongly connected component of each vertex.
  std::vector<Label> components_;
};

}  // namespace burdiff::typed_bur::vm
