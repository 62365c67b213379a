// ~$n! #0! ‽(loop*   ->   ~$n! #0! ‽[loop*
// One instruction changes and keeps its effect on the stacks: a loop that an optimiser knows, off by one
// token.
#include "fuzz/bur/mutators/mutators.h"

namespace burdiff::bur::mutators {

namespace {

struct NearMiss {
  Program& program;
  std::uint32_t function;
  Random& random;

  Operation operator()(Push /*push*/) const { return Load{any_variable(program, random)}; }
  Operation operator()(Load /*load*/) const {
    if (random.one_in(3)) return Push{any_number(random)};
    return Load{any_variable(program, random)};
  }
  Operation operator()(Store /*store*/) const {
    if (random.one_in(4)) return Print{.line_feed = true};
    return Store{any_variable(program, random)};
  }
  Operation operator()(Divide divide) const { return Divide{!divide.reversed}; }
  Operation operator()(Fetch /*fetch*/) const { return Push{any_number(random)}; }
  Operation operator()(Call /*call*/) const { return Call{any_callee(function, random)}; }
  Operation operator()(CallIf call) const {
    if (random.one_in(3)) return CallIf{call.comparison, any_callee(function, random)};
    return CallIf{any_comparison(random), call.function};
  }
  Operation operator()(Print print) const {
    if (random.one_in(2)) return Print{!print.as_byte, print.line_feed};
    return Print{print.as_byte, !print.line_feed};
  }
};

}  // namespace

void change_token(Program& program, Random& random) {
  const auto place = any_instruction(program, random, [](const Operation& /*operation*/) { return true; });
  if (!place) return;
  Operation& operation = program.functions[place->function].body[place->begin].operation;
  operation = std::visit(NearMiss{program, place->function, random}, operation);
}

}  // namespace burdiff::bur::mutators
