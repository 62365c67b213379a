// Typed Bur's rules. Engines compile a program whole, so a form or a word counts once it is written, and only
// the edges of values wait until it runs.
#pragma once

#include <array>

#include "fuzz/kit/rules.h"

namespace burdiff::typed_bur {

/// The two top operands of a call, as bits. With one operand, both are that one.
struct Operands {
  unsigned a = 0;
  unsigned b = 0;
  /// The highest bit of `a`'s size.
  unsigned sign = 0;
  bool a_is_signed = false;
  bool b_is_signed = false;
};

struct WordRules {
  /// Which value gives a call its size.
  enum class Sized : std::uint8_t { by_first, by_last, by_result };
  struct Edge {
    RuleId rule;
    bool (*holds)(Operands operands);
  };

  RuleId rule = 0;
  Sized sized = Sized::by_first;
  /// By the letters of Origin::takes. A word that ignores signs has none for B and S.
  std::map<char, std::vector<RuleId>> variants;
  std::vector<Edge> edges;
};

struct Rules {
  Rules();

  [[nodiscard]] RuleId rule_for_input(char byte) const {
    return byte == 0 ? input_zero : (byte & 0x80) != 0 ? input_high : input;
  }

  RuleTable table;
  /// Each probe that needs no input or fuel of its own, as the inside of a block.
  std::vector<std::string> snippets;

  /// For a name wherever it stands, and for "(when" and the like.
  std::map<std::string, RuleId, std::less<>> tokens;
  /// The library's, without their module.
  std::map<std::string, WordRules, std::less<>> words;
  /// By the opcode's token, and by the letter of a mode.
  std::map<std::string, RuleId, std::less<>> short_opcodes;
  std::map<char, RuleId> modes;
  struct {
    RuleId byte, wide, hex, binary, is_signed, negative, character, string, escape, non_ascii, member,
        comment, odd_name;
  } text{};
  struct {
    RuleId otherwise, cond_default, cond_unmatched, test_arity, r_block, quote, not_one;
  } control{};
  struct {
    RuleId word, no_arity, overload, local, return_arity, recursion, mutual, not_last;
  } declared{};
  struct {
    RuleId address, value, initial, initial_list, array, field, stack_field, fixed_index, index, wide_index,
        pointer_on_top, far, widen, narrow, several_casts, struct_template, enum_value;
  } data{};
  RuleId input = 0, input_zero = 0, input_high = 0, out_of_fuel = 0, just_enough = 0;
  Scale recursive_calls;

 private:
  /// The probe whose `main` is `body`.
  Probe program(const std::string& body, const std::string& declarations = "");
  Probe spare(const std::string& body) { return program(body).as_spare(); }
  RuleId add_token(const char* token, const std::string& name, const std::string& phrase,
                   std::vector<Probe> probes);

  // rules.cpp
  void add_literals();
  void add_control();
  void add_declarations();
  void add_data();
  void add_types();
  void add_machine();
  void add_opcodes();
  // word_rules.cpp
  void add_word(const std::string& name, std::vector<Probe> probes);
  void add_printing();
  void add_operators();
  void add_memory_words();
  void add_library();
  void add_value_edges();
};

const Rules& rules();

}  // namespace burdiff::typed_bur
