// Code that runs over the elements of a sequence.
#include "engines/burlesque/vm/machine.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

/// Pops a sequence and the code on top of it, and pushes what `kRule` makes of them.
template <Value (*kRule)(Machine&, const Value& sequence, const Value& code)>
void over(Machine& m) {
  const Value code = m.stack.pop();
  const Value sequence = m.stack.pop();
  m.stack.push(kRule(m, sequence, code));
}

Value mapped(Machine& m, const Value& sequence, const Value& code) {
  Value results = m.collect(length_of(sequence), [&](std::size_t i) {
    m.stack.push(element_at(sequence, i));
    m.execute(code);
  });
  if (sequence.is(Tag::string)) concatenate(m.budget, results);
  return results;
}

Value mapped_prefixes(Machine& m, const Value& block, const Value& code) {
  Value results = m.collect(length_of(block), [&](std::size_t i) {
    m.stack.push(slice(m.budget, block, 0, length_of(block) - i));
    m.execute(code);
  });
  reverse(results);
  return results;
}

Value filtered(Machine& m, const Value& sequence, const Value& test) {
  return select(m.budget, sequence,
                [&](std::size_t i) { return !is_answer(m.answer(test, element_at(sequence, i)), 0); });
}

Value partitioned(Machine& m, const Value& block, const Value& test) {
  Value passed = filtered(m, block, test);
  Value negated = test;
  push_back(negated, Value::of_borrowed_name({'n', '!'}));
  return list_of(m.budget, {std::move(passed), filtered(m, block, negated)});
}

/// The index of the first element with that answer, or else the length.
std::size_t first_answering(Machine& m, const Value& sequence, const Value& test, std::int64_t wanted) {
  std::size_t index = 0;
  while (index < length_of(sequence) && !is_answer(m.answer(test, element_at(sequence, index)), wanted))
    ++index;
  return index;
}

Value found_index(Machine& m, const Value& sequence, const Value& test) {
  const std::size_t index = first_answering(m, sequence, test, 1);
  return index < length_of(sequence) ? Value::of_size(index) : Value::of_small(-1);
}

Value found_element(Machine& m, const Value& sequence, const Value& test) {
  const std::size_t index = first_answering(m, sequence, test, 1);
  if (index == length_of(sequence)) bad_arguments("no element passes the test");
  return element_at(sequence, index);
}

Value found_indexes(Machine& m, const Value& sequence, const Value& test) {
  Value indexes = List::make(m.budget);
  for (std::size_t i = 0; i < length_of(sequence); ++i) {
    if (is_answer(m.answer(test, element_at(sequence, i)), 1)) push_back(indexes, Value::of_size(i));
  }
  return indexes;
}

template <bool kTakes>
void cut_where_test_fails(Machine& m) {
  Value block = m.stack.pop();
  const std::size_t index = first_answering(m, block, m.stack.pop(), 0);
  narrow(block, kTakes ? 0 : index, kTakes ? index : length_of(block) - index);
  m.stack.push(std::move(block));
}

template <bool kGivesIndexes>
void keep_against_last(Machine& m) {
  const Value code = m.stack.pop();
  Value last = m.stack.pop();
  const Value block = m.stack.pop();
  Value kept = List::make(m.budget);
  for (std::size_t i = 0; i < length_of(block); ++i) {
    if (is_answer(m.answer(code, element_at(block, i), last), 0)) continue;
    last = element_at(block, i);
    push_back(kept, kGivesIndexes ? Value::of_size(i) : last);
  }
  m.stack.push(std::move(kept));
}

template <typename... Values>
bool passes_apart(Machine& m, const Value& code, const Values&... values) {
  bool passes = false;
  m.apart([&] { passes = is_answer(m.answer(code, values...), 1); });
  return passes;
}

Value grouped_by_test(Machine& m, const Value& sequence, const Value& test) {
  bool passed = length_of(sequence) > 0 && passes_apart(m, test, element_at(sequence, 0));
  return runs_of(m.budget, sequence, [&](std::size_t /*start*/, std::size_t next) {
    const bool passes = passes_apart(m, test, element_at(sequence, next));
    return std::exchange(passed, passes) == passes;
  });
}

