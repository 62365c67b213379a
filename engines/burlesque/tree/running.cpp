// What each kind of item does when it is run.
#include <algorithm>

#include "engines/burlesque/tree/built_ins/numbers.h"
#include "engines/burlesque/tree/display.h"
#include "engines/burlesque/tree/table.h"

namespace burdiff::burlesque::tree {
namespace {

std::string spelling_of(Name name) { return to_utf8(display({name})); }

[[noreturn]] void refuse_stack(Name name, const Row& stack) {
  std::string found = stack.empty() ? "an empty stack" : std::string(stack.back().type_name());
  if (stack.size() > 1) found = std::string(stack[stack.size() - 2].type_name()) + " " + found;
  refuse(spelling_of(name) + " has no rule for " + found);
}

bool splices(const Value& item) {
  return item.is<Name>() && item.as<Name>().first == '#' &&
         std::u32string_view(U"QqJj").find(item.as<Name>().second) != std::u32string_view::npos;
}

/// Each String or Char, at any depth, as an Int.
Value from_digits(Value value) {
  if (value.is<char32_t>()) return {Int(value.as<char32_t>() - U'0')};
  if (value.is<String>()) {
    if (value.as<String>().empty()) refuse("there are no digits, and so no element");
    return {Int(to_utf8(value.as<String>()), 10)};
  }
  if (!value.is<Block>()) return value;
  Block numbers;
  for (Value& element : elements_of(std::move(value))) numbers.append(from_digits(std::move(element)));
  return {std::move(numbers)};
}

}  // namespace

void Machine::run_program(const Items& items) {
  for (auto item = items.begin(); item != items.end(); ++item) {
    position_ = item->position;
    const Value value = value_of(*item);
    if (splices(value)) return run(values_of(Items(item, items.end())).values());
    std::optional<Value> next;
    if (value.is<Marker>() && item + 1 != items.end()) next = value_of(item[1]);
    if (step(value, next ? &*next : nullptr)) ++item;
  }
}

void Machine::run(std::span<const Value> code) {
  Row spliced;
  while (!code.empty()) {
    if (!splices(code[0])) {
      code = code.subspan(step(code[0], code.size() > 1 ? &code[1] : nullptr) ? 2 : 1);
    } else if (std::optional<Row> changed = splice(code[0], code.subspan(1))) {
      spliced = std::move(*changed);
      code = spliced;
    } else {
      code = code.subspan(1);
    }
  }
}

bool Machine::step(const Value& item, const Value* next) {
  if (item.is<Marker>()) return run_marker(item.as<Marker>(), next);
  if (item.is<Name>()) {
    call(item.as<Name>(), !item.is_internal);
  } else if (item.is<Quoted>()) {
    push_all(item.as<Quoted>().values());
  } else if (item.is<Group>()) {
    const Level level(*this);
    run(item.as<Group>().values());
  } else {
    push(item);
  }
  return false;
}

bool Machine::run_marker(Marker marker, const Value* next) {
  const bool takes = next != nullptr && marker.sign != ',' &&
                     (marker.sign != '@' || next->is<Int>() || next->is<Name>() || next->is<char32_t>());
  if (watcher_ != nullptr) watcher_->mark(marker, takes ? next : nullptr);
  if (marker.sign == ',') {
    if (stack_.size() == 1) pop();
  } else if (!takes) {
    push({marker});
  } else if (marker.sign != '@') {
    push({block_of(*next)});
    call({marker.sign == ')' ? U'm' : U'f', '['}, false);
  } else if (next->is<Int>()) {
    push({to_double(*next)});
  } else if (next->is<char32_t>()) {
    push(*next);
    perform(U"bx\\[cy");
  } else {
    if (next->as<Name>().second == 0) refuse("@ has no rule for a name of one character");
    push({next->as<Name>().first});
    push({next->as<Name>().second});
  }
  return takes;
}

std::optional<Row> Machine::splice(const Value& item, std::span<const Value> rest) {
  const Name name = item.as<Name>();
  // The table has their signatures, which leave the stack as it is.
  call(name, !item.is_internal);
  Row code(rest.begin(), rest.end());
  if (name.second == 'Q') push({block_of(code)});
  if (name.second != 'Q' && !stack_.empty() && stack_.back().type_name() == "EndlessBlock")
    throw Stop{Status::limit, kEndless, spelling_of(name) + " would need all of an endless value"};
  if (name.second == 'Q' || stack_.empty() || !stack_.back().is<Block>()) return std::nullopt;
  spend_fuel();
  const Row added = elements_of(pop());
  if (name.second == 'q') code.clear();
  code.insert(name.second == 'j' ? code.begin() : code.end(), added.begin(), added.end());
  Block checked = block_of(std::move(code));
  need_bytes(static_cast<double>(checked.bytes()) * static_cast<double>(depth_ + 1));
  return std::move(checked).release();
}

void Machine::call(Name name, bool is_own) {
  const std::vector<Signature>* signatures = signatures_of(name);
  if (signatures == nullptr) return call_unknown(name);
  const auto fitting =
      std::ranges::find_if(*signatures, [&](const Signature& each) { return each.fits(stack_); });
  const Signature* signature = fitting == signatures->end() ? nullptr : &*fitting;
  try {
    if (signature != nullptr && !signature->bears_endless(stack_)) never_end();
    if (watcher_ != nullptr) watcher_->enter(name, signature, is_own, stack_);
    if (signature == nullptr) refuse_stack(name, stack_);
    apply(name, *signature);
  } catch (Stop& stop) {
    if (is_own && stop.message.empty() && std::string_view(stop.cause) == kEndless)
      stop.message = spelling_of(name) + " would need all of an endless value";
    throw;
  }
  if (watcher_ != nullptr) watcher_->leave(stack_);
}

void Machine::call_unknown(Name name) {
  if (const char* topic = lacking_topic(name)) {
    throw Stop{
        Status::limit, limit_cause::kUnsupported,
        "Burlesque has the built-in " + spelling_of(name) + " (" + topic + "), but this engine lacks it"};
  }
  const Value* found = find_variable({display({name})});
  if (found == nullptr) throw Stop{Status::trapped, "unknown-built-in", spelling_of(name)};
  if (watcher_ != nullptr) watcher_->call_variable(!state_.variables.contains({display({name})}));
  const Value value = *found;
  if (value.is<Endless>() && !value.as<Endless>().is_string) never_end();
  if (!value.is<Block>()) return push(value);
  Holding holding(*this);
  holding.add(value.bytes());
  run_block(value.as<Block>());
}

void Machine::apply(Name name, const Signature& signature) {
  const Body& body = signature.entry->body;
  if (body.definition != nullptr) return run(signature.code.values());
  std::array<Value, 4> arguments{{{0.0}, {0.0}, {0.0}, {0.0}}};
  bool has_digits = false;
  Holding holding(*this);
  for (std::size_t i = signature.types.size(); i-- > 0;) {
    arguments[i] = pop();
    holding.add(arguments[i].bytes());
    if (signature.types[i] != "Digits") continue;
    has_digits = true;
    arguments[i] = {widen(digits_of(arguments[i]))};
  }
  const Call call{*this, name, arguments[0], arguments[1], arguments[2], arguments[3]};
  if (body.effect != nullptr) return body.effect(call);
  push(has_digits ? from_digits(body.action(call)) : body.action(call));
}

void Machine::perform(std::u32string_view code) { run(internal_code(code).values()); }

void Machine::run_block(const Block& code) {
  spend_fuel();
  const Level level(*this);
  run(code.values());
}

Row Machine::run_on(Row stack, const Block& code) {
  Row outer = std::exchange(stack_, {});
  push_all(std::move(stack));
  run_block(code);
  Row result = take_stack();
  stack_ = std::move(outer);
  return result;
}

Row Machine::run_apart(Row stack, const Block& code) {
  State fresh{.has_prelude = false};
  std::uint64_t bytes = 0;
  return run_with_state(fresh, bytes, std::move(stack), code);
}

Row Machine::run_with_state(State& state, std::uint64_t& bytes, Row stack, const Block& code) {
  const std::uint64_t memory = memory_;
  memory_ += bytes;
  State outer = std::exchange(state_, std::exchange(state, {}));
  Row result = run_on(std::move(stack), code);
  state = std::exchange(state_, std::move(outer));
  bytes = std::max(memory_, memory) - memory;
  memory_ = memory;
  return result;
}

Value Machine::combine(Name name, Value a, Value b) {
  const std::size_t size = stack_.size();
  push(std::move(a));
  push(std::move(b));
  call(name, false);
  Value result = pop();
  while (stack_.size() > size) pop();
  return result;
}

}  // namespace burdiff::burlesque::tree
