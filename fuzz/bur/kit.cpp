#include "fuzz/bur/kit.h"

#include "fuzz/bur/edits.h"
#include "fuzz/bur/generator.h"
#include "fuzz/bur/join.h"
#include "fuzz/bur/moves/moves.h"
#include "fuzz/bur/mutators/mutators.h"
#include "fuzz/bur/observer.h"
#include "fuzz/bur/rules/rules.h"

namespace burdiff::bur {

Kit kit() {
  Kit kit{.language = "bur",
          .fuel = 200000,
          .rules = &rules().table,
          .join = join,
          .generate = generate,
          .moves = moves(),
          .trivial_program = "~@, #42! !v ;\n",
          .trivial_output = "42\n"};
  kit.count_tokens = [](const burdiff::Program& program) {
    return count_tokens(static_cast<const Program&>(program));
  };
  kit.observe = [](const burdiff::Program& program, const Trial& trial, Profile profile) {
    return observe(static_cast<const Program&>(program), trial, profile);
  };
  kit.mutate = mutators::mutate;
  kit.cross = mutators::cross;
  return kit;
}

}  // namespace burdiff::bur
