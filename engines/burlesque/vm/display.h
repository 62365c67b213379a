// Values as text.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "engines/burlesque/vm/sequence.h"

namespace burdiff::burlesque::vm {

/// Hands its text on a piece at a time, so that a large value needs no second copy.
class Display {
 public:
  using Drain = std::function<void(std::u32string_view)>;

  explicit Display(Drain drain) : drain_(std::move(drain)) {}

  /// As the stack is printed.
  void plain(const Value& value);
  /// As it looks in a Pretty value of that format.
  void pretty(const Value& value, int format);
  void put(char32_t character);
  /// Hands on what is left.
  void flush();

 private:
  void put(std::string_view ascii);
  void put_atom(const Value& value);
  void put_items(const char* opening, const Value& list, const char* closing);
  void put_map(const Value& map);
  void put_quoted(std::u32string_view text);

  Drain drain_;
  std::u32string pending_;
};

/// The text of a value in a Pretty format, as a String.
Value shown(Budget& budget, const Value& value, int format);

/// UTF-8, with U+FFFD for each surrogate.
std::string encode(std::u32string_view text);

/// The plain display, in UTF-8.
std::string displayed(const Value& value);

}  // namespace burdiff::burlesque::vm
