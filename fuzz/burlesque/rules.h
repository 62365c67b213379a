// Burlesque's rules. Those of the built-ins come from the reference's table, and from edges.cpp.
#pragma once

#include <unordered_map>

#include "fuzz/burlesque/uses.h"
#include "fuzz/kit/rules.h"

namespace burdiff::burlesque {

/// Whether a call lies on an edge. `b` is on top; with one argument, `a` is the same value.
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
    RuleId adjacent, line_break, tab, non_ascii, shorthand, unknown_name;
  } text{};
  struct {
    RuleId integer, negative, real, whole, large, small, many_digits, negative_zero, not_finite, character,
        string, escape, control, numeric, separator, block, empty_block, nested_block, name, quoted, pretty,
        pretty_text, pretty_block, pretty_in_block, non_ascii, surrogate, several, nothing;
  } display{};
  struct {
    RuleId any, empty, non_ascii, stray_byte, carriage_return;
  } input{};
  struct {
    RuleId just_enough, in_map, in_each;
  } fuel{};
  RuleId nested_map = 0, map_grows = 0, parsed_code = 0, overflow = 0, not_finite = 0;
  RuleId unknown_built_in = 0, bad_arguments = 0, trap_in_map = 0;
  /// By words in the reference's message.
  std::vector<std::pair<std::string_view, RuleId>> refusals;
  Scale bits, length, nesting;

 private:
  void add_basics();
  void add_text();
  void add_display();
  void add_runs();
  void add_endings();
  // call_rules.cpp
  void add_calls();
  void add_plain_edges();
  // edges.cpp
  void add_edges();
};

const Rules& rules();

}  // namespace burdiff::burlesque
