// ~@f A B ;   ->   ~@f A  ~$x! #0! ` ? ~$y?  B ;
// Most of what is inserted leaves the stacks as deep as they were, so that the code after it still runs.
#include "fuzz/bur/mutators/mutators.h"

namespace burdiff::bur::mutators {

void insert_statement(Program& program, Random& random) {
  Stretch gap = any_stretch(program, random);
  gap.end = gap.begin;
  Body body;
  const auto produce = [&] {
    if (random.one_in(2)) {
      body.push_back({Push{any_number(random)}});
    } else {
      body.push_back({Load{any_variable(program, random)}});
    }
  };
  const auto consume = [&] {
    if (random.one_in(2)) {
      body.push_back({Store{any_variable(program, random)}});
    } else {
      body.push_back({Print{.as_byte = random.one_in(4), .line_feed = random.one_in(2)}});
    }
  };
  switch (random.below(6)) {
    case 0: body.push_back({Call{any_callee(gap.function, random)}}); break;
    case 1:
      produce();
      consume();
      break;
    case 2:
      produce();
      produce();
      body.push_back({CallIf{any_comparison(random), any_callee(gap.function, random)}});
      break;
    default:
      produce();
      produce();
      body.push_back({Divide{random.one_in(2)}});
      body.push_back({Fetch{}});
      consume();
  }
  // A part of a statement works on whatever its neighbours left on the stacks.
  if (random.one_in(8)) body.erase(body.begin());
  if (random.one_in(8) && !body.empty()) body.pop_back();
  replace(program, gap, body);
}

}  // namespace burdiff::bur::mutators
