// Moves on short runs of a block. They try several stack effects, and leave it to the checker which one fits.
#include <algorithm>
#include <array>

#include "fuzz/typed_bur/moves.h"

namespace burdiff::typed_bur {
namespace {

constexpr std::size_t kLongestRun = 6;

struct Run {
  Outline* block;
  Outline::iterator first;
  Outline::iterator last;
};

std::optional<Run> nth_run(Outline& twigs, std::size_t number) {
  for (Outline* block : blocks_in(twigs)) {
    for (std::size_t count = std::min(block->size(), kLongestRun); count > 0; --count) {
      const std::size_t runs = block->size() - count + 1;
      if (number < runs) return Run{block, block->begin() + number, block->begin() + number + count};
      number -= runs;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> promote_run(const burdiff::Program& program, std::size_t number) {
  constexpr std::array kArguments{"", "1", "1s", "255 2"};
  Outline twigs = outline_of(program);
  const std::optional<Run> run = nth_run(twigs, number / kArguments.size());
  const auto main = std::find_if(twigs.begin(), twigs.end(), is_main);
  if (!run || main == twigs.end()) return std::nullopt;
  Outline body(run->first, run->last);
  if (number % kArguments.size() > 0) body.insert(body.begin(), {kArguments.at(number % kArguments.size())});
  main->inside.back().inside = std::move(body);
  return print_outline(twigs);
}

std::optional<std::string> replace_run(const burdiff::Program& program, std::size_t number) {
  constexpr std::array kStandIns{"drop", "print", "1", "1s", "t", "(as U8)", "(as U16)"};
  Outline twigs = outline_of(program);
  const std::optional<Run> run = nth_run(twigs, number / kStandIns.size());
  if (!run) return std::nullopt;
  run->block->insert(run->block->erase(run->first, run->last), {kStandIns.at(number % kStandIns.size())});
  return print_outline(twigs);
}

}  // namespace burdiff::typed_bur
