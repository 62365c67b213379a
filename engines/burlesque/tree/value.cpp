#include "engines/burlesque/tree/value.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engines/burlesque/tree/stream.h"

namespace burdiff::burlesque::tree {
namespace {

/// The place of the first key that is not before this one.
std::size_t place_of(const Row& entries, const Value& key) {
  need_order(key);
  std::size_t low = 0;
  for (std::size_t high = entries.size() / 2; low < high;) {
    const std::size_t middle = (low + high) / 2;
    if (Before{}(entries[2 * middle], key)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return 2 * low;
}

}  // namespace

void refuse(std::string why) { throw Stop{Status::trapped, "bad-arguments", std::move(why)}; }

void never_end() { throw Stop{Status::limit, kEndless}; }

void Block::append(Value value) {
  holds_endless_ = holds_endless_ || reaches_endless(value);
  depth_ = std::max(depth_, depth_of(value) + 1);
  if (depth_ > kMaxDepth + 1) throw Stop{Status::limit, "stack"};
  bytes_ += value.bytes();
  values_.push_back(std::move(value));
}

Row Block::release() && { return std::move(values_); }

std::size_t depth_of(const Value& value) {
  const std::size_t own = value.inside() != nullptr ? value.inside()->depth() : 0;
  return value.is<Endless>() ? std::max(own, value.as<Endless>().stream->depth()) : own;
}

bool reaches_endless(const Value& value) {
  return value.is<Endless>() || (value.inside() != nullptr && value.inside()->holds_endless());
}

const Block* Value::inside() const {
  return std::visit(
      []<typename Type>(const Type& held) -> const Block* {
        if constexpr (std::is_base_of_v<Block, Type>) return &held;
        return nullptr;
      },
      form);
}

std::uint64_t Value::bytes() const {
  if (is<Int>()) return sizeof(Value) + 16 + mpz_size(as<Int>().get_mpz_t()) * sizeof(mp_limb_t);
  if (is<String>()) return sizeof(Value) + as<String>().size() * sizeof(char32_t);
  return sizeof(Value) + (inside() != nullptr ? inside()->bytes() : 0);
}

std::string_view Value::type_name() const {
  if (is<Endless>()) return as<Endless>().is_string ? "EndlessString" : "EndlessBlock";
  constexpr std::array<std::string_view, 13> kNames{"Int",    "Double", "Char", "String", "built-in",
                                                    "marker", "Block",  "Nil",  "Pretty", "quoted",
                                                    "Hidden", "Map",    "group"};
  return kNames[form.index()];
}

Block block_of(Row values) {
  Block block;
  for (Value& value : values) block.append(std::move(value));
  return block;
}

Block block_of(Value value) {
  Block block;
  block.append(std::move(value));
  return block;
}

Row elements_of(Value sequence) {
  if (sequence.is<Block>()) return std::move(sequence.as<Block>()).release();
  Row characters;
  characters.reserve(sequence.as<String>().size());
  for (const char32_t character : sequence.as<String>()) characters.push_back({character});
  return characters;
}

Value sequence_of(Row elements, bool is_string) {
  if (!is_string) return {block_of(std::move(elements))};
  String string;
  for (const Value& character : elements) string += character.as<char32_t>();
  return {std::move(string)};
}

std::size_t length_of(const Value& sequence) {
  if (sequence.is<String>()) return sequence.as<String>().size();
  return sequence.is<Block>() ? sequence.as<Block>().values().size() : 0;
}

std::weak_ordering compare(const Value& a, const Value& b) {
  if (a.is<Endless>() || b.is<Endless>()) never_end();
  if (a.is<Nil>() && b.is<Nil>()) return std::weak_ordering::equivalent;
  if (a.form.index() != b.form.index()) return a.form.index() <=> b.form.index();
  if (a.is<Int>()) return cmp(a.as<Int>(), b.as<Int>()) <=> 0;
  if (a.is<double>()) {
    if (a.as<double>() == b.as<double>()) return std::weak_ordering::equivalent;
    return a.as<double>() < b.as<double>() ? std::weak_ordering::less : std::weak_ordering::greater;
  }
  if (a.is<char32_t>()) return a.as<char32_t>() <=> b.as<char32_t>();
  if (a.is<String>()) return a.as<String>() <=> b.as<String>();
  if (a.is<Name>()) return a.as<Name>() <=> b.as<Name>();
  if (a.is<Marker>()) return a.as<Marker>().sign <=> b.as<Marker>().sign;
  const Row& left = a.inside()->values();
  const Row& right = b.inside()->values();
  for (std::size_t i = 0; i < left.size() && i < right.size(); ++i) {
    if (const auto order = compare(left[i], right[i]); !std::is_eq(order)) return order;
  }
  if (a.is<Pretty>()) return a.as<Pretty>().format <=> b.as<Pretty>().format;
  return left.size() <=> right.size();
}

bool holds_nan(const Value& value) {
  if (value.is<double>()) return std::isnan(value.as<double>());
  const Block* inner = value.inside();
  return inner != nullptr && std::any_of(inner->values().begin(), inner->values().end(), holds_nan);
}

void need_order(const Value& value) {
  if (reaches_endless(value)) never_end();
  if (holds_nan(value)) refuse("NaN has no place in an order");
}

const Value* find_in(const Map& map, const Value& key) {
  const Row& entries = map.values();
  const std::size_t place = place_of(entries, key);
  return place + 1 < entries.size() && are_equal(entries[place], key) ? &entries[place + 1] : nullptr;
}

Map with_entry(Map map, Value key, Value value) {
  const bool is_new = find_in(map, key) == nullptr;
  Row entries = std::move(map).release();
  const std::size_t place = place_of(entries, key);
  if (is_new) entries.insert(entries.begin() + place, 2, Value{0.0});
  entries[place] = std::move(key);
  entries[place + 1] = std::move(value);
  return {block_of(std::move(entries))};
}

}  // namespace burdiff::burlesque::tree
