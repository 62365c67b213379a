#pragma once

#include <gmpxx.h>

#include <compare>

#include "engines/burlesque/syntax/ast.h"
#include "engines/interface/outcome.h"

namespace burdiff::burlesque::tree {

/// Thrown when a run ends otherwise than by halting.
struct Stop {
  Status status;
  const char* cause;
  std::string message;
};

[[noreturn]] void refuse(std::string why);

/// Values and maps nest no deeper, so that code may recurse over them.
inline constexpr std::size_t kMaxDepth = 1200;

struct Value;

/// Values in a row. It knows their size and depth without looking at them again.
class Block {
 public:
  void append(Value value);
  [[nodiscard]] const std::vector<Value>& values() const { return values_; }
  [[nodiscard]] std::vector<Value> release() &&;
  [[nodiscard]] std::uint64_t bytes() const { return bytes_; }
  [[nodiscard]] std::size_t depth() const { return depth_; }

 private:
  std::vector<Value> values_;
  std::uint64_t bytes_ = 0;
  std::size_t depth_ = 1;
};

// Each holds one value.
struct Pretty : Block {};
struct Quoted : Block {};

using Int = mpz_class;
using String = std::u32string;

/// The alternatives stand in the order of the types.
struct Value {
  std::variant<Int, double, char32_t, String, Name, Block, Pretty, Quoted> form;

  template <typename Type>
  [[nodiscard]] bool is() const {
    return std::holds_alternative<Type>(form);
  }
  template <typename Type>
  Type& as() {
    return std::get<Type>(form);
  }
  template <typename Type>
  [[nodiscard]] const Type& as() const {
    return std::get<Type>(form);
  }

  /// What a Block, Pretty or quoted value holds. Null for the others.
  [[nodiscard]] const Block* inside() const;
  [[nodiscard]] std::uint64_t bytes() const;
  [[nodiscard]] std::string_view type_name() const;
};

Block block_of(std::vector<Value> values);
Block block_of(Value value);

/// A Block's values, or a String's Chars.
std::vector<Value> elements_of(Value sequence);

std::partial_ordering compare(const Value& a, const Value& b);

}  // namespace burdiff::burlesque::tree
