// Hurgusburgus's rules.
#pragma once

#include "fuzz/kit/rules.h"

namespace burdiff::hurgusburgus {

struct Rules {
  Rules();

  RuleTable table;
  /// By Instruction::symbol.
  std::map<char, RuleId> instructions;
  RuleId high_byte = 0, print_high = 0, print_control = 0, empty_code = 0, empty_list = 0;
  RuleId pop_code = 0, pop_deque = 0, copy_code = 0, copy_deque = 0, copy_nested = 0, copy_running = 0;
  RuleId rotate_empty = 0, rotate_none = 0, rotate_all = 0, shift_overflow = 0, shift_high = 0;
  RuleId skip_taken = 0, skip_literal = 0, skip_wraps = 0;
  RuleId input_end = 0, input_high = 0, up_discards = 0, down_discards = 0, send_deque = 0;
  RuleId code_below = 0, code_far_below = 0, text_below = 0;
  struct {
    RuleId any, list, code, three_digits;
  } canonical{};
  RuleId wraps = 0, started = 0, restarts_itself = 0, restarts_other = 0, ended_by_empty = 0, outlives = 0;
  RuleId moved = 0, discarded = 0, discarded_below = 0;
  RuleId space = 0, line_break = 0, space_in_byte = 0, leading_zero = 0, separators = 0;
  RuleId just_enough = 0, out_of_fuel = 0;
  RuleSet traps;
  Scale length, programs;

 private:
  void add_instructions();
  void add_edges();
  void add_programs();
  void add_text();
  void add_endings();
};

const Rules& rules();

}  // namespace burdiff::hurgusburgus
