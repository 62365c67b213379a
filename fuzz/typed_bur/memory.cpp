// Steps that use variables, arrays, structs in memory, ports, and the library's words for them.
#include "fuzz/typed_bur/writer.h"

namespace burdiff::typed_bur {

void Writer::declare_data() {
  const std::size_t begin = text_.size();
  for (std::size_t i = 0; i < globals_.size(); ++i) {
    say("(let v{} {}{})", i, globals_[i].name, random_.one_in(2) ? " " + literal(globals_[i]) : "");
  }
  say("\n(let row [{}] [", globals_[0].name);
  for (int i = 0; i < 8; ++i) say("{}", literal(globals_[0]));
  say("])\n(struct Record [tag U8] [count I16] [pair Pair]) (let table [Record 300]) (let one Record [1 -2is "
      "[3 4i]])\n");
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
    case 0: return say(":{}", number);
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
  if (random_.one_in(2)) return say("-<");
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

void Writer::use_library(Sorts& stack) {
  const char* text = random_.pick({"\"\"", "\"seed\"", "\"a\\n\\\"b\\\\\"", "\"é*/%s?\?/\"", "\"x\\0y\""});
  switch (random_.below(5)) {
    case 0: return say("{} print-string {} strlen print", text, text);
    case 1: return say("{0} @text {0} strlen 1+ memcpy @text print-string", text);
    case 2: return say("@text 'z {}s memset8", random_.between(0, 15));
    case 3: stack.push_back(kBool); return say("@text {} strequ", text);
    default:
      provide(stack, {kI16});
      say("@list vec/push @list vec/len 2s > (when [ @list vec/pop print ]) @list vec/last-item");
  }
}

void Writer::show_data() {
  for (const char* code :
       {"\n  nl ", "$v0 print ", "$v1 print ", "$v2 print ", "@one :count -> print ",
        "0 (until [ 3 = ] [ dup @row : -> print dup @table : :count -> print 1+ ]) drop "}) {
    const std::size_t begin = text_.size();
    text_ += code;
    note(Passage::Kind::step, begin, {}, {});
  }
}

}  // namespace burdiff::typed_bur
