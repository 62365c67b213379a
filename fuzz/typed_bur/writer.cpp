#include "fuzz/typed_bur/writer.h"

#include <algorithm>
#include <utility>

namespace burdiff::typed_bur {

std::string arity_of(const Sorts& takes, const Sorts& leaves) {
  std::string text = "(";
  for (const Sort sort : takes) text += std::string(sort.name) + " ";
  text += "--";
  for (const Sort sort : leaves) text += " " + std::string(sort.name);
  return text + ")";
}

Writer::Writer(Random& random, bool with_declarations)
    : random_(random), with_declarations_(with_declarations) {
  const auto add = [&](Step step, int weight) {
    steps_.push_back(step);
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
  add(&Writer::use_ports, 1);
  add(&Writer::branch, 3);
  add(&Writer::cond, 2);
  add(&Writer::loop, 3);
  add(&Writer::quote, 3);
  if (!with_declarations) return;
  add(&Writer::leave_early, 2);
  add(&Writer::call, 6);
  add(&Writer::use_local, 1);
  if (random_.one_in(3)) return;
  globals_ = {any_sort(), any_sort(), any_sort()};
  add(&Writer::load, 4);
  add(&Writer::store, 5);
  with_library_ = random_.one_in(4);
  if (with_library_) add(&Writer::use_library, 3);
}

std::string Writer::statement() {
  budget_ = 4;
  transform({}, {});
  return text_;
}

std::string Writer::program() {
  text_ =
      with_library_ ? "(use* core) (use* varvara) (use* std) (use vec)\n" : "(use* core) (use* varvara)\n";
  text_ += "(enum Colour U8 red [green 200] blue) (struct Pair [a U8] [b I8]) (struct Box (Any) [item $0])\n";
  if (!globals_.empty()) declare_data();
  const int size = random_.pick({4, 8, 16, 30});
  for (int count = random_.between(0, size / 5 + 1); count > 0; --count) {
    budget_ = size / 2;
    random_.one_in(3) ? define_recursion() : define_word();
  }
  say("(word main [");
  Sorts stack;
  budget_ = size * 2;
  if (with_library_) say("@cells 4s @list vec/init");
  steps(stack, size / 2);
  for (int count = words_.empty() ? 0 : 2; count > 0; --count) call(stack);
  reads_input_ = random_.one_in(6);
  if (reads_input_) {
    budget_ = size;
    say("\n[ (--) .Console/type dei .Console/read dei");
    transform({kU8, kU8}, {});
    say("{}] .Console/vector deo", random_.one_in(2) ? "halt " : "");
  }
  while (!stack.empty() && !random_.one_in(12)) show(stack);
  if (!globals_.empty()) show_data();
  return text_ + "])\n";
}

Sort Writer::any_sort() {
  if (in_generic_ && random_.one_in(2)) return kGeneric;
  if (with_declarations_ && random_.one_in(6)) return random_.pick({kColour, kPair, kBox});
  return random_.pick({kU8, kU8, kU16, kU16, kI8, kI16, kBool, Sort{"Char8", 1}, Sort{"Char16", 2}});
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
  constexpr std::size_t kTallest = 7;
  ++depth_;
  for (; count > 0 && budget_ > 0 && depth_ <= kDeepest; --count) {
    --budget_;
    (this->*steps_[random_.weighted(weights_)])(stack);
    while (stack.size() > kTallest) show(stack);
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
  while (stack.size() > std::min(alike + 1, target.size())) show(stack);
  if (stack.size() > alike) say("(as {})", target[alike].name);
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
