#pragma once

#include <gmpxx.h>

#include <compare>
#include <memory>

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
/// For what would take an endless value whole, or never end. The machine adds which built-in it was.
[[noreturn]] void never_end();
inline constexpr const char* kEndless = "endless";

/// Values and runs of code nest no deeper, so that code may recurse over them.
inline constexpr std::size_t kMaxDepth = 1200;

struct Value;
using Row = std::vector<Value>;

/// Values in a row. It knows their size and depth without looking at them again.
class Block {
 public:
  void append(Value value);
  [[nodiscard]] const Row& values() const { return values_; }
  [[nodiscard]] Row release() &&;
  [[nodiscard]] std::uint64_t bytes() const { return bytes_; }
  [[nodiscard]] std::size_t depth() const { return depth_; }
  /// Whether an endless value lies in it, at any depth.
  [[nodiscard]] bool holds_endless() const { return holds_endless_; }

 private:
  Row values_;
  std::uint64_t bytes_ = 0;
  std::size_t depth_ = 1;
  bool holds_endless_ = false;
};

using Int = mpz_class;
using String = std::u32string;

/// The value of a variable that is not set.
struct Nil {};
struct Marker {
  char32_t sign = 0;
};
/// Holds one value.
struct Pretty : Block {
  enum class Format : std::uint8_t { normal, no_spaces, spaces, raw };
  Format format = Format::normal;
};
struct Quoted : Block {};
/// Holds one value.
struct Hidden : Block {};
/// Holds keys and values in turn, by the order of the keys, and then the default if there is one.
struct Map : Block {};
struct Group : Block {};
class Stream;
/// Holds the elements that were put in front. After them come those of the stream, from `offset` on.
struct Endless : Block {
  bool is_string = false;
  std::shared_ptr<Stream> stream;
  Int offset;
};

/// The alternatives stand in the order of the types.
struct Value {
  std::variant<Int, double, char32_t, String, Name, Marker, Block, Nil, Pretty, Quoted, Hidden, Map, Group,
               Endless>
      form;
  /// It comes from a built-in's definition, and not from the program. Only a Watcher learns of this.
  bool is_internal = false;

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

  /// The values that it holds. Null for a number, Char, String, name, marker or Nil.
  [[nodiscard]] const Block* inside() const;
  [[nodiscard]] std::uint64_t bytes() const;
  [[nodiscard]] std::string_view type_name() const;
};

/// How many levels of values and streams it holds.
std::size_t depth_of(const Value& value);
/// Whether it is an endless value, or holds one.
bool reaches_endless(const Value& value);

Block block_of(Row values);
Block block_of(Value value);

/// A Block's values, or a String's Chars.
Row elements_of(Value sequence);
/// A String of the Chars, or a Block of the values.
Value sequence_of(Row elements, bool is_string);
/// 0 for what is no Block or String.
std::size_t length_of(const Value& sequence);

/// Where it reaches a NaN, the first is the greater.
std::weak_ordering compare(const Value& a, const Value& b);
inline bool are_equal(const Value& a, const Value& b) { return std::is_eq(compare(a, b)); }
/// A strict order of the values that hold no NaN.
struct Before {
  bool operator()(const Value& a, const Value& b) const { return std::is_lt(compare(a, b)); }
};
bool holds_nan(const Value& value);
/// Traps for what cannot be sorted.
void need_order(const Value& value);

/// Null if there is no such key.
const Value* find_in(const Map& map, const Value& key);
Map with_entry(Map map, Value key, Value value);

}  // namespace burdiff::burlesque::tree
