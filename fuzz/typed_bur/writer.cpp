#include "fuzz/typed_bur/writer.h"

#include <algorithm>
#include <utility>

#include "fuzz/typed_bur/rules.h"

namespace burdiff::typed_bur {

std::string arity_of(const Sorts& takes, const Sorts& leaves) {
  std::string text = "(";
  for (const Sort sort : takes) text += std::string(sort.name) + " ";
  text += "--";
  for (const Sort sort : leaves) text += " " + std::string(sort.name);
  return text + ")";
}

Writer::Writer(Random& random, bool with_declarations, Features without, bool notes_passages, Profile profile)
    : random_(random),
      with_declarations_(with_declarations),
      without_(without),
      notes_passages_(notes_passages),
      portable_(profile == Profile::portable) {
  const auto add = [&](Step kind, int weight) {
    steps_.push_back(kind);
    weights_.push_back(weight * (steps_.size() == 1 ? 1 : random_.pick({0, 1, 1, 3})));
  };
  add(&Writer::push, 3);
  add(&Writer::unary, 5);
  add(&Writer::binary, 9);
  add(&Writer::shuffle, 5);
  add(&Writer::convert, 4);
  add(&Writer::assembly, 3);
  add(&Writer::use_return_stack, 3);
  add(&Writer::show, 3);
  add(&Writer::on_signed, 2);
  add(&Writer::shuffle_sizes, 2);
  if (!portable_) add(&Writer::use_ports, 1);
  if (!portable_) add(&Writer::use_expansion, 1);
  add(&Writer::branch, 3);
  add(&Writer::cond, 2);
  add(&Writer::loop, 3);
  add(&Writer::quote, 3);
  if (!with_declarations) return;
  add(&Writer::leave_early, 2);
  add(&Writer::call, 6);
  add(&Writer::use_local, 1);
  add(&Writer::use_flat_bytes, 1);
  if (random_.one_in(3) || without_[kData] || without_[kStructs]) return;
  globals_ = {any_sort(), any_sort(), any_sort()};
  add(&Writer::load, 4);
  add(&Writer::store, 5);
  with_library_ = random_.one_in(4) && !without_[kLibrary];
  if (!with_library_) return;
  add(&Writer::use_text, 2);
  add(&Writer::use_maybe, 2);
  add(&Writer::use_heap, 1);
  add(&Writer::use_vector, 1);
}

std::string Writer::statement() {
  budget_ = 4;
  transform({}, {});
  return text_;
}

void Writer::note(Passage::Kind kind, std::size_t begin, std::span<const Sort> before,
                  std::span<const Sort> after) {
  if (!notes_passages_) return;
  passages_.push_back({.kind = kind,
                       .before = {before.begin(), before.end()},
                       .after = {after.begin(), after.end()},
                       .name = kind == Passage::Kind::definition ? words_.back().name : "",
                       .rewrites = rewrites_,
                       .begin = begin,
                       .end = text_.size()});
}

void Writer::note(Feature feature, std::size_t begin) {
  note(Passage::Kind::feature, begin, {}, {});
  if (notes_passages_) passages_.back().feature = feature;
}

void Writer::declare_types() {
  const auto declare = [&](Feature feature, const char* text) {
    const std::size_t begin = text_.size();
    if (!without_[feature]) text_ += text;
    note(feature, begin);
  };
  if (with_library_) declare(kLibrary, "(use* std) (use math) (use alloc) (use vec)\n");
  if (!without_[kEnums] && !without_[kBareMembers] && random_.one_in(3)) {
    declare(kBareMembers, "(enum Colour U8 red [green 200] blue) ");
  } else {
    declare(kEnums, "(enum Colour U8 [red 0] [green 200] [blue 1]) ");
  }
  if (random_.one_in(16)) declare(kHiddenWord, "(word spc (--) [ 95 emit ]) ");
  declare(kStructs, "(struct Pair [a U8] [b I8]) ");
  declare(kTemplates, "(struct Box (Any) [item $0])\n");
}

Draft Writer::program() {
  text_ = random_.one_in(2) ? "(use* core) (use* varvara)\n" : "(use* varvara)\n";
  declare_types();
  if (!globals_.empty()) declare_data();
  const int size = random_.pick({4, 8, 16, 30});
  for (int count = random_.between(0, size / 5 + 1); count > 0; --count) {
    const std::size_t begin = text_.size();
    budget_ = size / 2;
    random_.one_in(3) ? define_recursion() : define_word();
    note(Passage::Kind::definition, begin, {}, {});
  }
  say("(word main [");
  Sorts stack;
  budget_ = size * 2;
  if (with_library_ && !portable_) {
    const std::size_t begin = text_.size();
    say("@cells 4s @list vec/init");
    note(kLibrary, begin);
  }
  steps(stack, size / 2);
  for (int count = words_.empty() ? 0 : 2; count > 0; --count) step(&Writer::call, stack);
  reads_input_ = random_.one_in(6) && !without_[kInput];
  if (reads_input_) {
    const std::size_t begin = text_.size();
    budget_ = size;
    say("\n[ (--) .Console/type dei .Console/read dei");
    transform({kU8, kU8}, {});
    say("{}] .Console/vector deo", strays(2) ? "" : "halt ");
    note(kInput, begin);
  }
  while (!stack.empty() && !strays(12)) show(stack);
  if (!globals_.empty()) show_data();
  if (random_.one_in(2)) step(&Writer::recite, stack);
  text_ += "])\n";
  return {std::move(text_), std::move(passages_)};
}

Draft Writer::rewrite(const Passage& passage) {
  text_.clear();
  passages_.clear();
  // The passage may lie in any word, and a call from there could recurse without end.
  words_.clear();
  rewrites_ = passage.rewrites + 1;
  depth_ = 2;
  budget_ = passage.kind == Passage::Kind::step && rewrites_ == 1 ? 2 : 0;
  Sorts stack = passage.before;
  steps(stack, budget_);
  settle(std::move(stack), passage.after);
  if (passage.kind == Passage::Kind::step) note(passage.kind, 0, passage.before, passage.after);
  return {std::move(text_), std::move(passages_)};
}

/// A probe, in a scope of its own. It brings the forms that no other step writes.
void Writer::recite(Sorts& /*stack*/) {
  say("\n  t (when [ {} ])", rules().snippets[random_.below(rules().snippets.size())]);
}

void Writer::step(Step which, Sorts& stack) {
  const std::size_t begin = text_.size();
  const Sorts before = notes_passages_ ? stack : Sorts();
  (this->*which)(stack);
  note(Passage::Kind::step, begin, before, stack);
}

Sort Writer::any_sort() {
  if (in_generic_ && random_.one_in(2)) return kGeneric;
  if (with_declarations_ && random_.one_in(6)) {
    const Feature feature = random_.pick({kEnums, kStructs, kTemplates});
    if (!without_[feature]) return feature == kEnums ? kColour : feature == kStructs ? kPair : kBox;
  }
  return random_.pick(
      {kU8, kU8, kU16, kU16, kI8, kI16, kBool, Sort{"Char8", 1}, portable_ ? kI16 : Sort{"Char16", 2}});
}

Sort Writer::sort_of_size(Sort model) {
  const Sort other = any_sort();
  return other.size == model.size && random_.one_in(2) ? other : model;
}

Sorts Writer::any_sorts(int most) {
  Sorts sorts(random_.between(0, most));
  for (Sort& sort : sorts) sort = any_sort();
  return sorts;
}

void Writer::steps(Sorts& stack, int count) {
  constexpr int kDeepest = 4;
  const std::size_t tallest = portable_ ? 5 : 7;
  ++depth_;
  for (; count > 0 && budget_ > 0 && depth_ <= kDeepest; --count) {
    --budget_;
    step(steps_[random_.weighted(weights_)], stack);
    while (stack.size() > tallest) show(stack);
    if (depth_ == 1) text_ += "\n  ";
  }
  --depth_;
}

void Writer::transform(Sorts stack, const Sorts& target) {
  steps(stack, random_.between(0, 4));
  settle(std::move(stack), target);
}

void Writer::transform_aside(const Sorts& stack, const Sorts& target) {
  auto results = std::exchange(results_, std::nullopt);
  transform(stack, target);
  results_ = std::move(results);
}

void Writer::settle(Sorts stack, const Sorts& target) {
  const std::size_t alike =
      std::mismatch(stack.begin(), stack.end(), target.begin(), target.end()).first - stack.begin();
  // It may be the cast that has to be written around.
  const std::size_t kept = alike + (rewrites_ > 1 ? 0 : 1);
  while (stack.size() > std::min(kept, target.size())) show(stack);
  if (stack.size() > alike) {
    const std::size_t begin = text_.size();
    say("(as {})", target[alike].name);
    note(Passage::Kind::step, begin, {&stack[alike], 1}, {&target[alike], 1});
  }
  for (std::size_t i = stack.size(); i < target.size(); ++i) value(target[i]);
}

void Writer::provide(Sorts& stack, const Sorts& wanted) {
  std::size_t ready = 0;
  if (!wanted.empty() && !stack.empty() && !random_.one_in(3)) {
    if (stack.back() != wanted[0]) say("(as {})", wanted[0].name);
    stack.pop_back();
    ready = 1;
  }
  for (std::size_t i = ready; i < wanted.size(); ++i) value(wanted[i]);
  stack.insert(stack.end(), wanted.begin(), wanted.end());
}

Sort Writer::top(Sorts& stack) {
  if (stack.empty()) push(stack);
  return stack.back();
}

}  // namespace burdiff::typed_bur
