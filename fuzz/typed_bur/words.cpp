// Definitions of words, and calls of those that are defined so far.
#include <algorithm>

#include "fuzz/typed_bur/writer.h"

namespace burdiff::typed_bur {

void Writer::call(Sorts& stack) {
  if (words_.empty()) return;
  Signature word = random_.pick(words_);
  const Sort chosen = any_sort();
  for (Sorts* sorts : {&word.takes, &word.leaves})
    std::replace(sorts->begin(), sorts->end(), kGeneric, chosen);
  provide(stack, word.takes);
  if (word.deepest > 0) say("{}", random_.between(0, depth_ > 1 || results_ ? 3 : word.deepest));
  say("{}", word.style == Signature::Style::takes_type ? fmt::format("(of {} {})", word.name, chosen.name)
                                                       : word.name);
  stack.resize(stack.size() - word.takes.size());
  stack.insert(stack.end(), word.leaves.begin(), word.leaves.end());
}

void Writer::define_word() {
  using enum Signature::Style;
  Signature word{.name = fmt::format("{}{}", random_.pick({"w", "w", "w", "*/é", "%s\\", "?\?/"}), names_++),
                 .style = random_.pick({concrete, concrete, generic, takes_type})};
  in_generic_ = word.style != concrete;
  word.takes = any_sorts(2);
  word.leaves = any_sorts(2);
  const Sort owner = any_sort();
  const bool is_method = !in_generic_ && is_declared(owner);
  if (is_method) word.takes.push_back(owner);
  if (is_method) say("#(method {})", owner == kBox ? "Box" : owner.name);
  Sorts written = word.takes;
  if (in_generic_) written.push_back({word.style == generic ? "Any" : "Type"});
  if (word.style == generic) word.takes.push_back(kGeneric);
  say("{}(word {} {} [", random_.pick({"", "", "#inline ", "#no-inline ", "#private "}), word.name,
      arity_of(written, word.leaves));
  results_ = word.leaves;
  transform(word.takes, word.leaves);
  results_.reset();
  in_generic_ = false;
  text_ += "])\n";
  if (is_method) word.name = ";" + word.name;
  words_.push_back(word);
}

void Writer::define_recursion() {
  const bool is_tail = !random_.one_in(3);
  Signature word{.name = fmt::format("again{}", names_++), .deepest = is_tail ? random_.pick({6, 6, 40}) : 6};
  const int most_values = random_.pick({0, 2, 2});
  word.takes = any_sorts(most_values);
  word.leaves = any_sorts(most_values);
  const std::string partner = random_.one_in(3) ? word.name + "b" : word.name;
  recursive_body(word, partner, is_tail);
  if (partner != word.name)
    recursive_body({partner, word.takes, word.leaves}, word.name, is_tail || random_.one_in(2));
  words_.push_back(word);
}

/// A call that only looks like the last thing.
void Writer::near_tail_call(const Signature& word, const std::string& callee) {
  if (word.takes.empty() && word.leaves.empty() && !random_.one_in(3)) {
    return say("{}", fmt::format(fmt::runtime(random_.pick({"dup {0} drop", "3 band dup {0} {0}"})), callee));
  }
  say("(cond [ 1 = ] [ {0} {1} ] [ {0} ])", callee,
      word.leaves.empty() ? random_.pick({"spc", "halt"}) : random_.pick({"1+", "bnot", "dup +"}));
}

void Writer::recursive_body(const Signature& word, const std::string& callee, bool is_tail) {
  Sorts written = word.takes;
  written.push_back(kU8);
  const bool returns_early = random_.one_in(3);
  say("(word {} {} [ dup 0= (when [ drop", word.name, arity_of(written, word.leaves));
  depth_ += 2;
  transform(word.takes, word.leaves);
  say("{}", returns_early ? "return ])" : "] [");
  // Two words that call each other must not look alike from outside.
  if (callee != word.name) say("'{} emit", word.name.back());
  if (random_.one_in(3)) {
    transform({}, {});
  } else {
    say("move");
    transform(word.takes, word.takes);
    if (!is_tail && random_.one_in(3)) {
      say("(r copy) 2 / {}", callee);
      transform(word.leaves, word.takes);
    }
    say("(r move)");
  }
  say("1-");
  switch (random_.below(5)) {
    case 0: say("(cond [ 1 band 0= ] [ {0} ] [ {0} ])", callee); break;
    case 1: say("dup 3 > (when [ {0} return ]) {0}", callee); break;
    case 2: near_tail_call(word, callee); break;
    default: say("{}", callee);
  }
  if (!is_tail) transform(word.leaves, word.leaves);
  depth_ -= 2;
  text_ += returns_early ? "])\n" : "]) ])\n";
}

}  // namespace burdiff::typed_bur
