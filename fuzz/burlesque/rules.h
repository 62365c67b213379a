// Burlesque's rules. Those of the built-ins come from the reference's table, and from rules/.
#pragma once

#include <unordered_map>

#include "fuzz/burlesque/uses.h"
#include "fuzz/kit/rules.h"

namespace burdiff::burlesque {

/// Whether a call lies on an edge. `a` is its first argument, and `b` is on top; with one argument, `a` is
/// the same value.
using EdgeTest = bool (*)(const tree::Value& a, const tree::Value& b);

struct CallRules {
  struct Edge {
    RuleId rule;
    EdgeTest holds;
  };

  const Use* use = nullptr;
  RuleId rule = 0;
  /// For calls that the program itself makes.
  std::vector<Edge> own;
  /// For those inside other built-ins too, since one piece of an engine tends to serve them all.
  std::vector<Edge> shared;
  /// It uses the side stack or a variable.
  bool keeps_state = false;
};

struct Rules {
  Rules();

  RuleTable table;
  std::map<Name, RuleId> names;
  std::unordered_map<const tree::Signature*, CallRules> calls;

  struct {
    RuleId integer, negative, exponent, leading_zero, real, negative_real, long_real, character,
        sign_character, string, empty_string, escape, other_backslash, raw_control, block, empty_block,
        nested_block, quoted, quoted_in_block;
  } literal{};
  struct {
    RuleId adjacent, line_break, tab, non_ascii, unknown_name, box, minus_signs, spaced_name, odd_start,
        stray_closing, half_shorthand;
  } text{};
  struct {
    RuleId written, comma, map, filter, at_int, at_name, at_char, alone;
  } marker{};
  /// By the text with which each begins.
  std::vector<std::pair<std::u32string_view, RuleId>> shorthands;
  struct {
    RuleId integer, negative, real, whole, large, small, many_digits, negative_zero, not_finite, character,
        string, escape, control, numeric, separator, block, empty_block, nested_block, name, quoted, pretty,
        pretty_text, pretty_block, pretty_in_block, non_ascii, surrogate, several, nothing, marker, format,
        hidden, nil, map, variable_word, group, tie;
  } display{};
  struct {
    RuleId any, empty, non_ascii, stray_byte, carriage_return;
  } input{};
  struct {
    RuleId just_enough, in_map, in_each;
  } fuel{};
  RuleId nested_map = 0, map_grows = 0, parsed_code = 0, continuation = 0, overflow = 0, not_finite = 0;
  RuleId endless = 0, held_endless = 0, lazy_code = 0, prelude = 0, variable_by_name = 0,
         state_after_lazy_code = 0, rounded_int = 0, huge_indexes = 0;
  RuleId unknown_built_in = 0, bad_arguments = 0, trap_in_map = 0;
  /// By words in the reference's message.
  std::vector<std::pair<std::string_view, RuleId>> refusals;
  Scale bits, length, nesting;
  /// Where docs/burlesque.md says that we differ from the author's interpreter.
  RuleSet unportable;
  /// The built-ins whose effect depends on more than their arguments.
  RuleSet seeing_around;

 private:
  void add_basics();
  void add_text();
  void add_markers();
  void add_shorthands();
  void add_display();
  void add_runs();
  void add_endings();
  // rules/calls.cpp
  void add_calls();
  void add_plain_edges();
  // rules/edges.cpp
  void add_edges();
};

const Rules& rules();

}  // namespace burdiff::burlesque
