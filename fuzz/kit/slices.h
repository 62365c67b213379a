#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>

namespace burdiff {

struct Slice {
  std::size_t first = 0;
  std::size_t count = 0;
};

/// Slice `number` of a sequence, as delta debugging tries them: the whole, then halves, quarters and so on
/// down to `smallest` items, each round from the back.
inline std::optional<Slice> nth_slice(std::size_t size, std::size_t number, std::size_t smallest = 1) {
  for (std::size_t width = size; width >= smallest && width > 0; width = width == 1 ? 0 : (width + 1) / 2) {
    const std::size_t slices = (size + width - 1) / width;
    if (number < slices) {
      const std::size_t end = size - number * width;
      return Slice{end - std::min(end, width), std::min(end, width)};
    }
    number -= slices;
  }
  return std::nullopt;
}

}  // namespace burdiff
