#include "engines/burlesque/vm/digits.h"

#include "engines/burlesque/vm/elements.h"

namespace burdiff::burlesque::vm {

void spell_digits(Budget& budget, Value& number) {
  number = text_of(budget, integer::to_decimal(integer::magnitude(budget, number)));
}

void read_digits(Budget& budget, Value& result) {
  if (result.is(Tag::character)) {
    result = Value::of_small(result.character() - '0');
  } else if (result.is(Tag::string)) {
    if (length_of(result) == 0) bad_arguments("no digits are left");
    result = integer::from_decimal(budget, std::string(Text::view(result).begin(), Text::view(result).end()));
  } else if (result.is(Tag::block)) {
    Value numbers = empty_block(budget, length_of(result));
    for (Value element : List::view(result)) {
      read_digits(budget, element);
      push_back(numbers, std::move(element));
    }
    result = std::move(numbers);
  }
}

void join_digits(Budget& budget, Value& a, Value& b) {
  a = integer::magnitude(budget, a);
  b = integer::magnitude(budget, b);
  Value shift = integer::from_decimal(budget, "1", integer::to_decimal(b).size());
  integer::multiply(budget, a, shift);
  integer::add(budget, a, b);
}

}  // namespace burdiff::burlesque::vm
