// Strings and Blocks.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <type_traits>

#include "engines/burlesque/vm/bytecode.h"

namespace burdiff::burlesque::vm {

template <typename T>
class Sequence : public Object {
 public:
  using Element = T;
  using View = std::span<const T>;
  static constexpr bool kIsBlock = std::is_same_v<T, Value>;

  explicit Sequence(Budget& budget) : elements_(budget) { depth = kIsBlock ? 1 : 0; }

  static Value make(Budget& budget, View elements = {}) {
    Value made = Value::make<Sequence>(kIsBlock ? Tag::block : Tag::string, budget);
    if (!elements.empty()) made.as<Sequence>().append(elements);
    return made;
  }

  static View view(const Value& value) { return value.as<Sequence>().elements_; }

  /// The value's sequence, ready to be changed: copied if it is shared, and without its bytecode.
  static Sequence& edit(Value& value) {
    if (!value.is_unshared()) value = make(value.as<Sequence>().elements_.budget(), view(value));
    value.as<Sequence>().chunk.reset();
    return value.as<Sequence>();
  }

  /// Keeps `count` elements, from `first` on.
  static void narrow(Value& value, std::size_t first, std::size_t count) {
    const View all = view(value);
    if (count == all.size()) return;
    // Copying the lesser part costs no more than dropping the greater, and gives its memory back.
    if (!value.is_unshared() || count <= all.size() / 2) {
      value = make(value.as<Sequence>().elements_.budget(), all.subspan(first, count));
      return;
    }
    Sequence& sequence = edit(value);
    sequence.dismiss(all.first(first));
    sequence.dismiss(all.subspan(first + count));
    sequence.elements_.narrow(first, count);
  }

  [[nodiscard]] Budget& budget() const { return elements_.budget(); }

  /// For moving the elements about. They must stay the same ones.
  std::span<T> places() { return elements_; }

  /// Gives the element that was there.
  T replace(std::size_t index, T element) {
    dismiss({&elements_[index], 1});
    admit({&element, 1});
    return std::exchange(elements_[index], std::move(element));
  }

  void reserve(std::size_t count) { elements_.reserve(count); }
  void reverse() { std::reverse(elements_.begin(), elements_.end()); }

  void push(T element) {
    admit({&element, 1});
    elements_.push(std::move(element));
  }

  void append(View more) {
    admit(more);
    elements_.append(more);
  }

  void prepend(View more) {
    admit(more);
    elements_.prepend(more);
  }

  /// A Block's bytecode, from the first time that it runs.
  std::unique_ptr<Chunk> chunk;

 private:
  static std::uint64_t weight_of(View elements) {
    if constexpr (kIsBlock) {
      std::uint64_t sum = 0;
      for (const Value& element : elements) sum += element.weight();
      return sum;
    } else {
      return elements.size_bytes();
    }
  }

  void admit(View more) {
    weight += weight_of(more);
    if (weight > elements_.budget().total()) too_large();
    if constexpr (kIsBlock) {
      for (const Value& element : more) {
        if (!element.is_object()) continue;
        depth = std::max(depth, element.depth() + 1);
        if (element.reaches_endless() && ++endless_parts == 0) too_large();
      }
      if (depth > kMaxDepth) too_deep();
    }
  }

  void dismiss(View gone) {
    weight -= weight_of(gone);
    if constexpr (kIsBlock) {
      for (const Value& element : gone) endless_parts -= element.reaches_endless() ? 1 : 0;
    }
  }

  Buffer<T> elements_;
};

using Text = Sequence<char32_t>;
using List = Sequence<Value>;

/// Roughly the least that a String or Block takes as an element of another.
inline constexpr double kSequenceBytes = Buffer<Value>::kOverhead + sizeof(Value);

inline Value text_of(Budget& budget, std::string_view ascii) {
  Value text = Text::make(budget);
  text.as<Text>().reserve(ascii.size());
  for (const char character : ascii) text.as<Text>().push(character);
  return text;
}

inline Value list_of(Budget& budget, std::initializer_list<Value> elements) {
  return List::make(budget, elements);
}

inline std::u32string_view characters_of(const Value& string) {
  const Text::View characters = Text::view(string);
  return {characters.data(), characters.size()};
}

}  // namespace burdiff::burlesque::vm
