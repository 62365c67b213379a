// Steps that branch, loop, leave, and call quotes.
#include <algorithm>
#include <utility>

#include "fuzz/typed_bur/writer.h"

namespace burdiff::typed_bur {

/// Pushes a Bool that `stack` does not list.
void Writer::test(Sorts& stack) {
  if (random_.one_in(4)) return value(kBool);
  const Sort last = top(stack);
  say("dup");
  if (random_.one_in(3))
    return say("{}", random_.pick({"0=", "0<>", "0<>", "0>", portable_ ? "0<" : "neg?", "0= not"}));
  if (random_.one_in(3)) return say("(as U8) {} band (as Bool)", random_.pick({1, 2, 0x81}));
  value(last);
  say("{}", random_.pick({"<", ">", "<>", "=", ">="}));
}

void Writer::branch(Sorts& stack) {
  test(stack);
  Sorts target = stack;
  const bool has_else = random_.one_in(2);
  if (has_else && random_.one_in(2)) target.push_back(any_sort());
  say("(when [");
  transform(stack, target);
  if (has_else) {
    say("] [");
    transform(stack, target);
  }
  say("])");
  stack = target;
}

void Writer::cond(Sorts& stack) {
  const Sort last = top(stack);
  Sorts target = stack;
  const bool has_default = random_.one_in(2);
  if (has_default) target.push_back(any_sort());
  say("(cond");
  for (int arms = random_.between(1, 3); arms > 0; --arms) {
    say("[");
    if (stack.size() > 1 && random_.one_in(3)) {
      say("{} print print", arity_of({stack.rbegin()[1], last}, {kBool}));
      value(kBool);
    } else {
      value(last);
      say("{}", random_.pick({"=", "<", ">"}));
    }
    say("] [");
    transform(stack, target);
    say("]");
  }
  if (has_default) {
    say("[");
    transform(stack, target);
    say("]");
  }
  say(")");
  stack = target;
}

void Writer::loop(Sorts& stack) {
  const bool is_while = random_.one_in(2);
  const int passes = random_.between(is_while ? 0 : 1, random_.one_in(10) ? 20 : 4);
  const Sort counter = random_.pick({kU8, kU16});
  const char* suffix = counter == kU16 ? "s" : "";
  const char* kind = is_while ? "while" : "until";
  if (random_.one_in(3)) {
    // Counts up to a bound that lies below the counter.
    const Sort bound = random_.pick({kU8, kU16});
    const char* exchange = bound == counter ? "swap" : counter == kU8 ? "swap-sb" : "swap-bs";
    say("{}{} 0{} ({} [ {} {} (as {}) {} ] [ dup", passes, bound == kU16 ? "s" : "", suffix, kind,
        arity_of({bound, counter}, {kBool}), exchange, counter.name, is_while ? "<" : "=");
    transform_aside({counter}, {});
    return say("1+ ]) drop drop");
  }
  say("{}{} ({} [ {} ] [", passes, suffix, kind, is_while ? "0>" : "0=");
  if (results_ && random_.one_in(4)) {
    say("dup 2{} = (when [ drop", suffix);
    settle(stack, *results_);
    say("return ])");
  }
  if (strays(3)) leave_loop(stack, suffix);
  say("move");
  transform_aside(stack, stack);
  say("(r move) 1- ]) drop");
}

/// A break or a continue, on one pass of a loop whose counter lies on top of `stack`.
void Writer::leave_loop(const Sorts& stack, const char* suffix) {
  say("dup {}{} = (when [", random_.between(1, 3), suffix);
  if (random_.one_in(2)) {
    say("move");
    transform_aside(stack, stack);
    say("(r move)");
  }
  say("{} ])", random_.pick({"break", "1- continue"}));
}

void Writer::leave_early(Sorts& stack) {
  if (!results_ && !random_.one_in(6)) return;
  test(stack);
  say("(when [");
  if (!results_)
    return say("{} ])", random_.pick({"halt", "halt", "128 .System/state deo", "0s .Console/vector deo"}));
  settle(stack, *results_);
  say("return ])");
}

void Writer::quote_literal(const Sorts& takes, const Sorts& leaves) {
  say("[ {}", arity_of(takes, leaves));
  auto results = std::exchange(results_, with_declarations_ ? std::optional(leaves) : std::nullopt);
  transform(takes, leaves);
  results_ = std::move(results);
  say("]");
}

void Writer::quote(Sorts& stack) {
  const bool was_in_generic = std::exchange(in_generic_, in_generic_ && !portable_);
  const std::string_view word = portable_ && has_dipped_ ? "do" : random_.pick({"do", "do", "dip", "sip"});
  has_dipped_ = has_dipped_ || word != "do";
  Sorts takes = word == "sip" ? Sorts{portable_ ? kU8 : any_sort()} : any_sorts(2);
  Sorts leaves = any_sorts(2);
  // The author's compiler refuses most quotes that have either of these, so portable programs seldom do.
  if (portable_ && !random_.one_in(24)) {
    for (Sorts* sorts : {&takes, &leaves}) std::ranges::replace_if(*sorts, is_declared, kU16);
    if (takes.size() == 2) takes[1] = takes[0];
  }
  provide(stack, takes);
  const Sort kept = word == "sip" ? takes[0] : portable_ ? kU16 : any_sort();
  if (word == "dip") value(kept);
  if (random_.one_in(4)) {
    // Which quote it is shows only at run time.
    value(kBool);
    say("(when [");
    quote_literal(takes, leaves);
    say("] [");
    quote_literal(takes, leaves);
    say("])");
  } else {
    quote_literal(takes, leaves);
  }
  if (with_declarations_ && random_.one_in(4))
    say("(let held{0} @(Fn {1})) @held{0} <- $held{0}", names_++, arity_of(takes, leaves));
  say("{}", word);
  stack.resize(stack.size() - takes.size());
  stack.insert(stack.end(), leaves.begin(), leaves.end());
  if (word != "do") stack.push_back(kept);
  in_generic_ = was_in_generic;
}

}  // namespace burdiff::typed_bur
