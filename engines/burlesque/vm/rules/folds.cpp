// The rules that fold a Block with another built-in. They cost no fuel, so each is linear in the Block.
#include "engines/burlesque/vm/builtins.h"
#include "engines/burlesque/vm/order.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

/// `name` is a built-in whose rules all take two values, or the second alone, and give one.
Value fold(Budget& budget, Name name, Value result, List::View rest) {
  const Builtin& builtin = *find_builtin(name);
  for (Value element : rest) {
    const Signature& signature = builtin.choose(tag_at(0, element.tag()) | tag_at(1, result.tag()));
    if (budget.endless.alive != 0) [[unlikely]] {
      signature.admit(0, element);
      signature.admit(1, result);
    }
    const Rule& rule = signature.rule;
    if (rule.shape == Shape::binary) {
      rule.binary(budget, result, element);
    } else {
      rule.unary(budget, element);
      result = std::move(element);
    }
  }
  return result;
}

void fold_whole(Budget& budget, Name name, Value& a) {
  const List::View elements = List::view(a);
  a = fold(budget, name, elements.front(), elements.subspan(1));
}

/// By halves: from the left, each step would cost as much as the product so far is long.
Value multiply_ints(Budget& budget, List::View factors) {
  if (factors.size() == 1) return factors.front();
  Value left = multiply_ints(budget, factors.first(factors.size() / 2));
  Value right = multiply_ints(budget, factors.subspan(factors.size() / 2));
  integer::multiply(budget, left, right);
  return left;
}

/// Each `.*` reverses all the text so far. Here the text stays put, and only which end is its start changes.
Value multiply_strings(Budget& budget, List::View factors) {
  Value result = Text::make(budget, Text::view(factors.front()));
  Text& text = result.as<Text>();
  bool is_backward = false;
  for (const Value& factor : factors.subspan(1)) {
    const Text::View more = Text::view(factor);
    if (is_backward) {
      std::for_each(more.rbegin(), more.rend(), [&](char32_t character) { text.push(character); });
    } else {
      text.prepend(more);
    }
    is_backward = !is_backward;
  }
  if (is_backward) text.reverse();
  return result;
}

void join_with(Budget& budget, const Value& separator, Value& a) {
  if (length_of(a) == 0) {
    a = Text::make(budget);
    return;
  }
  const Value parts = std::exchange(a, empty_block(budget, 2 * length_of(a)));
  for (const Value& part : List::view(parts)) {
    if (length_of(a) > 0) push_back(a, separator);
    push_back(a, part);
  }
  concatenate(budget, a);
}

void sum(Budget& budget, Value& a) {
  if (List::view(a).empty()) {
    a = Value::of_small(0);
  } else {
    fold_whole(budget, {'.', '+'}, a);
  }
}

void product(Budget& budget, Value& a) {
  const List::View factors = List::view(a);
  if (factors.empty()) {
    a = Value::of_small(1);
    return;
  }
  const auto leading = [&](auto fits) {
    return factors.first(std::find_if_not(factors.begin(), factors.end(), fits) - factors.begin());
  };
  const List::View ints = leading([](const Value& factor) { return factor.is_int(); });
  const List::View strings = leading([](const Value& factor) { return factor.is(Tag::string); });
  Value start = factors.front();
  if (!strings.empty()) start = multiply_strings(budget, strings);
  if (!ints.empty()) {
    const bool has_zero = std::find(ints.begin(), ints.end(), Value::of_small(0)) != ints.end();
    start = has_zero ? Value::of_small(0) : multiply_ints(budget, ints);
  }
  const std::size_t used = std::max({ints.size(), strings.size(), std::size_t{1}});
  a = fold(budget, {'.', '*'}, std::move(start), factors.subspan(used));
}

}  // namespace

void concatenate(Budget& budget, Value& a) {
  if (List::view(a).empty()) return;
  fold_whole(budget, {'_', '+'}, a);
  if (a.is(Tag::character)) {
    const char32_t lone = a.character();
    a = Text::make(budget, {&lone, 1});
  } else if (!a.is_sequence() && !a.is_endless()) {
    a = List::make(budget, {&a, 1});
  }
}

Rows fold_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {R"(\[)", "Block", concatenate},
      {"++", "Block", sum},
      {"pd", "Block", product},
      {"un", "Block", [](Budget& budget, Value& a) { join_with(budget, text_of(budget, "\n"), a); }},
      {"wd", "Block", [](Budget& budget, Value& a) { join_with(budget, Value::of_character(' '), a); }},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
