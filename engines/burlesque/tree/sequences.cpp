// Built-ins that treat Strings and Blocks alike, as rows of elements.
#include <algorithm>

#include "engines/burlesque/tree/built_ins.h"
#include "engines/burlesque/tree/display.h"

namespace burdiff::burlesque::tree {
namespace {

using Row = std::vector<Value>;

Row row_of(const Machine& machine, Value& sequence) {
  if (sequence.is<String>())
    machine.need_bytes(static_cast<double>(sequence.as<String>().size() * sizeof(Value)));
  return elements_of(std::move(sequence));
}

/// Changes the elements of a String or Block, which keeps its type.
template <typename Change>
Value edited(const Machine& machine, Value& sequence, Change change) {
  const bool is_string = sequence.is<String>();
  Row row = row_of(machine, sequence);
  change(row);
  if (!is_string) return {block_of(std::move(row))};
  String string;
  for (const Value& character : row) string += character.as<char32_t>();
  return {std::move(string)};
}

std::size_t clamped(const Int& count, std::size_t most) {
  if (count < 0) return 0;
  return count > most ? most : count.get_ui();
}

Value cut(Call call, bool keep_start) {
  const Int& count = (call.a.is<Int>() ? call.a : call.b).as<Int>();
  return edited(call.machine, call.a.is<Int>() ? call.b : call.a, [&](Row& row) {
    const auto middle = row.begin() + clamped(count, row.size());
    row.erase(keep_start ? middle : row.begin(), keep_start ? row.end() : middle);
  });
}

Value without(Call call, bool at_start) {
  const Row part = row_of(call.machine, call.b);
  return edited(call.machine, call.a, [&](Row& row) {
    if (part.size() > row.size()) return;
    const auto first = at_start ? row.begin() : row.end() - part.size();
    const auto same = [](const Value& a, const Value& b) { return std::is_eq(compare(a, b)); };
    if (std::equal(part.begin(), part.end(), first, same)) row.erase(first, first + part.size());
  });
}

Value doubled(Call call, bool at_start) {
  return edited(call.machine, call.a, [&](Row& row) {
    if (row.empty()) refuse("there is no element to double");
    row.insert(at_start ? row.begin() : row.end(), Value(at_start ? row.front() : row.back()));
  });
}

}  // namespace

Value join(Call call) {
  if (call.a.is<char32_t>()) return {String{call.a.as<char32_t>(), call.b.as<char32_t>()}};
  if (call.a.is<String>()) return append_text(call);
  for (Value& element : elements_of(std::move(call.b))) call.a.as<Block>().append(std::move(element));
  return std::move(call.a);
}

Value append_text(Call call) {
  if (!call.a.is<String>()) std::swap(call.a, call.b);
  call.a.as<String>() += display_bare(call.b);
  return std::move(call.a);
}

Value append(Call call) {
  call.a.as<Block>().append(std::move(call.b));
  return std::move(call.a);
}

Value prepend(Call call) {
  return edited(call.machine, call.a, [&](Row& row) { row.insert(row.begin(), std::move(call.b)); });
}

Value take(Call call) { return cut(call, true); }
Value drop(Call call) { return cut(call, false); }
Value without_start(Call call) { return without(call, true); }
Value without_end(Call call) { return without(call, false); }
Value double_first(Call call) { return doubled(call, true); }
Value double_last(Call call) { return doubled(call, false); }

Value repeat(Call call) {
  const std::size_t count = clamped(call.b.as<Int>(), SIZE_MAX);
  const bool of_character = call.a.is<char32_t>();
  call.machine.need_bytes(static_cast<double>(count) *
                          static_cast<double>(of_character ? sizeof(char32_t) : call.a.bytes()));
  if (of_character) return {String(count, call.a.as<char32_t>())};
  return {block_of(Row(count, call.a))};
}

Value reverse(Call call) {
  return edited(call.machine, call.a, [](Row& row) { std::reverse(row.begin(), row.end()); });
}

Value interleave(Call call) {
  Row second = row_of(call.machine, call.b);
  return edited(call.machine, call.a, [&](Row& row) {
    Row first = std::exchange(row, {});
    for (std::size_t i = 0; i < std::max(first.size(), second.size()); ++i) {
      if (i < first.size()) row.push_back(std::move(first[i]));
      if (i < second.size()) row.push_back(std::move(second[i]));
    }
  });
}

Value intersperse(Call call) {
  return edited(call.machine, call.b, [&](Row& row) {
    call.machine.need_bytes(static_cast<double>(row.size()) * static_cast<double>(call.a.bytes()));
    for (Value& element : std::exchange(row, {})) {
      if (!row.empty()) row.push_back(call.a);
      row.push_back(std::move(element));
    }
  });
}

}  // namespace burdiff::burlesque::tree
