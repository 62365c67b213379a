#include "fuzz/bur/moves/moves.h"

namespace burdiff::bur {

std::vector<Move> moves() {
  const auto move = [](const char* name, Candidate (*candidate)(const Program&, std::size_t),
                       bool runs_reference = false) {
    return Move{name,
                [candidate](const burdiff::Program& program, std::size_t number) {
                  return candidate(static_cast<const Program&>(program), number);
                },
                runs_reference};
  };
  return {move("drop unused functions", drop_unused_functions),
          move("delete functions", delete_functions),
          move("delete slices", delete_slices),
          move("delete balanced runs", delete_balanced),
          move("promote to main", promote_to_main),
          move("inline calls", inline_calls),
          move("propagate literals", propagate_literals),
          move("fold the prefix", fold_prefix, true),
          move("delete pairs", delete_pairs),
          move("simplify instructions", simplify_instructions),
          move("simplify numbers", simplify_numbers),
          move("merge variables", merge_variables),
          move("shorten names", shorten_names),
          move("trim text", trim_text)};
}

}  // namespace burdiff::bur
