// A value is a tag and one word. What does not fit is a counted object, changed in place only while it has
// one owner.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>

#include "engines/burlesque/syntax/ast.h"
#include "engines/burlesque/vm/budget.h"

namespace burdiff::burlesque::vm {

/// Those from `big` on are objects. An Int is `small` whenever it fits.
enum class Tag : std::uint8_t {
  small,
  real,
  character,
  name,
  marker,
  nil,
  big,
  string,
  block,
  pretty,
  quoted,  ///< A List, as a group is.
  hidden,
  map,
  group,
  endless_string,
  endless_block,
  absent,  ///< No value has it: it stands for a place beneath the stack.
};

/// Freeing, comparing and displaying recurse, and this depth keeps them well within a native stack of 1 MiB.
inline constexpr std::uint32_t kMaxDepth = 1500;

struct Object {
  std::size_t owners = 1;
  /// The bytes that the contents would take if nothing in them were shared. Holding this within the memory
  /// limit bounds the time to compare or display a value.
  std::uint64_t weight = 0;
  /// At least the number of Blocks and boxes on any way down from here, as far as an endless value.
  std::uint32_t depth = 0;
  /// How many of the values that it holds directly are endless, or hold an endless value. An endless value
  /// counts itself.
  std::uint32_t endless_parts = 0;
};

class Value {
 public:
  Value() = default;
  [[gnu::always_inline]] Value(const Value& other) : tag_(other.tag_), word_(other.word_) {
    if (is_object()) ++word_.object->owners;
  }
  Value(Value&& other) noexcept : tag_(std::exchange(other.tag_, Tag::small)), word_(other.word_) {}
  Value& operator=(Value other) noexcept {
    swap(*this, other);
    return *this;
  }
  [[gnu::always_inline]] ~Value() {
    if (is_object() && --word_.object->owners == 0) destroy(tag_, word_.object);
  }

  friend void swap(Value& a, Value& b) noexcept {
    std::swap(a.tag_, b.tag_);
    std::swap(a.word_, b.word_);
  }

  static Value of_small(std::int64_t small) { return {Tag::small, {.small = small}}; }
  static Value of_size(std::size_t size) { return of_small(static_cast<std::int64_t>(size)); }
  static Value of_truth(bool truth) { return of_small(truth ? 1 : 0); }
  static Value of_real(double real) { return {Tag::real, {.real = real}}; }
  static Value of_character(char32_t character) { return {Tag::character, {.small = character}}; }
  static Value nil() { return {Tag::nil, {}}; }
  static Value of_name(Name name) {
    return {name.is_marker() ? Tag::marker : Tag::name,
            {.small = std::int64_t{name.first} << 32 | name.second}};
  }

  /// A name that the program did not write, such as one in a definition. Only messages tell the difference.
  static Value of_borrowed_name(Name name) {
    Value made = of_name(name);
    made.word_.small |= kBorrowed;
    return made;
  }

  template <typename Kind, typename... Arguments>
  static Value make(Tag tag, Arguments&&... arguments) {
    return {tag, {.object = new Kind(std::forward<Arguments>(arguments)...)}};
  }

  /// The same endless value, as a String or as a Block.
  [[nodiscard]] Value retagged(Tag tag) const {
    Value copy = *this;
    copy.tag_ = tag;
    return copy;
  }

  [[nodiscard]] Tag tag() const { return tag_; }
  [[nodiscard]] bool is(Tag tag) const { return tag_ == tag; }
  [[nodiscard]] bool is_int() const { return is(Tag::small) || is(Tag::big); }
  [[nodiscard]] bool is_small(std::int64_t small) const { return is(Tag::small) && word_.small == small; }
  [[nodiscard]] bool is_sequence() const { return is(Tag::string) || is(Tag::block); }
  [[nodiscard]] bool is_endless() const { return tag_ >= Tag::endless_string; }
  /// Whether it is endless, or holds an endless value at any depth.
  [[nodiscard]] bool reaches_endless() const { return is_object() && word_.object->endless_parts != 0; }
  [[nodiscard]] bool is_borrowed() const { return (word_.small & kBorrowed) != 0; }
  [[nodiscard]] bool is_object() const { return tag_ >= Tag::big; }
  [[nodiscard]] bool is_unshared() const { return is_object() && word_.object->owners == 1; }
  [[nodiscard]] std::uint64_t weight() const {
    return sizeof(Value) + (is_object() ? word_.object->weight : 0);
  }
  [[nodiscard]] std::uint32_t depth() const { return is_object() ? word_.object->depth : 0; }

  [[nodiscard]] std::int64_t small() const { return word_.small; }
  [[nodiscard]] double real() const { return word_.real; }
  [[nodiscard]] char32_t character() const { return static_cast<char32_t>(word_.small); }
  [[nodiscard]] Name name() const {
    return {static_cast<char32_t>(spelling() >> 32), static_cast<char32_t>(spelling())};
  }
  /// A name or marker as a number, in their order.
  [[nodiscard]] std::int64_t spelling() const { return word_.small & ~kBorrowed; }

  template <typename Kind>
  [[nodiscard]] Kind& as() const {
    return *static_cast<Kind*>(word_.object);
  }

 private:
  static constexpr std::int64_t kBorrowed = std::int64_t{1} << 62;

  union Word {
    std::int64_t small;
    double real;
    Object* object;
  };

  Value(Tag tag, Word word) : tag_(tag), word_(word) {}

  static void destroy(Tag tag, Object* object);

  Tag tag_ = Tag::small;
  Word word_{};
};

/// A Pretty or Hidden value.
struct Box : Object {
  Box(Budget& budget, Value held, int pretty_format = 0);

  Lease lease;
  Value content;
  int format;
};

}  // namespace burdiff::burlesque::vm