Value grouped_by_pairs(Machine& m, const Value& sequence, const Value& code) {
  return runs_of(m.budget, sequence, [&](std::size_t start, std::size_t next) {
    return passes_apart(m, code, element_at(sequence, start), element_at(sequence, next));
  });
}

/// Merges the two sorted halves of `elements`.
void merge_by(Machine& m, std::span<Value> elements, const Value& code) {
  Buffer<Value> left(m.budget);
  left.append(elements.first(elements.size() / 2));
  std::size_t right = left.size();
  for (std::size_t taken = 0, out = 0; taken < left.size(); ++out) {
    const bool right_is_first =
        right < elements.size() && passes_apart(m, code, left[taken], elements[right]);
    elements[out] = std::move(right_is_first ? elements[right++] : left[taken++]);
  }
}

Value sorted_by(Machine& m, const Value& sequence, const Value& code) {
  Buffer<Value> elements(m.budget);
  for (std::size_t i = 0; i < length_of(sequence); ++i) elements.push(element_at(sequence, i));
  // The halving is kept off the native stack, which the code's own runs need. A true flag means "merge".
  std::vector<std::pair<std::span<Value>, bool>> tasks{{std::span<Value>(elements), false}};
  while (!tasks.empty()) {
    const auto [part, is_halved] = tasks.back();
    tasks.pop_back();
    if (is_halved) {
      m.nested([&, halves = part] { merge_by(m, halves, code); });
    } else if (part.size() > 1) {
      tasks.emplace_back(part, true);
      tasks.emplace_back(part.subspan(part.size() / 2), false);
      tasks.emplace_back(part.first(part.size() / 2), false);
    }
  }
  Value sorted = empty_like(m.budget, sequence, elements.size());
  for (Value& element : elements) push_back(sorted, std::move(element));
  return sorted;
}

Value reduced(Machine& m, const Value& block, const Value& code) {
  require_elements(block);
  Value so_far = element_at(block, 0);
  for (const Value& next : List::view(block).subspan(1))
    so_far = required(m.answer(code, std::move(so_far), next));
  return so_far;
}

template <char32_t kSign>
void reduce_bitwise(Machine& m) {
  const Value block = m.stack.pop();
  m.stack.push(length_of(block) == 0
                   ? Value()
                   : reduced(m, block, list_of(m.budget, {Value::of_borrowed_name({kSign, kSign})})));
}

Value matrix_product(Machine& m, const Value& rows, const Value& second) {
  Value columns = second;
  transpose(m.budget, columns);
  const Value multiply = list_of(m.budget, {Value::of_borrowed_name({'?', '*'})});
  const Value code =
      list_of(m.budget, {multiply, Value::of_borrowed_name({'Z', ']'}), Value::of_borrowed_name({'+', '+'})});
  Value product = List::make(m.budget);
  for (const Value& row : List::view(rows)) {
    Value cells = empty_block(m.budget, length_of(columns));
    for (const Value& column : List::view(columns)) {
      m.stack.push(row);
      m.stack.push(column);
      m.execute(code);
      push_back(cells, m.stack.pop());
    }
    push_back(product, std::move(cells));
  }
  return product;
}

}  // namespace

Rows mapping_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {"m[", "Seq Code", over<mapped>},
      {"pa", "Block Code", over<mapped_prefixes>},
      {"f[", "Seq Test", over<filtered>},
      {"pt", "Block Test", over<partitioned>},
      {"fi", "Seq Test", over<found_index>},
      {"fe", "Seq Test", over<found_element>},
      {"fI", "Seq Test", over<found_indexes>},
      {"tw", "Test Block", cut_where_test_fails<true>},
      {"dw", "Test Block", cut_where_test_fails<false>},
      {"LO", "Block Any Code", keep_against_last<false>},
      {"LI", "Block Any Code", keep_against_last<true>},
      {"gB", "Seq Test", over<grouped_by_test>},
      {"gb", "Seq Code", over<grouped_by_pairs>},
      {"sb", "Seq Code", over<sorted_by>},
      {"r[", "Block Code", over<reduced>},
      {"r&", "Block", reduce_bitwise<'&'>},
      {"r|", "Block", reduce_bitwise<'|'>},
      {"mm", "Block Block", over<matrix_product>},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
