// ~@f A ‽(f* B ;   ->   ~@f A B ‽(f* ;
// Code moves within its function, which swaps operands and turns calls into tail calls and back.
#include <algorithm>

#include "fuzz/bur/mutators/mutators.h"

namespace burdiff::bur::mutators {

void move_stretch(Program& program, Random& random) {
  const Stretch stretch = any_stretch(program, random);
  Body& body = program.functions[stretch.function].body;
  const auto first = body.begin() + stretch.begin;
  const auto last = body.begin() + stretch.end;
  if (random.one_in(2)) {
    std::rotate(first, last, random.one_in(2) || last == body.end() ? body.end() : last + 1);
  } else {
    std::rotate(body.begin() + random.between(0, static_cast<int>(stretch.begin)), first, last);
  }
}

}  // namespace burdiff::bur::mutators
