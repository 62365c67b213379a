#include <fmt/format.h>
#include <fmt/ranges.h>

#include "fuzz/kit/near_valid.h"
#include "fuzz/kit/slices.h"
#include "fuzz/reduce/reducer.h"

namespace burdiff {
namespace {

/// Delta debugging's slices, and then short stretches at every place, since a token lies anywhere.
std::optional<Slice> nth_stretch(std::size_t size, std::size_t number) {
  constexpr std::size_t kLongestToken = 6;
  constexpr std::size_t kShortText = 60;
  std::size_t slices = 0;
  while (nth_slice(size, slices)) ++slices;
  if (number < slices) return nth_slice(size, number);
  if (size == 0 || size > kShortText) return std::nullopt;
  const std::size_t first = (number - slices) % size;
  const std::size_t count = kLongestToken - (number - slices) / size;
  return count < 2 ? std::nullopt : std::optional(Slice{first, std::min(count, size - first)});
}

std::optional<Trial> without_stretch(Trial trial, std::size_t number) {
  std::vector<std::string_view> text = characters_of(trial.source.text);
  const std::optional<Slice> stretch = nth_stretch(text.size(), number);
  if (!stretch) return std::nullopt;
  const auto first = text.begin() + static_cast<std::ptrdiff_t>(stretch->first);
  text.erase(first, first + static_cast<std::ptrdiff_t>(stretch->count));
  trial.source.text = fmt::format("{}", fmt::join(text, ""));
  return trial;
}

}  // namespace

Trial reduce_text(Trial trial, const Search& search, const ReducerOptions& options) {
  for (std::size_t start = 0;;) {
    std::size_t drawn = start;
    const Found found = search([&] { return without_stretch(trial, drawn++); });
    if (found.index) {
      start += *found.index;
      trial = without_stretch(trial, start).value_or(trial);
      if (options.on_progress) options.on_progress(trial, 0);
    }
    // It ends when a whole round, from the first stretch on, has deleted nothing.
    if (found.last || (!found.index && std::exchange(start, 0) == 0)) return trial;
  }
}

}  // namespace burdiff
