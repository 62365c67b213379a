#include "engines/burlesque/tree/value.h"

#include <algorithm>
#include <array>

namespace burdiff::burlesque::tree {

void refuse(std::string why) { throw Stop{Status::trapped, "bad-arguments", std::move(why)}; }

void Block::append(Value value) {
  if (const Block* inner = value.inside()) depth_ = std::max(depth_, inner->depth_ + 1);
  if (depth_ > kMaxDepth + 1) throw Stop{Status::limit, "stack"};
  bytes_ += value.bytes();
  values_.push_back(std::move(value));
}

std::vector<Value> Block::release() && { return std::move(values_); }

const Block* Value::inside() const {
  if (is<Pretty>()) return &as<Pretty>();
  if (is<Quoted>()) return &as<Quoted>();
  return std::get_if<Block>(&form);
}

std::uint64_t Value::bytes() const {
  if (is<Int>()) return sizeof(Value) + 16 + mpz_size(as<Int>().get_mpz_t()) * sizeof(mp_limb_t);
  if (is<String>()) return sizeof(Value) + as<String>().size() * sizeof(char32_t);
  return sizeof(Value) + (inside() != nullptr ? inside()->bytes() : 0);
}

std::string_view Value::type_name() const {
  constexpr std::array kNames{"Int", "Double", "Char", "String", "built-in", "Block", "Pretty", "quoted"};
  return kNames[form.index()];
}

Block block_of(std::vector<Value> values) {
  Block block;
  for (Value& value : values) block.append(std::move(value));
  return block;
}

Block block_of(Value value) {
  Block block;
  block.append(std::move(value));
  return block;
}

std::vector<Value> elements_of(Value sequence) {
  if (sequence.is<Block>()) return std::move(sequence.as<Block>()).release();
  std::vector<Value> characters;
  for (const char32_t character : sequence.as<String>()) characters.push_back({character});
  return characters;
}

std::partial_ordering compare(const Value& a, const Value& b) {
  if (a.form.index() != b.form.index()) return a.form.index() <=> b.form.index();
  if (a.is<Int>()) return cmp(a.as<Int>(), b.as<Int>()) <=> 0;
  if (a.is<double>()) return a.as<double>() <=> b.as<double>();
  if (a.is<char32_t>()) return a.as<char32_t>() <=> b.as<char32_t>();
  if (a.is<String>()) return a.as<String>() <=> b.as<String>();
  if (a.is<Name>()) return a.as<Name>() <=> b.as<Name>();
  const std::vector<Value>& left = a.inside()->values();
  const std::vector<Value>& right = b.inside()->values();
  for (std::size_t i = 0; i < left.size() && i < right.size(); ++i) {
    if (const auto order = compare(left[i], right[i]); !std::is_eq(order)) return order;
  }
  return left.size() <=> right.size();
}

}  // namespace burdiff::burlesque::tree
