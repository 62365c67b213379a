// What the built-ins do. table.cpp says which name and which types lead to each.
#pragma once

#include "engines/burlesque/tree/table.h"

namespace burdiff::burlesque::tree {

// numbers.cpp
double to_double(const Value& number);
Value add(Call call);
Value subtract(Call call);
Value multiply(Call call);
Value divide(Call call);
Value modulo(Call call);
Value power(Call call);
Value floor_of(Call call);
Value ceiling_of(Call call);
Value round_to_decimals(Call call);
Value count_digits(Call call);
Value reverse_digits(Call call);
Value greatest_digit(Call call);
Value least_digit(Call call);

// sequences.cpp
Value join(Call call);
Value append_text(Call call);
Value append(Call call);
Value prepend(Call call);
Value take(Call call);
Value drop(Call call);
Value without_start(Call call);
Value without_end(Call call);
Value repeat(Call call);
Value reverse(Call call);
Value interleave(Call call);
Value intersperse(Call call);
Value double_first(Call call);
Value double_last(Call call);

// maps.cpp
Value map(Call call);
Value map_built_in(Call call, Name name);
Value map_with_int(Call call, Name name);
Value zip_modulo(Call call);
Value fold(Call call, Name name);
Value fold_or(Call call, Name name, int empty);
Value concatenate(Call call);
Value average(Call call);
Value join_with(Call call, Value separator);

// texts.cpp
bool is_space(char32_t character);
bool is_letter(char32_t character);
bool is_letter_or_number(char32_t character);
Value step_character(char32_t character, int step);
Value invert_case(Call call);
Value lines(Call call);
Value words(Call call);
Value split_at_spaces(Call call);
Value parse_code(Call call);
Value read_array(Call call);
Value read_double(Call call);
Value read_int(Call call);

}  // namespace burdiff::burlesque::tree
