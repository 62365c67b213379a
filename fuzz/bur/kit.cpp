#include "fuzz/bur/kit.h"

#include "fuzz/bur/features.h"
#include "fuzz/bur/generator.h"
#include "fuzz/bur/moves/moves.h"
#include "fuzz/bur/mutators/mutators.h"
#include "fuzz/bur/portable.h"

namespace burdiff::bur {

Kit kit() {
  Kit kit{.language = "bur",
          .fuel = 200000,
          .generate =
              [](Random& random, const Brief& brief) {
                return (brief.profile == Profile::exact ? generate : generate_portable)(random, brief.fuel);
              },
          .moves = moves(),
          .trivial_program = "~@, #42! !v ;\n",
          .trivial_output = "42\n"};
  kit.count_tokens = [](const burdiff::Program& program) {
    return count_tokens(static_cast<const Program&>(program));
  };
  kit.mutate = mutators::mutate;
  kit.cross = mutators::cross;
  return kit;
}

}  // namespace burdiff::bur
