#include "engines/burlesque/vm/state.h"

#include <array>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/vm/literals.h"
#include "engines/burlesque/vm/sequence.h"

namespace burdiff::burlesque::vm {
namespace {

constexpr auto kPrelude = std::to_array<std::pair<std::u32string_view, std::u32string_view>>({
    {U"DR", U")<-"},
    {U"KB", U"@1024?/"},
    {U"MB", U"@1024?/@1024?/"},
    {U"GB", U"@1024?/@1024?/@1024?/"},
    {U"TB", U"@1024?/@1024?/@1024?/@1024?/"},
});

[[gnu::noinline]] std::optional<Value> find_in_prelude(Budget& budget, const Value& key) {
  if (!key.is(Tag::string)) return {};
  for (const auto& [name, code] : kPrelude) {
    if (name == characters_of(key)) return block_of(budget, parse_code(code).value(), Origin::definition);
  }
  return {};
}

}  // namespace

State::State(Budget& budget, Prelude prelude)
    : side(budget), variables_(std::make_shared<Entries>(budget)), prelude_(prelude) {}

State::State(const State& other)
    : side(other.side.budget()), variables_(other.variables_), prelude_(other.prelude_) {
  side.append(other.side);
}

void State::store(Value key, Value value) {
  if (has_scope()) return Map::put(side.back(), std::move(key), std::move(value));
  if (variables_.use_count() > 1) {
    const auto shared = std::exchange(variables_, std::make_shared<Entries>(side.budget()));
    for (const auto& [old_key, old_value] : *shared) variables_->put(old_key, old_value);
  }
  variables_->put(std::move(key), std::move(value));
}

std::optional<Value> State::find(const Value& key) const {
  const Value* const local = has_scope() ? side.back().as<Map>().entries().find(key) : nullptr;
  const Value* const found = local != nullptr ? local : variables_->find(key);
  if (found != nullptr) return *found;
  if (prelude_ == Prelude::unseen) return {};
  return find_in_prelude(side.budget(), key);
}

}  // namespace burdiff::burlesque::vm
