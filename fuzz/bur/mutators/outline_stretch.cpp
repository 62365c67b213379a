// ~@f A B ;   ->   ~@g A ;  ~@f @g@ B ;
// The stretch stops before any self-call, because g stands above f and so cannot call it.
#include <algorithm>

#include "fuzz/bur/mutators/mutators.h"

namespace burdiff::bur::mutators {

void outline_stretch(Program& program, Random& random) {
  const Stretch stretch = any_stretch(program, random);
  Body body = copy_of(program, stretch);
  body.erase(std::find_if(body.begin(), body.end(),
                          [&](const Instruction& instruction) {
                            const std::uint32_t* callee = callee_in(instruction);
                            return callee != nullptr && *callee == stretch.function;
                          }),
             body.end());
  const Stretch moved{stretch.function + 1, stretch.begin, stretch.begin + std::ssize(body)};
  insert_function(program, stretch.function, {unused_function_name(program), std::move(body)});
  replace(program, moved, {{Call{stretch.function}}});
}

}  // namespace burdiff::bur::mutators
