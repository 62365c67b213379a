// ~@f #1! !v ; ~@, @f@ ;       A function's body takes the place of every call of it,
// ~@, #1! !v ;                 or the function becomes main, which also works if it calls itself.
#include "fuzz/bur/moves/moves.h"

namespace burdiff::bur {

Candidate inline_calls(const Program& program, std::size_t number) {
  if (number >= program.functions.size()) return std::nullopt;
  const auto function = static_cast<std::uint32_t>(number);
  if (function == program.main || calls_itself(program, function)) return kNotApplicable;
  const Body& inlined = program.functions[function].body;
  Program smaller = program;
  for (Function& caller : smaller.functions) {
    for (std::size_t at = caller.body.size(); at-- > 0;) {
      const auto* call = std::get_if<Call>(&caller.body[at].operation);
      if (call != nullptr && call->function == function) replace_range(caller.body, at, 1, inlined);
    }
  }
  remove_function(smaller, function);
  return print(smaller);
}

Candidate promote_to_main(const Program& program, std::size_t number) {
  if (number >= program.main) return std::nullopt;
  Program smaller = program;
  smaller.functions.resize(number + 1);
  smaller.functions.back().name = ",";
  return print(smaller);
}

}  // namespace burdiff::bur
