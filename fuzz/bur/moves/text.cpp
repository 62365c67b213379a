// ~@, #1"x"2! !v #3! ;       Where the fault is in how the text is spelt, printing the tree loses it and no
// ~@,#1""2!!;                other move succeeds. Then, and only then, characters are deleted.
#include "fuzz/bur/moves/moves.h"

namespace burdiff::bur {

Candidate trim_text(const Program& program, std::size_t number) {
  constexpr std::size_t kWidest = 12;
  const std::string& text = program.source->text;
  if (text == print(program)) return std::nullopt;
  // First slices, then every short window.
  std::size_t slices = 0;
  while (nth_slice(text.size(), slices, kWidest)) ++slices;
  std::optional<Slice> slice = nth_slice(text.size(), number, kWidest);
  if (!slice) {
    const std::size_t back = (number - slices) / kWidest;
    if (back >= text.size()) return std::nullopt;
    slice = Slice{text.size() - 1 - back, kWidest - (number - slices) % kWidest};
  }
  const std::string trimmed = std::string(text).erase(slice->first, slice->count);
  return decode(trimmed) == trimmed ? trimmed : kNotApplicable;
}

}  // namespace burdiff::bur
