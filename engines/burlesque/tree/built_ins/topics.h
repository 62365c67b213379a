// The parts of the table, each in the file of its name.
#pragma once

#include "engines/burlesque/tree/table.h"

namespace burdiff::burlesque::tree {

Topic stack_topic();
Topic arithmetic_topic();
Topic order_topic();
Topic sequence_topic();
Topic search_topic();
Topic piece_topic();
Topic choice_topic();
Topic mapping_topic();
Topic control_topic();
Topic state_topic();
Topic integer_topic();
Topic real_topic();
Topic spreading_topic();
Topic endless_topic();
Topic lazy_code_topic();
Topic chance_topic();
Topic character_topic();
Topic text_topic();
Topic reading_topic();
Topic pattern_topic();

inline Value truth(bool holds) { return {Int(holds ? 1 : 0)}; }
inline Value unchanged(Call call) { return std::move(call.a); }

/// Pushes the value, and runs a built-in's own code on the stack.
inline void go_on(Call call, Value value, std::u32string_view code) {
  call.machine.push(std::move(value));
  call.machine.perform(code);
}

}  // namespace burdiff::burlesque::tree
