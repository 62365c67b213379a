// ~@f A B ;   ->   ~@f A A A B ;
// Many copies make the long bodies, tall stacks and many call sites at which an engine changes its method.
#include "fuzz/bur/mutators/mutators.h"

namespace burdiff::bur::mutators {

void repeat_stretch(Program& program, Random& random) {
  constexpr std::size_t kMostInstructions = 600;
  const Stretch stretch = any_stretch(program, random);
  const Body once = copy_of(program, stretch);
  Body copies = once;
  for (int more = random.one_in(6) ? random.between(2, 300) : 1;
       more > 0 && copies.size() < kMostInstructions; --more) {
    copies.insert(copies.end(), once.begin(), once.end());
  }
  replace(program, stretch, copies);
}

}  // namespace burdiff::bur::mutators
