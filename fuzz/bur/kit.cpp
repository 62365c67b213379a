#include "fuzz/bur/kit.h"

#include "fuzz/bur/checkpoints.h"
#include "fuzz/bur/completion.h"
#include "fuzz/bur/edits.h"
#include "fuzz/bur/generator.h"
#include "fuzz/bur/join.h"
#include "fuzz/bur/moves/moves.h"
#include "fuzz/bur/mutators/mutators.h"
#include "fuzz/bur/observer.h"
#include "fuzz/bur/portable.h"
#include "fuzz/bur/rewrites/rewrites.h"
#include "fuzz/bur/rules/rules.h"
#include "fuzz/bur/shapes.h"
#include "fuzz/bur/text_rules.h"

namespace burdiff::bur {

Kit kit() {
  Kit kit{.language = "bur",
          .fuel = 200000,
          .rules = &rules().table,
          .join = join,
          .generate = generate,
          .moves = moves(),
          .trivial_program = "~@, #42! !v ;\n",
          .trivial_output = "42\n",
          .rewrites = rewrites::all()};
  kit.count_tokens = [](const burdiff::Program& program) {
    return count_tokens(static_cast<const Program&>(program));
  };
  kit.observe = [](const burdiff::Program& program, const Trial& trial, Profile profile) {
    return observe(static_cast<const Program&>(program), trial, profile);
  };
  kit.rewrite = [](const burdiff::Program& program, const Trial& trial, RewriteSet chosen,
                   std::size_t padding) {
    return rewrites::rewrite(static_cast<const Program&>(program), trial, chosen, padding);
  };
  kit.fuel_needed = [](const burdiff::Program& program, const Request& request) {
    return fuel_needed(static_cast<const Program&>(program), request);
  };
  kit.checkpoints = [](const burdiff::Program& program, const Trial& trial, std::size_t most) {
    return checkpoints(static_cast<const Program&>(program), trial, most);
  };
  kit.may_be_portable = [](const burdiff::Program& program) {
    return run_portably(static_cast<const Program&>(program)).has_value();
  };
  kit.echo = echo;
  kit.rules_in_refused_text = rules_in_refused_text;
  kit.stray_text = {"~",  "@", "#", "‽",  "`",  "!",    "*",     "$",     ";",   "\\",
                    "\"", "“", "”", "1",  ".",  "e",    "-",     "+",     "v",   "=",
                    "(",  "x", "_", "~@", "~$", "e999", "~@f ;", "~@, ;", "@z@", "â€½"};
  kit.shapes = shapes();
  kit.loops = loops();
  kit.mutate = mutators::mutate;
  kit.cross = mutators::cross;
  return kit;
}

}  // namespace burdiff::bur
