// Moves on whole blocks, and on the forms that hold them.
#include <algorithm>
#include <array>

#include "fuzz/typed_bur/moves.h"

namespace burdiff::typed_bur {
namespace {

/// `next` gives the length to try after one, and 0 at the end.
std::optional<std::string> shorten_by(const burdiff::Program& program, std::size_t number,
                                      std::size_t (*next)(std::size_t)) {
  constexpr std::array kStarts{"", "1", "1s", "-1i", "-1is", "t", "1 1", "1s 1s"};
  constexpr std::array kEnds{"", "halt", "print halt", "drop"};
  Outline twigs = outline_of(program);
  for (Outline* block : blocks_in(twigs)) {
    for (std::size_t count = block->size(); count > 0; count = next(count)) {
      if (number >= kStarts.size() + kEnds.size()) {
        number -= kStarts.size() + kEnds.size();
        continue;
      }
      const bool at_start = number < kStarts.size();
      const auto first = at_start ? block->begin() : block->end() - count;
      const auto gap = block->erase(first, first + count);
      const std::string text = at_start ? kStarts.at(number) : kEnds.at(number - kStarts.size());
      if (!text.empty()) block->insert(gap, {text});
      return print_outline(twigs);
    }
  }
  return std::nullopt;
}

bool is_form(const Twig& twig, std::initializer_list<std::string_view> heads) {
  return twig.text == "(" && twig.inside.size() > 1 &&
         std::ranges::find(heads, twig.inside[0].text) != heads.end();
}

}  // namespace

std::optional<std::string> cut_block(const burdiff::Program& program, std::size_t number) {
  return shorten_by(program, number, [](std::size_t count) { return count < 8 ? 0 : count * 3 / 4; });
}

std::optional<std::string> shorten(const burdiff::Program& program, std::size_t number) {
  return shorten_by(program, number, [](std::size_t count) { return count - 1; });
}

std::optional<std::string> take_branch(const burdiff::Program& program, std::size_t number) {
  constexpr std::ptrdiff_t kLongestCondition = 5;
  Outline twigs = outline_of(program);
  for (Outline* block : blocks_in(twigs)) {
    for (auto twig = block->begin(); twig != block->end(); ++twig) {
      if (!is_form(*twig, {"when", "cond", "while", "until"})) continue;
      for (std::size_t part = 1; part < twig->inside.size(); ++part) {
        for (std::ptrdiff_t before = std::min(twig - block->begin(), kLongestCondition); before >= 0;
             --before) {
          if (number-- > 0) continue;
          const Outline branch = twig->inside[part].inside;
          block->insert(block->erase(twig - before, twig + 1), branch.begin(), branch.end());
          return print_outline(twigs);
        }
      }
    }
  }
  return std::nullopt;
}

std::optional<std::string> empty_test(const burdiff::Program& program, std::size_t number) {
  Outline twigs = outline_of(program);
  for (Outline* block : blocks_in(twigs)) {
    for (auto twig = block->begin(); twig != block->end(); ++twig) {
      if (twig == block->begin() || !is_form(*twig, {"cond", "while", "until"}) || number-- > 0) continue;
      twig[-1] = {"t"};
      twig->inside[1].inside.clear();
      return print_outline(twigs);
    }
  }
  return std::nullopt;
}

std::optional<std::string> inline_quote(const burdiff::Program& program, std::size_t number) {
  Outline twigs = outline_of(program);
  for (Outline* block : blocks_in(twigs)) {
    for (auto twig = block->begin(); twig != block->end() && twig + 1 != block->end(); ++twig) {
      if (twig->text != "[" || twig->inside.empty() || number-- > 0) continue;
      const Outline body(twig->inside.begin() + 1, twig->inside.end());
      block->insert(block->erase(twig, twig + 2), body.begin(), body.end());
      return print_outline(twigs);
    }
  }
  return std::nullopt;
}

std::optional<std::string> promote_block(const burdiff::Program& program, std::size_t number) {
  constexpr std::array kArguments{"", "1", "1s"};
  Outline twigs = outline_of(program);
  const std::vector<Outline*> blocks = blocks_in(twigs);
  const auto main = std::find_if(twigs.begin(), twigs.end(), is_main);
  if (number >= blocks.size() * kArguments.size() || main == twigs.end()) return std::nullopt;
  Outline body = *blocks[number / kArguments.size()];
  if (number % kArguments.size() > 0) body.insert(body.begin(), {kArguments.at(number % kArguments.size())});
  blocks[number / kArguments.size()]->assign(1, {"halt"});
  main->inside.back().inside = std::move(body);
  return print_outline(twigs);
}

}  // namespace burdiff::typed_bur
