// ~@g A ;  ~@f @g@ B ;   ->   ~@g A ;  ~@f A B ;
// Inlining a self-call unrolls the recursion.
#include "fuzz/bur/mutators/mutators.h"

namespace burdiff::bur::mutators {

void inline_call(Program& program, Random& random) {
  const auto place = any_instruction(
      program, random, [](const Operation& operation) { return std::holds_alternative<Call>(operation); });
  if (!place) return;
  const Call call = std::get<Call>(program.functions[place->function].body[place->begin].operation);
  replace(program, *place, Body(program.functions[call.function].body));
}

}  // namespace burdiff::bur::mutators
