// What repairs, spare probes and saved programs need to know of each rule.
#include "fuzz/bur/rules/probes.h"

namespace burdiff::bur::probes {

void add_tags(Rules& rules) {
  RuleTable& table = rules.table;
  table.tag(Tag::comment, {"text/comment", "text/split-token/by-comment"});
  table.tag(Tag::printing,
            {"print", "stack/beneath/print", "text/written/byte-print", "trap/stack-underflow/print",
             "trap/bad-character", "trap/after-output", "output"});
  table.tag(Tag::output, {"trap/after-output", "output"});
  table.tag(Tag::line_feed,
            {"print/line-feed", "print/no-line-feed", "print/*/line-feed", "print/*/no-line-feed"});
  table.tag(Tag::division, {"divide"});
  table.tag(Tag::division_form, {"divide/plain", "divide/reversed", "divide/reversed-zero-dividend",
                                 "coin/after-reversed", "text/written/division/reversed"});
  table.tag(Tag::operand_order, {"divide/order", "divide/*/order"});
  table.tag(Tag::special_quotient,
            {"divide/plain", "divide/zero-dividend", "divide/reversed-zero-dividend", "*/nan"});
  table.tag(Tag::comparison, {"compare", "text/written/conditional", "fuel/runs-out/conditional"});
  table.tag(Tag::comparison_sign,
            {"compare/equal*", "compare/greater*", "compare/less*", "text/written/conditional/*"});
  table.tag(Tag::greater, {"compare/greater*", "text/written/conditional/greater*"});
  table.tag(Tag::equal_operands, {"compare/equal-with-inclusive", "compare/equal-with-strict"});
  table.tag(Tag::variable,
            {"variable", "variables", "text/written/variable", "text/names-differ-in-case/variables"});
  table.tag(Tag::unset_variable, {"variable/read-unset"});
  table.tag(Tag::number_literal, {"text/number"});
  table.tag(Tag::minus_zero, {"text/number/minus/zero"});
  table.tag(Tag::exponent, {"text/number/exponent"});
  table.tag(Tag::name, {"text/name", "text/names-differ-in-case"});
  table.tag(Tag::large_seed, {"seed"});
  table.tag(Tag::seeded_coin, {"coin/seeded"});
  table.tag(Tag::fuel, {"fuel"});
}

}  // namespace burdiff::bur::probes
