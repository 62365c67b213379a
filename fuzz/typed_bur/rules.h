// Typed Bur's rules. Engines compile a program whole, so a form or a word counts once it is written, and only
// the edges of values wait until it runs.
#pragma once

#include <array>

#include "engines/typed_bur/syntax/tree.h"
#include "fuzz/kit/rules.h"

namespace burdiff::typed_bur {

/// Headings of the language's page.
inline constexpr const char* kLanguageSection = "The language";
inline constexpr const char* kLibrarySection = "The standard library";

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
  /// A rule about the types of a call's arguments.
  struct Overload {
    RuleId rule;
    bool (*holds)(std::span<const std::string> types);
  };

  RuleId rule = 0;
  Sized sized = Sized::by_first;
  /// By the letters of Origin::takes. A word that ignores signs has none for B and S.
  std::map<char, std::vector<RuleId>> variants;
  std::vector<Edge> edges;
  std::vector<Overload> overloads;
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
  /// The library's, without their module, but for those of `alloc`. A method has its `;`.
  std::map<std::string, WordRules, std::less<>> words;
  /// By the opcode's token, and by the letter of a mode.
  std::map<std::string, RuleId, std::less<>> short_opcodes;
  std::map<char, RuleId> modes;
  std::map<Remark::Kind, RuleId> remarks;
  /// What the author's compiler does not take, and so no portable program uses. It holds the narrower rules
  /// too.
  RuleSet unportable;
  struct {
    RuleId byte, wide, hex, binary, is_signed, negative, character, string, escape, non_ascii, member,
        comment, odd_name, octal, underscore, wide_character, letter_s, control_escape, no_suffix;
  } text{};
  struct {
    RuleId otherwise, cond_default, test_arity, r_block, quote, outer_reference, not_one, inlined_return;
  } control{};
  struct {
    RuleId word, no_arity, overload, local, return_arity, recursion, mutual, not_last, method, method_call,
        two_types, instances;
  } declared{};
  struct {
    RuleId address, value, initial, initial_list, array, field, stack_field, fixed_index, index, wide_index,
        pointer_on_top, far, widen, narrow, several_casts, struct_template, enum_value, bare_member,
        wide_enum, signed_enum, bare_initial, initial_member, joined_strings, open_ended;
  } data{};
  RuleId by_zero = 0, both_ways = 0, returning_vector = 0, input = 0, input_zero = 0, input_high = 0,
         out_of_fuel = 0, just_enough = 0;
  Scale recursive_calls;

 private:
  /// The probe whose `main` is `body`.
  Probe program(const std::string& body, const std::string& declarations = "");
  Probe spare(const std::string& body) { return program(body).as_spare(); }
  RuleId add_token(const char* token, const std::string& name, const std::string& phrase,
                   std::vector<Probe> probes);
  void add_remark(Remark::Kind kind, const char* name, const char* phrase, std::vector<Probe> probes);

  // rules.cpp
  void add_literals();
  void add_control();
  void add_declarations();
  void add_machine();
  void add_opcodes();
  // data_rules.cpp
  void add_data();
  void add_initialisers();
  void add_enums();
  void add_types();
  // typing_rules.cpp
  void add_conversions();
  void add_names();
  void add_overloads();
  // module_rules.cpp
  void add_method(const std::string& name, std::vector<Probe> probes);
  void add_text_words();
  void add_maybes();
  void add_heap();
  void add_vectors();
  // portable.cpp
  void list_unportable();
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
