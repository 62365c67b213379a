#include "fuzz/bur/kit.h"

namespace burdiff::bur {

Kit kit() {
  Kit kit{.language = "bur", .fuel = 20000, .trivial_program = "~@, #42! !v ;\n", .trivial_output = "42\n"};
  return kit;
}

}  // namespace burdiff::bur
