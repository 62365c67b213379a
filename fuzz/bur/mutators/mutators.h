// Changes to a syntax tree. Each leaves a valid program, and does nothing if it finds no place to act.
#pragma once

#include "fuzz/bur/mutators/places.h"

namespace burdiff::bur::mutators {

void change_number(Program& program, Random& random);
void change_token(Program& program, Random& random);
void insert_statement(Program& program, Random& random);
void delete_stretch(Program& program, Random& random);
void repeat_stretch(Program& program, Random& random);
void move_stretch(Program& program, Random& random);
void make_loop(Program& program, Random& random);

// These two keep what the program prints.
void inline_call(Program& program, Random& random);
void outline_stretch(Program& program, Random& random);

/// Applies one to four of the above.
void mutate_tree(Program& program, Random& random);

/// Kit::mutate and Kit::cross.
std::string mutate(const burdiff::Program& program, Random& random);
std::string cross(const burdiff::Program& program, const burdiff::Program& donor, Random& random);

}  // namespace burdiff::bur::mutators
