// The parts of the table, each in the file of its name.
#pragma once

#include "engines/burlesque/tree/table.h"

namespace burdiff::burlesque::tree {

Subject stack_subject();
Subject arithmetic_subject();
Subject order_subject();
Subject sequence_subject();
Subject search_subject();
Subject piece_subject();
Subject choice_subject();
Subject mapping_subject();
Subject control_subject();
Subject state_subject();
Subject integer_subject();
Subject real_subject();
Subject spreading_subject();
Subject endless_subject();
Subject character_subject();
Subject text_subject();
Subject reading_subject();
Subject pattern_subject();

inline Value truth(bool holds) { return {Int(holds ? 1 : 0)}; }
inline Value unchanged(Call call) { return std::move(call.a); }

/// Pushes the value, and runs a built-in's own code on the stack.
inline void go_on(Call call, Value value, std::u32string_view code) {
  call.machine.push(std::move(value));
  call.machine.perform(code);
}

}  // namespace burdiff::burlesque::tree
