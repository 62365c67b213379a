// ~@f A B C ;   ->   ~@f A C ;
// Sometimes a whole function goes, with its calls.
#include "fuzz/bur/mutators/mutators.h"

namespace burdiff::bur::mutators {

void delete_stretch(Program& program, Random& random) {
  const Stretch stretch = any_stretch(program, random);
  if (stretch.function != program.main && random.one_in(4)) {
    remove_function(program, stretch.function);
  } else {
    replace(program, stretch, {});
  }
}

}  // namespace burdiff::bur::mutators
