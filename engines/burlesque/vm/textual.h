// The rules for Chars and Strings alone: Unicode, splitting, reading and showing.
#pragma once

#include "engines/burlesque/vm/value.h"

namespace burdiff::burlesque::vm::textual {

void next_character(Budget& budget, Value& a);
void previous_character(Budget& budget, Value& a);
void code_point(Budget& budget, Value& a);
void invert_case(Budget& budget, Value& a);
void is_space(Budget& budget, Value& a);
void is_letter(Budget& budget, Value& a);
void is_letter_or_number(Budget& budget, Value& a);

void greatest_character(Budget& budget, Value& a);
void least_character(Budget& budget, Value& a);
void append_digits(Budget& budget, Value& a, Value& b);
void join_reversed(Budget& budget, Value& a, Value& b);

void lines(Budget& budget, Value& a);
void words(Budget& budget, Value& a);
void fields(Budget& budget, Value& a);

void read_int(Budget& budget, Value& a);
void read_real(Budget& budget, Value& a);
void read_array(Budget& budget, Value& a);
void read_code(Budget& budget, Value& a);

void make_pretty(Budget& budget, Value& a);
void pretty_text(Budget& budget, Value& a);

}  // namespace burdiff::burlesque::vm::textual
