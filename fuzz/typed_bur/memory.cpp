// Steps that use variables, arrays, structs in memory, and ports.
#include "fuzz/typed_bur/writer.h"

namespace burdiff::typed_bur {

/// As an item of a flat list.
std::string Writer::initial(Sort sort) {
  const std::string text = literal(sort == kColour && portable_ ? kU8 : sort);
  return text[0] == '[' ? text.substr(1, text.size() - 2) : text;
}

void Writer::declare_data() {
  const std::size_t begin = text_.size();
  for (std::size_t i = 0; i < globals_.size(); ++i) {
    say("(let v{} {}{})", i, globals_[i].name,
        random_.one_in(2) ? ""
        : strays(8)       ? " " + literal(globals_[i])
                          : " [" + initial(globals_[i]) + "]");
  }
  say("\n(let row [{}] [", globals_[0].name);
  for (int i = 0; i < 8; ++i) say("{}", initial(globals_[0]));
  say("])\n(struct Record [tag U8] [count I16] [pair Pair]) (let table [Record 300s]) (let one Record [1 "
      "-2is 3 4i])\n");
  note(kData, begin);
  if (!with_library_) return;
  const std::size_t library = text_.size();
  say("(let text [U8 16] \"seed\") (let cells [I16 4]) (let list (Of vec/Vector I16))\n");
  note(kLibrary, library);
}

/// Turns the pointer on top into one to an element, in one of the ways that there are.
void Writer::index(int length) {
  const int number = random_.one_in(2)
                         ? random_.between(0, 2)
                         : std::min(random_.pick({3, 7, 51, 52, 128, 255, 256, 299}), length - 1);
  const bool wide = number > 255 || random_.one_in(2);
  switch (random_.below(4)) {
    case 0: return say(":{}{}", number, number > 255 ? "s" : "");
    case 1: return say("{}{} :", number, wide ? "s" : "");
    case 2: return say("{}{} :", number, wide ? "s swap" : " swap-sb");
    default: return say("$v1 (as U8) 7 band :");
  }
}

/// Pushes a pointer, and says to what.
Sort Writer::place() {
  const std::size_t choice = random_.below(7);
  if (choice < globals_.size()) {
    say("@v{}", choice);
    return globals_[choice];
  }
  say("{}", choice == 3 ? "@row" : choice == 4 ? "@one" : "@table");
  if (choice != 4) index(choice == 3 ? 8 : 300);
  if (choice == 3) return globals_[0];
  if (choice != 4 && !strays(2)) say("(as @Record)");
  const Sort sort = random_.pick({kU8, kI16, kPair, kI8});
  say("{}", sort == kU8 ? ":tag" : sort == kI16 ? ":count" : sort == kPair ? ":pair" : ":pair :b");
  return sort;
}

void Writer::load(Sorts& stack) {
  stack.push_back(place());
  say("{}", random_.pick({"->", "->", "lda", "ldak move drop (r move)"}));
}

void Writer::store(Sorts& stack) {
  top(stack);
  stack.pop_back();
  say("move");
  const Sort sort = place();
  say("(r move) (as {})", sort.name);
  if (random_.one_in(2))
    return say("{}", sort == kI16 || sort == kU16 || strays() ? "-<"
                     : sort.size == 1                         ? "swap-sb <-"
                                                              : "swap <-");
  say("{} stak drop", sort.size == 1 ? "swap-sb" : "swap");
  stack.push_back(sort);
}

/// Each instance of a generic word has a variable of its own.
void Writer::use_local(Sorts& stack) {
  const int number = names_++;
  say("(let local{1} {0}) $local{1} + dup @local{1} <-", top(stack).name, number);
}

/// Cells of the zero page, the last cell of memory, and ports that no device has.
void Writer::use_ports(Sorts& stack) {
  const Sort sort = random_.pick({kU8, kU16});
  const char* flag = sort == kU16 ? "s" : "";
  provide(stack, {sort});
  switch (random_.below(3)) {
    case 0:
      return say("{0} (asm \"{1}\" .Op/Ostz) {2} (asm \"{1}\" .Op/Oldz)", random_.one_in(2) ? "0xFE" : "1",
                 flag, stack.size() % 2 == 0 ? "0xFE" : "0");
    case 1: return say("0xFFFEs (asm \"{0}\" .Op/Osta) 0xFFFEs (asm \"{0}\" .Op/Olda)", flag);
    default:
      return say("0xF0 (asm \"{0}\" .Op/Odeo) {1} (asm \"{0}\" .Op/Odei)", flag,
                 random_.pick({"0xF0", "0xF1"}));
  }
}

/// Commands on overlapping stretches of the zero page, of the last cells and of other banks, and then a look
/// at one.
void Writer::use_expansion(Sorts& stack) {
  const auto place = [&] {
    return fmt::format("{}s {}s", random_.pick({0, 0, 0, 1, 15, 16, 17}),
                       (0xFFFD + random_.between(0, 8)) % 0x10000);
  };
  say("0x1234s 0 (asm \"s\" .Op/Ostz) 0x5678s 2 (asm \"s\" .Op/Ostz)");
  for (int commands = random_.between(1, 4); commands > 0; --commands) {
    const int kind = random_.pick({0, 1, 1, 2, 2, 3});
    const int length = random_.between(0, 6);
    const std::string first = place();
    const std::string rest = kind == 0 ? std::to_string(random_.between(1, 255)) : place();
    say("(let job{0} [U8] [{1} {2}s {3} {4}]) @job{0} (as U16) .System/expansion deo", names_++, kind, length,
        first, rest);
  }
  provide(stack, {kU16});
  say("drop {} (asm \"s\" .Op/Oldz) (as U16)", random_.between(0, 4));
}

/// Items of mixed sizes, read back through a pointer of any type, which is moved by bytes.
void Writer::use_flat_bytes(Sorts& stack) {
  const int number = names_++;
  const Sort element = random_.pick({kU8, kU16, kI16});
  say("(let flat{} [{}] [", number, element.name);
  const int pairs = random_.between(2, 4);
  for (int i = 0; i < pairs; ++i) {
    if (random_.one_in(4)) {
      say("\"{}\"", random_.pick({"ab", "é", "\\t\\0"}));
    } else if (random_.one_in(2)) {
      say("{}", literal(random_.pick({kU16, kI16})));
    } else {
      for (const Sort sort : {kU8, kI8}) say("{}", literal(sort));
    }
  }
  say("]) {}s @flat{} +", random_.between(0, 2 * pairs - 2), number);
  stack.push_back(random_.one_in(2) ? element : random_.pick({kU8, kU16, kI8}));
  if (stack.back() == element) return say("->");
  say("(word peek{0} (@{1} -- {1}) [ -> ]) peek{0}", number, stack.back().name);
}

void Writer::show_data() {
  for (const char* code :
       {"\n  nl ", "$v0 print ", "$v1 print ", "$v2 print ", "@one :count -> print ",
        "0 (until [ 3 = ] [ dup @row : -> print dup @table : (as @Record) :count -> print 1+ ]) drop "}) {
    const std::size_t begin = text_.size();
    text_ += code;
    note(Passage::Kind::step, begin, {}, {});
  }
}

}  // namespace burdiff::typed_bur
