#include "fuzz/typed_bur/kit.h"

#include <algorithm>

#include "engines/typed_bur/syntax/parser.h"
#include "engines/typed_bur/syntax/walk.h"
#include "fuzz/typed_bur/generator.h"
#include "fuzz/typed_bur/join.h"
#include "fuzz/typed_bur/moves.h"
#include "fuzz/typed_bur/observer.h"
#include "fuzz/typed_bur/shapes.h"

namespace burdiff::typed_bur {
namespace {

constexpr std::uint64_t kFuel = 3000;

std::vector<std::string> simpler_than(const Twig& node) {
  if (node.text[0] == '"') return {"\"\""};
  if (node.text == "print-dec" || node.text == "emit" || node.text == "print-bool") return {"print"};
  if (std::isupper(static_cast<unsigned char>(node.text[0])) != 0 ||
      (!node.inside.empty() && node.inside[0].text == "Of"))
    return {"U8", "U16", "I16"};
  if (node.close.empty() && std::string_view("0123456789-'$.").find(node.text[0]) == std::string_view::npos)
    return {};
  return {"0", "1", "2", "0s", "1s", "-1i", "-1is", "t"};
}

/// Most changes to a typed program break it, so this tries until the checker accepts one.
template <typename Change>
std::string well_typed(const burdiff::Program& parent, Change change) {
  constexpr int kAttempts = 12;
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    try {
      Source child{"", change()};
      parse(child);
      return std::move(child.text);
    } catch (const Rejection&) {
      continue;
    }
  }
  return print_outline(outline_of(parent));
}

}  // namespace

Kit kit() {
  const Grammar grammar{
      .outline = outline_of, .print = print_outline, .simpler = simpler_than, .snippet = any_statement};
  Kit kit{.language = "typed-bur",
          .fuel = kFuel,
          .rules = &rules().table,
          .observe = observe,
          .join = join_mains,
          .generate = generate,
          .moves = {{"cut-block", cut_block},
                    {"drop-unmentioned", drop_unmentioned},
                    {"take-branch", take_branch},
                    {"merge-imports", merge_imports},
                    {"demote-method", demote_method},
                    {"inline-word", inline_word},
                    {"inline-variable", inline_variable},
                    {"inline-quote", inline_quote},
                    {"promote-block", promote_block}},
          .trivial_program = "(use* varvara)\n(word main [ 42 print-dec ])\n",
          .trivial_output = "42"};
  kit.shapes = shapes();
  add_moves(kit, grammar);
  kit.moves.insert(kit.moves.end(), {{"shorten", shorten},
                                     {"become-main", become_main},
                                     {"empty-test", empty_test},
                                     {"erase-type", erase_type},
                                     {"promote-run", promote_run},
                                     {"replace-run", replace_run}});
  add_mutators(kit, grammar);
  kit.mutate = [mutate = kit.mutate](const burdiff::Program& program, Random& random) {
    return well_typed(program, [&] { return mutate(program, random); });
  };
  kit.cross = [cross = kit.cross](const burdiff::Program& program, const burdiff::Program& donor,
                                  Random& random) {
    return well_typed(program, [&] { return cross(program, donor, random); });
  };
  return kit;
}

}  // namespace burdiff::typed_bur
