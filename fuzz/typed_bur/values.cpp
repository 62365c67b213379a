// Steps that compute with the values on the stacks.
#include <algorithm>
#include <utility>

#include "fuzz/typed_bur/writer.h"

namespace burdiff::typed_bur {
namespace {

Sort unsigned_like(Sort sort) { return sort.size == 0 ? sort : sort.size == 1 ? kU8 : kU16; }

}  // namespace

std::string Writer::literal(Sort sort) {
  if (sort == kBool) return random_.pick({"t", "nil"});
  if (sort == kColour) return random_.pick({".Colour/red", ".Colour/green", ".Colour/blue"});
  if (sort == kBox) return "[" + literal(kI16) + "]";
  if (sort == kPair) {
    const std::string first = literal(kU8);
    return "[" + first + " " + literal(kI8) + "]";
  }
  if (sort.name == "Char8")
    return std::string("'") + static_cast<char>(random_.between('a', portable_ ? 'r' : 'z'));
  const int count = sort.size == 1 ? 0x100 : 0x10000;
  int bits = random_.one_in(2) ? random_.between(0, count - 1) : random_.between(0, 17);
  if (random_.one_in(3))
    bits = random_.pick({0, 0, 1, 0x7F, 0x80, 0xFF, 0x100, 0x1FF, 0x7FFF, 0x8000, 0x8080, 0xFF00, 0xFFFF}) %
           count;
  if (sort == kI8 || sort == kI16)
    return fmt::format("{}i{}", bits >= count / 2 ? bits - count : bits, sort.size == 2 ? "s" : "");
  return (random_.one_in(4) ? fmt::format("{:#x}", bits) : std::to_string(bits)) +
         (sort.size == 1 ? "" : "s");
}

void Writer::value(Sort sort) {
  const std::size_t begin = text_.size();
  spell_value(sort);
  note(Passage::Kind::value, begin, {}, {&sort, 1});
}

void Writer::spell_value(Sort sort) {
  if (rewrites_ > 1 && random_.percent(70)) {
    const char* suffix = sort.size == 2 ? "s" : "";
    say("{}{}", random_.between(1, 99), suffix);
    return sort == kU8 || sort == kU16 ? void() : say("(as {})", sort.name);
  }
  if (!globals_.empty() && random_.one_in(5)) {
    const std::size_t number = random_.below(globals_.size());
    return say("$v{}{}", number, globals_[number] == sort ? "" : fmt::format(" (as {})", sort.name));
  }
  const std::string text = literal(sort);
  if (text[0] == '[') return say("{} (make {})", text.substr(1, text.size() - 2), sort.name);
  // Any byte but 0 is true.
  if (sort == kBool && random_.one_in(4)) return say("{} (as Bool)", literal(kU8));
  say("{}{}", text, sort == kGeneric || sort.name == "Char16" ? fmt::format(" (as {})", sort.name) : "");
}

void Writer::push(Sorts& stack) {
  stack.push_back(any_sort());
  value(stack.back());
}

void Writer::unary(Sorts& stack) {
  const Sort last = top(stack);
  switch (random_.below(6)) {
    case 0:
      stack.back() = kBool;
      if (last == kBool && random_.one_in(2)) return say("{}", random_.pick({"not", "nil?", "T?"}));
      return say("{}", strays(3) ? random_.pick({"neg?", "not"}) : random_.pick({"0=", "0<>", "0>", "0<"}));
    case 1:
      stack.back() = unsigned_like(last);
      return say("{} bsft{}",
                 random_.one_in(2) ? random_.between(0, 255) : random_.pick({1, 8, 15, 0x10, 0x80, 0xF0}),
                 last == kGeneric ? " (as $0)" : "");
    case 2:
      if (last == kU8 || last == kU16 || strays()) return say("{} bshr", random_.between(0, 18));
      [[fallthrough]];
    default: return strays(4) ? say("abs (as {})", last.name) : say("{}", random_.pick({"1+", "1-", "bnot"}));
  }
}

void Writer::on_signed(Sorts& stack) {
  const Sort sort = random_.pick({kI8, kI16});
  provide(stack, {sort});
  const std::string_view word = random_.pick({"abs", "abs", "signb", "abssign", "sign", "neg?"});
  stack.back() = word == "sign" ? kU8 : word == "neg?" ? kBool : unsigned_like(sort);
  if (word == "abssign") stack.push_back(unsigned_like(sort));
  say("{}", word);
}

void Writer::binary(Sorts& stack) {
  const Sort last = top(stack);
  Sort upper = last;
  if (stack.size() > 1 && stack.rbegin()[1].size == last.size && random_.one_in(2)) {
    stack.pop_back();
  } else if (random_.one_in(8)) {
    say("dup");
  } else {
    value(upper = sort_of_size(last));
  }
  const bool are_alike = upper == stack.back();
  if (random_.one_in(4)) {
    const bool is_logic = are_alike && upper == kBool ? random_.one_in(2) : strays(4);
    stack.back() = kBool;
    return say("{}",
               is_logic ? random_.pick({"and", "or"}) : random_.pick({"=", "<>", "<", ">", "<=", ">="}));
  }
  if (random_.one_in(10) && (are_alike || strays())) return say("{}", strays(2) ? "max" : "min");
  stack.back() = upper;
  if (random_.one_in(9) && (are_alike || strays())) {
    stack.push_back(upper);
    return say("/mod");
  }
  say("{}", random_.pick({"+", "-", "*", "/", "mod", "band", "bor", "beor"}));
}

namespace {

/// Replaces the top values as a picture such as "ab", "bab" says.
void permute(Sorts& stack, std::size_t takes, std::string_view leaves, bool keep) {
  const Sorts taken(stack.end() - takes, stack.end());
  if (!keep) stack.resize(stack.size() - takes);
  for (const char letter : leaves) stack.push_back(taken[letter - 'a']);
}

struct Picture {
  const char* name;
  std::size_t takes;
  std::string_view leaves;
};

}  // namespace

void Writer::shuffle(Sorts& stack) {
  const Sort last = top(stack);
  if (stack.size() > 1 && stack.rbegin()[1].size + last.size == 3) {
    permute(stack, 2, "ba", false);
    return say("{}", last.size == 1 ? "swap-sb" : "swap-bs");
  }
  const auto word = random_.pick<Picture>({{"dup", 1, "aa"},
                                           {"swap", 2, "ba"},
                                           {"over", 2, "aba"},
                                           {"nip", 2, "b"},
                                           {"rot", 3, "bca"},
                                           {"rot>", 3, "cab"},
                                           {"tuck", 2, "bab"},
                                           {"tuck>", 2, "aab"},
                                           {"2dup", 2, "abab"},
                                           {"2drop", 2, ""},
                                           {"3drop", 3, ""}});
  std::size_t alike = 1;
  while (alike < stack.size() && stack.rbegin()[alike].size == last.size) ++alike;
  for (; alike < word.takes; ++alike) value(stack.emplace_back(sort_of_size(last)));
  permute(stack, word.takes, word.leaves, false);
  say("{}", word.leaves == "cab" && !strays() ? "rot rot" : word.name);
}

/// The words whose suffix names the sizes of their arguments.
void Writer::shuffle_sizes(Sorts& stack) {
  const auto word = strays(6) ? Picture{"over-bs", 2, "aba"}
                              : random_.pick<Picture>({{"over-sb", 2, "aba"},
                                                       {"rot-sbb", 3, "bca"},
                                                       {"rot-sbs", 3, "bca"},
                                                       {"rot-bss", 3, "bca"},
                                                       {"rot-bss>", 3, "cab"}});
  const std::string_view name = word.name;
  Sorts takes;
  for (const char letter : name.substr(name.find('-') + 1, word.takes))
    takes.push_back(sort_of_size(letter == 'b' ? kU8 : kU16));
  provide(stack, takes);
  permute(stack, word.takes, word.leaves, false);
  say("{}", name);
}

void Writer::convert(Sorts& stack) {
  const Sort last = top(stack);
  if (last == kPair || last == kBox) {
    stack.back() = last == kBox ? kI16 : random_.pick({kU8, kI8});
    say("{}", last == kBox ? ":item" : stack.back() == kU8 ? ":a" : ":b");
  } else if (last.size == 2 && random_.one_in(3)) {
    stack.back() = kI8;
    stack.push_back(kU8);
    say("(split I8 U8)");
  } else if (last.size == 1 && (last == kI8 || strays()) && random_.one_in(3)) {
    stack.back() = kI16;
    say("sext");
  } else if (with_declarations_ && !without_[kStructs] && random_.one_in(4)) {
    provide(stack, {kU8, kI8});
    permute(stack, 2, "a", false);
    stack.back() = kPair;
    say("(make Pair)");
  } else {
    stack.back() = any_sort();
    say("(as {})", stack.back().name);
  }
}

void Writer::assembly(Sorts& stack) {
  const Sort sort = random_.pick({kU8, kU16});
  if (random_.one_in(6)) {
    // Shorts as bytes, and bytes as a short.
    provide(stack, {kU8, kU16});
    permute(stack, 2, "ba", false);
    return say("(wild (U8 U16 -- U16 U8) [ (asm \"\" .Op/O{}) ])", random_.pick({"swp", "rot", "inc"}));
  }
  const auto opcode = random_.pick<Picture>({{"inc", 1, "a"},
                                             {"pop", 1, ""},
                                             {"nip", 2, "a"},
                                             {"swp", 2, "aa"},
                                             {"rot", 3, "aaa"},
                                             {"dup", 1, "aa"},
                                             {"ovr", 2, "aaa"},
                                             {"equ", 2, "?"},
                                             {"neq", 2, "?"},
                                             {"gth", 2, "?"},
                                             {"lth", 2, "?"},
                                             {"add", 2, "a"},
                                             {"sub", 2, "a"},
                                             {"mul", 2, "a"},
                                             {"div", 2, "a"},
                                             {"and", 2, "a"},
                                             {"ora", 2, "a"},
                                             {"eor", 2, "a"}});
  const bool keep = random_.one_in(2);
  const bool aside = random_.one_in(3);
  provide(stack, Sorts(opcode.takes, sort));
  const std::size_t floor = stack.size() - opcode.takes;
  for (std::size_t i = 0; aside && i < opcode.takes; ++i) say("move");
  say("(asm \"{}{}{}\" .Op/O{})",
      random_.one_in(3) ? "g"
      : sort == kU16    ? "s"
                        : "",
      keep ? "k" : "", aside ? "r" : "", opcode.name);
  if (!keep) stack.resize(floor);
  for (const char letter : opcode.leaves) stack.push_back(letter == '?' ? kBool : sort);
  if (!aside) return;
  std::reverse(stack.begin() + floor, stack.end());
  for (std::size_t i = floor; i < stack.size(); ++i) say("(r move)");
}

void Writer::use_return_stack(Sorts& stack) {
  const Sort last = top(stack);
  const bool keep = random_.one_in(3);
  say("{}", keep ? "copy" : "move");
  if (!keep) stack.pop_back();
  auto results = std::exchange(results_, std::nullopt);
  if (random_.one_in(2)) steps(stack, 2);
  results_ = std::move(results);
  if (portable_ && random_.one_in(2)) {
    say("(r [ {} (as {}) {} ])", literal(kU8), last.name, random_.pick({"+", "-", "*", "beor", "nip 1+"}));
  } else if (strays(2)) {
    say("(r [");
    value(last);
    say("{} (as {}) ])",
        random_.pick({"+", "-", "min", "/", "nip abs", "(as U16) (as U8) bsft", "2dup < (when [ swap ]) drop",
                      "drop 3 (until [ 0= ] [ move 1+ (r move) 1- ]) drop"}),
        last.name);
  }
  say("(r move)");
  stack.push_back(last);
}

void Writer::show(Sorts& stack) {
  const Sort last = top(stack);
  stack.pop_back();
  const std::size_t begin = text_.size();
  if (rewrites_ > 3) {
    say("drop");
  } else if (rewrites_ > 1) {
    say("{}",
        random_.pick({"print", "print-dec", "(as U16) print-dec", last.size == 1 ? "emit" : "(as U8) emit"}));
  } else if (last.size == 1 && random_.one_in(3)) {
    say("{}", last == kBool ? "print-bool" : "emit");
  } else if (random_.one_in(24)) {
    say("{} print-base spc", random_.between(2, 36));
  } else {
    say("{} spc", random_.one_in(4) ? "print-dec" : "print");
  }
  note(Passage::Kind::show, begin, {&last, 1}, {});
}

}  // namespace burdiff::typed_bur
