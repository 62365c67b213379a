// Built-ins that run other built-ins over a Block.
#include "engines/burlesque/tree/built_ins.h"

namespace burdiff::burlesque::tree {

Value map(Call call) {
  const bool over_string = call.a.is<String>();
  if (over_string) call.machine.need_bytes(static_cast<double>(call.a.as<String>().size() * sizeof(Value)));
  call.a = {call.machine.map(elements_of(std::move(call.a)), call.b.as<Block>())};
  return over_string ? concatenate(call) : std::move(call.a);
}

Value map_built_in(Call call, Name name) {
  return {call.machine.map(elements_of(std::move(call.a)), block_of(Value{name}))};
}

Value map_with_int(Call call, Name name) {
  const bool int_first = call.a.is<Int>();
  Block code = block_of(int_first ? call.a : call.b);
  if (int_first) code.append({Name{'j'}});
  code.append({name});
  return {call.machine.map(elements_of(std::move(int_first ? call.b : call.a)), code)};
}

Value zip_modulo(Call call) {
  Machine::Level level(call.machine);
  std::vector<Value> left = elements_of(std::move(call.a));
  std::vector<Value> right = elements_of(std::move(call.b));
  Block results;
  for (std::size_t i = 0; i < left.size() && i < right.size(); ++i) {
    call.machine.spend_fuel();
    results.append(call.machine.combine({'.', '%'}, std::move(left[i]), std::move(right[i])));
    level.hold(results.values().back().bytes());
  }
  return {std::move(results)};
}

Value fold(Call call, Name name) {
  if (call.a.is<String>())
    call.machine.need_bytes(static_cast<double>(call.a.as<String>().size() * sizeof(Value)));
  std::vector<Value> elements = elements_of(std::move(call.a));
  if (elements.empty()) refuse("there are no elements");
  Value result = std::move(elements[0]);
  for (std::size_t i = 1; i < elements.size(); ++i)
    result = call.machine.combine(name, std::move(result), std::move(elements[i]));
  return result;
}

Value fold_or(Call call, Name name, int empty) {
  return call.a.as<Block>().values().empty() ? Value{Int(empty)} : fold(call, name);
}

Value concatenate(Call call) {
  if (call.a.as<Block>().values().empty()) return call.a;
  Value result = fold(call, {'_', '+'});
  if (result.is<char32_t>()) return {String(1, result.as<char32_t>())};
  if (result.is<String>() || result.is<Block>()) return result;
  return {block_of(std::move(result))};
}

Value average(Call call) {
  const auto length = static_cast<double>(call.a.as<Block>().values().size());
  return call.machine.combine({'.', '/'}, fold_or(call, {'.', '+'}, 0), {length});
}

Value join_with(Call call, Value separator) {
  if (call.a.as<Block>().values().empty()) return {String()};
  call.a = intersperse({call.machine, separator, call.a});
  return concatenate(call);
}

}  // namespace burdiff::burlesque::tree
