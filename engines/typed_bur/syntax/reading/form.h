// Typed Bur's text, read into nested brackets. Nothing here knows what a form means.
#pragma once

#include <utility>
#include <vector>

#include "engines/interface/source.h"

namespace burdiff::typed_bur {

inline constexpr int kMaxNesting = 1000;

struct Form;
using Forms = std::vector<Form>;

struct Form {
  enum class Kind : std::uint8_t { name, number, string, list, block, pointer };

  Kind kind = Kind::name;
  /// As it was written. For a list, block or pointer, its first character.
  std::string text;
  /// A string's bytes, without the NUL, or the name of a number's type.
  std::string meaning;
  /// A number's value. One that is too large stops at a value that fits no type.
  std::int64_t value = 0;
  /// Also the list of an attribute such as #(method T), whose text is "#".
  Forms inside;
  Position position;
  const Source* source = nullptr;

  [[nodiscard]] bool is(Kind other) const { return kind == other; }
  [[nodiscard]] bool is(std::string_view name) const { return kind == Kind::name && text == name; }
  /// The name that a list begins with, or nothing.
  [[nodiscard]] std::string_view head() const {
    return is(Kind::list) && !inside.empty() && inside[0].is(Kind::name) ? inside[0].text
                                                                         : std::string_view();
  }
};

/// The forms point to `source`. Throws Rejection.
Forms read_forms(const Source& source);

/// Makes a name a number if it is spelt as one. `1+` and `2dup` are not.
void read_number(Form& form);

/// What checking throws. The front end turns it into a Rejection while the forms are still alive.
struct Fault {
  const Form* form;
  std::string cause;
};

[[noreturn]] void fault(const Form& form, std::string cause);

/// Faults unless a list has from `least` to `most` forms after its head. `usage` shows how it is written.
void require_shape(const Form& list, std::size_t least, std::size_t most, std::string_view usage);

/// The form, or a fault if it is of another kind.
const Form& require(const Form& form, Form::Kind kind);

/// A name in a message.
std::string quoted_name(std::string_view name);

}  // namespace burdiff::typed_bur
