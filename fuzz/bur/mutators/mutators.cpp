#include "fuzz/bur/mutators/mutators.h"

#include <array>

#include "engines/bur/syntax/printer.h"

namespace burdiff::bur::mutators {

void mutate_tree(Program& program, Random& random) {
  // One that is listed twice is drawn twice as often.
  constexpr std::array kMutators{change_number,    change_number,    change_token,   change_token,
                                 insert_statement, insert_statement, delete_stretch, delete_stretch,
                                 repeat_stretch,   move_stretch,     make_loop,      inline_call,
                                 outline_stretch};
  for (int count = random.pick({1, 1, 2, 4}); count > 0; --count) {
    const auto mutator = random.pick(kMutators);
    mutator(program, random);
  }
}

std::string mutate(const burdiff::Program& program, Random& random) {
  Program mutant = dynamic_cast<const Program&>(program);
  mutate_tree(mutant, random);
  return print(mutant);
}

}  // namespace burdiff::bur::mutators
