// The built-ins: one table of rows for each subject, in the file of that name.
#pragma once

#include <array>

#include "engines/burlesque/vm/elements.h"
#include "engines/burlesque/vm/rule.h"

namespace burdiff::burlesque::vm {

Rows stack_rows();
Rows number_rows();
Rows whole_number_rows();
Rows factor_rows();
Rows sorting_rows();
Rows sequence_rows();
Rows searching_rows();
Rows piece_rows();
Rows choice_rows();
Rows fold_rows();
Rows mapping_rows();
Rows control_rows();
Rows state_rows();
Rows endless_rows();
Rows asking_rows();
Rows lazy_rows();
Rows distribution_rows();
Rows character_rows();
Rows text_rows();
Rows reading_rows();
Rows expression_rows();
Rows definition_rows();

/// Of two signatures that are equally long and say Endless equally often, the one that comes first here is
/// tried first.
inline constexpr std::array kSubjects{
    number_rows,    whole_number_rows, factor_rows,     stack_rows,     sorting_rows,      sequence_rows,
    searching_rows, piece_rows,        choice_rows,     fold_rows,      mapping_rows,      control_rows,
    state_rows,     endless_rows,      asking_rows,     lazy_rows,      distribution_rows, character_rows,
    text_rows,      reading_rows,      expression_rows, definition_rows};

// What several subjects use.

/// `\[`
void concatenate(Budget& budget, Value& a);
/// `XX` of a String
void explode(Budget& budget, Value& a);
/// `z[`
void zip(Budget& budget, Value& a, Value& b);
/// `tp`
void transpose(Budget& budget, Value& a);

template <Rule::Binary kRule>
void flipped(Budget& budget, Value& a, Value& b) {
  swap(a, b);
  kRule(budget, a, b);
}

inline void keep_as_it_is(Budget& /*budget*/, Value& /*a*/) {}

}  // namespace burdiff::burlesque::vm
