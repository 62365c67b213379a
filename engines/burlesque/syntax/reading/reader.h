// The grammar. reader.cpp has its core, and shorthands.cpp the forms that stand for other items.
#pragma once

#include <optional>

#include "engines/burlesque/syntax/ast.h"

namespace burdiff::burlesque {

struct Fault {
  Position position;
  std::string cause;
};

/// It reads code points, not UTF-8, because a String made at run time may hold surrogates. Whatever reads an
/// item also skips the white space after it. Every method may throw Fault.
class Reader {
 public:
  explicit Reader(std::u32string_view text) : rest_(text), patience_(10'000 + 20 * text.size()) {}

  Items program();
  /// Up to the end, or to a `}` that closes nothing.
  Items until_closing();
  Item datum();

 private:
  [[nodiscard]] char32_t peek(std::size_t ahead = 0) const {
    return ahead < rest_.size() ? rest_[ahead] : Cursor::kEnd;
  }
  [[nodiscard]] bool is_at_digit(std::size_t ahead = 0) const {
    return peek(ahead) >= '0' && peek(ahead) <= '9';
  }
  char32_t take();
  void skip_spaces();
  /// Takes the word and the white space after it, if the word is next.
  bool accept(std::u32string_view word);
  void expect(std::u32string_view word);

  /// Reads something inside the item at hand.
  template <typename Read>
  auto nested(Read read) {
    deepen();
    auto result = (this->*read)();
    --depth_;
    return result;
  }
  void deepen();

  Item item();
  Item plain_item();
  Item block();
  Item name();
  [[nodiscard]] bool is_at_number();
  Item number(bool with_exponent);
  Item string();
  Item array();

  // shorthands.cpp
  /// Nothing, and nothing taken, unless a whole shorthand is next.
  std::optional<Item> shorthand();
  std::optional<Item> any_shorthand();
  std::optional<Item> keyword_form();
  Item percent_form();
  Item repetition();
  Item long_name();
  Item lisp_form();
  Item fancy_statement();
  Item fancy_value();
  Items fancy_body();
  /// The characters before the first of `ends`. With `is_needed` there must be some.
  std::u32string word(std::u32string_view ends, bool is_needed = true);
  /// What follows the name that is next, and the white space after it.
  [[nodiscard]] char32_t after_fancy_name() const;

  std::u32string_view rest_;
  Position at_{1, 1};
  int depth_ = 0;
  bool is_program_ = false;
  /// What may yet be spent on shorthands: characters read in vain, and items that are copied. It keeps the
  /// time in proportion to the text.
  std::size_t patience_;
  /// A run of minus signs that is known to lead to no digit ends with this much text left.
  std::size_t minus_signs_end_ = SIZE_MAX;
};

}  // namespace burdiff::burlesque
