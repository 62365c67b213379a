#include "fuzz/hurgusburgus/phrases.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engines/hurgusburgus/syntax/parser.h"

namespace burdiff::hurgusburgus {
namespace {

int any_byte(Random& random) {
  return random.one_in(4) ? random.pick({0, 0, 1, 2, 9, 10, 99, 100, 127, 128, 254, 255})
                          : random.between(0, 255);
}

std::string any_list(Random& random) {
  std::vector<int> bytes(random.one_in(12) ? random.pick({7, 8, 9, 16, 17, 33, 64, 255, 256, 257})
                                           : random.below(4));
  for (int& byte : bytes) byte = any_byte(random);
  return fmt::format("[{}]", fmt::join(bytes, ","));
}

/// The bytes of a small program that runs on any deque, spelt loosely, and now and then wrongly.
std::string text_list(Random& random) {
  std::string text;
  for (int count = random.between(0, 4); count > 0; --count) {
    text += fmt::format("({})", any_byte(random));
    text += random.pick(
        {"o", "L o", "u", "L$", "L<Lo", "\tL?x", "( 007 )oo", "[1, 02 ,,3]L$o", "nLuo", "{ x\n}Luo", "io$"});
  }
  text += random.pick({"", "", "@", "@", "@", "pL;", "nL#"});
  if (random.one_in(30))
    text += random.pick({"(", "(256)", "q", "}", "\xA0", "\xC2\xA0", "\xF8", "()", "\x1C"});
  return fmt::format("[{}]", fmt::join(std::vector<std::uint8_t>(text.begin(), text.end()), ","));
}

const tree::Value* value_at(const tree::Deque& deque, std::size_t index) {
  return index < deque.values.size() ? &deque.values[index] : nullptr;
}

const std::uint8_t* byte_at(const tree::Deque& deque, std::size_t index) {
  return std::get_if<std::uint8_t>(value_at(deque, index));
}

const tree::Deque* front_deque(const tree::Deque& deque) {
  return deque.values.empty() ? nullptr : tree::as_deque(deque.values.front());
}

bool has_text(const tree::Deque& deque) {
  const std::optional<std::string> text = text_for(deque);
  return text && parse_at_run_time(*text) != nullptr;
}

}  // namespace

std::optional<std::string> text_for(const tree::Deque& deque) {
  const tree::Deque* inner = front_deque(deque);
  while (inner != nullptr && !inner->holds_only_bytes()) inner = front_deque(*inner);
  if (inner == nullptr) return std::nullopt;
  std::string text;
  for (const tree::Value& value : inner->values) text += static_cast<char>(std::get<std::uint8_t>(value));
  return text;
}

std::string phrase(std::size_t kind, Random& random) {
  switch (kind) {
    case 0: return fmt::format("({})", any_byte(random));
    case 1: return random.pick({"o", "o", "oo", ":o", ":Lo"});
    case 2: return {random.pick(kOperators.substr(0, kOperators.find('?')))};
    case 3: return {random.pick(std::string_view("<>&|^ix"))};
    case 4: return any_list(random);
    case 5: {
      const int count = random.one_in(8) ? any_byte(random) : random.between(0, 5);
      return fmt::format("({})L{}", count, random.pick({'r', 'l'}));
    }
    case 6: return random.pick({"?", "(0)L?", "iL?", ":L?", "(0)L??", "(1)L?"});
    case 7: return random.pick({"u", ":u", "v", "[]LRv", ":Lv", "Rv", "[]LLv"});
    case 8: return random.pick({"p", "n", "{}", "pLu", "nLu", "nL{}Lv;R"});
    // A new program, in a deque of its own, one or two levels down.
    case 9: return "{}[]LLv;" + std::string(random.pick({"", "R", "R"}));
    case 10: return random.pick({"{}[][]LLLvv;R", "[]L{}Lv;(7)LvR", "[]L{}Lv{}Lv;;R"});
    case 11: return text_list(random) + "[]LLv#R";
    // New code for the deque at the front, or for this one.
    case 12: return random.pick({"{}Lv;", "{}Lv;", "[]Lv#", ";", "#", "L;"});
    case 13: return random.one_in(2) ? "{}L;" : text_list(random) + "L#";
    case 14: return random.pick({"R", "L", "$", ":", "L$", "L:", "Lu"});
    default: return random.pick({"i", "iLo", "xx", "i^"});
  }
}

std::vector<int> draw_phrase_weights(Random& random) {
  std::vector<int> weights{24, 24, 12, 12, 4, 6, 6, 8, 3, 6, 2, 2, 4, 1, 10, 4};
  for (std::size_t kind = 2; kind < kPhraseKinds; ++kind) weights[kind] *= random.pick({0, 1, 1, 3});
  return weights;
}

bool would_trap(const Instruction& instruction, const tree::Deque& deque) {
  switch (instruction.symbol) {
    case '$':
    case ':':
    case 'u':
    case 'v': return deque.values.empty();
    case '<':
    case '>':
    case '?':
    case 'o': return byte_at(deque, 0) == nullptr;
    case '&':
    case '|':
    case '^': return byte_at(deque, 0) == nullptr || byte_at(deque, 1) == nullptr;
    case 'r':
    case 'l': return byte_at(deque, 0) == nullptr || *byte_at(deque, 0) >= deque.values.size();
    case '#': return !has_text(deque);
    case ';': {
      const tree::Deque* lowest = &deque;
      while (const tree::Deque* inner = front_deque(*lowest)) lowest = inner;
      return std::get_if<tree::SharedCode>(value_at(*lowest, 0)) == nullptr;
    }
    default: return false;
  }
}

}  // namespace burdiff::hurgusburgus
