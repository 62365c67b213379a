// #1! !v !v          One value too few for an instruction,
// ?                  an empty math stack,
// #2147483648! !.    or no byte: in main, or under a call.
#include "fuzz/bur/policies/policies.h"
#include "fuzz/bur/values.h"

namespace burdiff::bur {
namespace {

void write_underflow(Draft& draft, Code& code) {
  Random& random = draft.random;
  const int kind = random.between(0, 4);
  const int left = kind < 2 ? 0 : random.between(0, 1);
  while (code.depth > left) code.print();
  if (code.depth < left) write_value(draft, code, 0);
  switch (kind) {
    case 0: code.store(draft.common_variable()); break;
    case 1: code.print({random.one_in(2), true}); break;
    case 2: code.divide(random.one_in(2)); break;
    case 3: {
      const Callee nothing = draft.define({});
      code.call_if(any_comparison(random), nothing);
      break;
    }
    default:
      // A loop that finds too little.
      while (code.depth > 0) code.print();
      write_step(draft, code, 1);
  }
}

void write_bad_character(Draft& draft, Code& code) {
  if (draft.random.one_in(4)) {
    code.push(1e308).push(0.1).divide().fetch();
    if (draft.random.one_in(2)) code.push(1e308).push(0.1).divide().fetch().divide().fetch();
  } else {
    code.push(
        draft.random.pick({2147483648.0, -2147483648.0, 2147483648.5, -2147483649.0, 4294967361.0, 1e300}));
  }
  code.print({true, draft.random.one_in(2)});
}

}  // namespace

void write_trap(Draft& draft, Code& code) {
  Code inner{.depth = code.depth, .math_depth = code.math_depth};
  const bool under_call = draft.random.one_in(2);
  Code& place = under_call ? inner : code;
  const int kind = draft.random.between(0, 3);
  if (kind == 0) {
    while (place.math_depth >= 0) place.fetch();
  } else if (kind == 1) {
    write_bad_character(draft, place);
  } else {
    write_underflow(draft, place);
  }
  // Whatever else would go wrong next must not be reported in its place.
  if (draft.random.one_in(2)) place.fetch().print();
  if (under_call) code.call(draft.define(std::move(inner)));
}

}  // namespace burdiff::bur
