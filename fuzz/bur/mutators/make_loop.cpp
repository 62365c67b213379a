// ~@f A B ;   ->   ~@g A  ~$n! #2! ` ? ~$n?  #1! ~$n! ‽(g*  B ;   ~@f #8! ~$n? @g@ ;
// A stretch becomes the body of a recursion that ends, with any part of it after the self-call.
#include <cmath>

#include "fuzz/bur/mutators/mutators.h"

namespace burdiff::bur::mutators {

void make_loop(Program& program, Random& random) {
  const Stretch stretch = any_stretch(program, random);
  const std::uint32_t loop = stretch.function;
  const std::uint32_t counter = add_variable(program);
  // The loop takes the number of the function that it came from, so a self-call among the copies stays one.
  Body body = copy_of(program, stretch);
  const Body step{{Load{counter}},  {Push{2}}, {Divide{}},      {Fetch{}},
                  {Store{counter}}, {Push{1}}, {Load{counter}}, {CallIf{Comparison::greater, loop}}};
  body.insert(body.begin() + random.between(0, static_cast<int>(body.size())), step.begin(), step.end());
  insert_function(program, loop, {unused_function_name(program), std::move(body)});
  const int turns = random.between(1, random.one_in(4) ? 1000 : 8);
  replace(program, {loop + 1, stretch.begin, stretch.end},
          {{Push{std::ldexp(1, turns)}}, {Store{counter}}, {Call{loop}}});
}

}  // namespace burdiff::bur::mutators
