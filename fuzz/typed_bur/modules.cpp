// Steps that use std, math, alloc and vec. Those that use the heap start it afresh, and let no address out.
#include "fuzz/typed_bur/writer.h"

namespace burdiff::typed_bur {

void Writer::use_text(Sorts& stack) {
  const char* text = random_.pick({"\"\"", "\"seed\"", "\"a\\n\\\"b\\\\\"", "\"é*/%s?\?/\"", "\"x\\0y\""});
  const int count = random_.between(0, 15);
  switch (random_.below(portable_ ? 4 : 13)) {
    case 0: return say("{} print-string {} strlen print", text, text);
    case 1: return say("{0} strlen 1+ {0} @text memcpy print-string", text);
    case 2: return say("'z {}s @text memset8", count);
    case 3: stack.push_back(kBool); return say("@text {} {}", text, strays(2) ? "strstartequ" : "strequ");
    case 4: return say("{0} @text {0} strlen 1+ memcpy @text print-string", text);
    case 5: return say("@text 'z {}s memset8", count);
    case 6: return say("{}s @text @text :{} memcpyr @text print-string", count / 2, random_.between(0, 7));
    case 7: return say("0 @text :{} <- {} @text strcat drop @text print-string", count / 4, text);
    case 8:
      provide(stack, {random_.pick({kU8, kU16, kI8, kI16})});
      stack.pop_back();
      return say("{}s @text memzero @text itoa10 @text print-string", count);
    default:
      provide(stack, {kI16});
      say("@list vec/push @list vec/len 2s > (when [ @list vec/pop print ]) @list vec/last-item");
  }
}

void Writer::use_maybe(Sorts& stack) {
  const Sort sort = random_.pick({kU8, kU16});
  const std::string make = fmt::format("(make (Of {} {}))", random_.pick({"Maybe0", "MaybeFF"}), sort.name);
  provide(stack, {sort});
  switch (random_.below(4)) {
    case 0: stack.back() = kBool; return say("{} {}", make, random_.pick({";maybe?", ";maybe-not?"}));
    case 1: value(sort); return say("{} ;orelse", make);
    case 2: return say("{} dup ;maybe? (when [ ;unwrap 1+ ] [ :value ])", make);
    default:
      value(sort);
      stack.push_back(kBool);
      say("math/+safe");
  }
}

/// Pointers to the blocks lie on the stack, and the latest is worked on.
void Writer::use_heap(Sorts& stack) {
  const Sort sort = random_.pick({kU8, kU16});
  say("alloc/init");
  int blocks = 0;
  for (int count = random_.between(1, 6); count > 0; --count) {
    const int size = random_.pick({1, 2, 4, 9, 20});
    if (blocks == 0 || (blocks < 3 && random_.one_in(2))) {
      say("{}s (of alloc/for {}) ;unwrap {} {} <-", size, sort.name, literal(sort),
          sort == kU8 ? "over-sb" : "over");
      ++blocks;
    } else if (random_.one_in(2)) {
      say("{}s swap (of alloc/re {}) ;unwrap", size, sort.name);
    } else {
      say("{}alloc/de", blocks > 1 && random_.one_in(2) ? "swap " : "");
      --blocks;
    }
  }
  if (blocks > 0 && random_.one_in(2)) say("alloc/defrag");
  for (; blocks > 0; --blocks) say("dup -> print spc alloc/get-header alloc/chunk-size print spc");
  say("alloc/first :free ->");
  stack.push_back(kBool);
}

void Writer::use_vector(Sorts& stack) {
  const Sort sort = random_.pick({kU16, kI16, portable_ ? kU16 : kU8});
  const std::string vector = fmt::format("@heap{}", names_++);
  say("(let {} (Of vec/Vector {})) alloc/init", vector.substr(1), sort.name);
  random_.one_in(2) ? say("{} vec/init", vector) : say("{}s {} ;init-sized", random_.between(0, 4), vector);
  int length = 0;
  for (int count = random_.between(1, 7); count > 0; --count) {
    if (length < 2 || random_.one_in(3)) {
      value(sort);
      say("{} {}", vector, strays(3) ? ";add-return <-" : ";append");
      ++length;
    } else if (random_.one_in(4)) {
      say("{}s {} {}", random_.between(0, 9), vector,
          strays(2) ? ";overensure-capacity" : ";ensure-capacity");
    } else {
      const std::string index = std::to_string(random_.below(--length + 1));
      say("{}", fmt::format(fmt::runtime(random_.pick(
                                {"{0} ;pop print", "{1}s {0} ;swap-remove print", "1s {0} ;shrink-by"})),
                            vector, index));
    }
  }
  say("{0} :len -> print {0} :capacity -> print {0} :items -> -> print {0} ;last", vector);
  stack.push_back(sort);
}

}  // namespace burdiff::typed_bur
