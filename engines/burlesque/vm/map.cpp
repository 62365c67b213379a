#include "engines/burlesque/vm/map.h"

namespace burdiff::burlesque::vm {

const Value* Entries::find(const Value& key) const {
  require_order(key);
  const auto place = table_.find(key);
  return place == table_.end() ? nullptr : &place->second;
}

std::optional<Value> Entries::put(Value key, Value value) {
  constexpr std::size_t kNodeBytes = 80;
  require_order(key);
  const auto [place, is_new] = table_.try_emplace(key);
  std::optional<Value> replaced;
  if (!is_new) replaced = std::move(place->second);
  place->second = std::move(value);
  if (!is_new && !key.is(Tag::string) && !key.is_int()) {
    // The newer key stays, for equal keys may differ in the sign of a zero.
    auto entry = table_.extract(place);
    entry.key() = std::move(key);
    table_.insert(std::move(entry));
  }
  lease_.resize(sizeof(Entries) + table_.size() * kNodeBytes);
  return replaced;
}

Map::Map(Budget& budget, std::optional<Value> fallback) : entries_(budget), fallback_(std::move(fallback)) {
  if (fallback_) admit(*fallback_);
}

void Map::put(Value& map, Value key, Value value) {
  if (!map.is_unshared()) {
    const Map& shared = map.as<Map>();
    Value copy = make(shared.entries_.budget(), shared.fallback_);
    for (const auto& [old_key, old_value] : shared.entries_) put(copy, old_key, old_value);
    map = std::move(copy);
  }
  Map& own = map.as<Map>();
  own.admit(key);
  own.admit(value);
  const std::uint64_t key_weight = key.weight();
  if (const std::optional<Value> replaced = own.entries_.put(std::move(key), std::move(value))) {
    own.weight -= key_weight + replaced->weight();
    if (replaced->reaches_endless()) --own.endless_parts;
  }
}

void Map::admit(const Value& value) {
  weight += value.weight();
  if (value.reaches_endless()) ++endless_parts;
  depth = std::max(depth, value.depth() + 1);
  if (weight > entries_.budget().total()) too_large();
  if (depth > kMaxDepth) too_deep();
}

}  // namespace burdiff::burlesque::vm
