#include "fuzz/typed_bur/spelling.h"

#include <algorithm>
#include <set>

#include "engines/typed_bur/syntax/checking/body.h"

namespace burdiff::typed_bur {
namespace {

bool is_beyond_ascii(std::string_view text) {
  return std::ranges::any_of(text, [](char c) { return (c & 0x80) != 0; });
}

bool is_field(const Form& form) {
  return form.is(Form::Kind::name) && form.text[0] == ':' && form.text.size() > 1 &&
         std::isdigit(static_cast<unsigned char>(form.text[1])) == 0;
}

std::string_view without_module(std::string_view name) {
  for (const std::string_view module : {"core/", "varvara/", "std/", "vec/", "math/"}) {
    if (name.starts_with(module)) name.remove_prefix(module.size());
  }
  return name;
}

bool holds_reference(const Form& form) {
  if (form.head() == "word" || form.head() == "struct") return false;
  return (form.text.size() == 2 && form.text[0] == '$' &&
          std::isdigit(static_cast<unsigned char>(form.text[1])) != 0) ||
         std::ranges::any_of(form.inside, holds_reference);
}

bool lacks_suffix(const Form& number) { return number.meaning == "U8" && number.value > 0xFF; }

class Speller {
 public:
  Speller(std::string_view input, Sightings& seen) : input_(input), seen_(seen) {}

  /// The forms of a module, or of a block of code.
  void body(std::span<const Form> forms, bool is_local) {
    std::set<std::string_view> defined;
    for (const Form& form : forms) {
      if (&form != forms.data()) neighbours((&form)[-1], form);
      mark(is_local && is_declaration(form), rules_.declared.local, form);
      if (form.head() == "word" && form.inside.size() > 1)
        mark(!defined.insert(form.inside[1].text).second, rules_.declared.overload, form);
      code(form);
    }
  }

 private:
  void mark(bool holds, RuleId rule, const Form& form) { seen_.mark_if(holds, rule, form.position); }

  void token(std::string_view text, const Form& form) {
    if (const auto found = rules_.tokens.find(text); found != rules_.tokens.end())
      mark(true, found->second, form);
  }

  void neighbours(const Form& first, const Form& second) {
    if (second.is(".Console/vector") && first.is(Form::Kind::block))
      mark(first.inside.empty() || !first.inside.back().is("halt"), rules_.returning_vector, second);
    if (is_field(second) && first.is(Form::Kind::name) && first.text[0] == ':' && !is_field(first))
      mark(true, rules_.remarks.at(Remark::Kind::field_of_array), second);
  }

  void code(const Form& form) {
    if (form.is(Form::Kind::list)) return list(form);
    if (form.is(Form::Kind::pointer)) return mark(true, rules_.data.address, form);
    if (form.is(Form::Kind::block)) {
      mark(true, rules_.control.quote, form);
      mark(holds_reference(form), rules_.control.outer_reference, form);
      return block(form);
    }
    other(form);
    if (form.is(Form::Kind::name)) name(form);
  }

  void block(const Form& form) {
    const bool has_arity = starts_with_arity(form);
    if (has_arity) other(form.inside[0]);
    body(std::span(form.inside).subspan(has_arity ? 1 : 0), true);
  }

  void name(const Form& form) {
    std::string_view text = form.text;
    mark(text[0] == '$', rules_.data.value, form);
    mark(is_field(form), rules_.data.field, form);
    if (text[0] == ':' && text.size() > 1 && !is_field(form)) {
      Form index{.text = form.text.substr(1)};
      read_number(index);
      mark(true, rules_.data.fixed_index, form);
      mark(lacks_suffix(index), rules_.text.no_suffix, form);
    }
    mark(text[0] == ';', rules_.declared.method_call, form);
    mark(text == "#", rules_.declared.method, form);
    if (text[0] == ':') seen_.fields.emplace(form.position.line, form.position.column);
    if (text == ".Console/vector") {
      for (const char byte : input_) mark(true, rules_.rule_for_input(byte), form);
    }
    word_of_library(form);
  }

  void word_of_library(const Form& form) {
    if (const auto found = rules_.words.find(without_module(form.text)); found != rules_.words.end())
      mark(true, found->second.rule, form);
  }

  /// A literal, a type, or a part of a declaration.
  void other(const Form& form) {
    if (form.is(Form::Kind::number)) return number(form);
    if (form.is(Form::Kind::string)) {
      mark(true, rules_.text.string, form);
      mark(form.text.find('\\') != std::string::npos, rules_.text.escape, form);
      mark(form.meaning.find_first_of("\t\r\a") != std::string::npos, rules_.text.control_escape, form);
      return mark(is_beyond_ascii(form.text), rules_.text.non_ascii, form);
    }
    if (form.is(Form::Kind::name)) {
      mark(form.text[0] == '.' && enums_.contains(form.text.substr(1, form.text.find('/') - 1)),
           rules_.text.member, form);
      return token(without_module(form.text), form);
    }
    if (!form.head().empty()) token("(" + form.inside[0].text, form);
    for (const Form& part : form.inside) other(part);
  }

  void number(const Form& form) {
    const auto& text = rules_.text;
    if (form.text[0] == '\'')
      return mark(true,
                  form.meaning == "Char16" ? text.wide_character
                  : form.text == "'s"      ? text.letter_s
                                           : text.character,
                  form);
    mark(lacks_suffix(form), text.no_suffix, form);
    mark(form.text.find("0o") < 2, text.octal, form);
    mark(form.text.find('_') != std::string::npos, text.underscore, form);
    mark(true, form.meaning.ends_with('8') ? text.byte : text.wide, form);
    mark(form.meaning[0] == 'I', form.value < 0 ? text.negative : text.is_signed, form);
    mark(form.text.find("0x") < 2, text.hex, form);
    mark(form.text.find("0b") < 2, text.binary, form);
  }

  void list(const Form& form) {
    const std::string_view head = form.head();
    const std::span<const Form> parts = std::span(form.inside).subspan(head.empty() ? 0 : 1);
    token("(" + std::string(head), form);
    if (parts.empty()) return token(head, form);
    if (head == "of") word_of_library(parts[0]);
    mark(head == "of" && parts.size() > 2, rules_.declared.two_types, form);
    if (head == "word") return word(form);
    if (head == "asm") return opcode(form);
    if (head == "r") {
      mark(parts[0].is(Form::Kind::block), rules_.control.r_block, form);
      return parts[0].is(Form::Kind::block) ? block(parts[0]) : code(parts[0]);
    }
    const bool has_tests = head == "cond" || head == "while" || head == "until";
    const bool holds_code = has_tests || head == "when" || head == "wild" || head == "test";
    mark(head == "when" && parts.size() == 2, rules_.control.otherwise, form);
    mark(head == "cond" && parts.size() % 2 == 1, rules_.control.cond_default, form);
    mark(head == "as" && parts.size() > 1, rules_.data.several_casts, form);
    if (parts.size() > 1) declaration(head, parts, form);
    for (const Form& part : parts) {
      const bool is_code = holds_code && part.is(Form::Kind::block);
      mark(is_code && has_tests && starts_with_arity(part), rules_.control.test_arity, form);
      is_code ? block(part) : other(part);
    }
  }

  void declaration(std::string_view head, std::span<const Form> parts, const Form& form) {
    const auto is_block = [](const Form& part) { return part.is(Form::Kind::block); };
    mark(head == "struct" && parts[1].is(Form::Kind::list), rules_.data.struct_template, form);
    const auto is_string = [](const Form& part) { return part.is(Form::Kind::string); };
    const Forms& last = parts.back().inside;
    mark(head == "struct" && last.size() == 2 && is_block(last[1]) && last[1].inside.size() == 1,
         rules_.data.open_ended, form);
    if (head == "enum") {
      enums_.insert(parts[0].text);
      mark(std::ranges::any_of(parts, is_block), rules_.data.enum_value, form);
      mark(!std::ranges::all_of(parts.subspan(2), is_block), rules_.data.bare_member, form);
      mark(parts[1].text.ends_with("16"), rules_.data.wide_enum, form);
      mark(parts[1].text[0] == 'I', rules_.data.signed_enum, form);
    } else if (head == "let") {
      mark(is_block(parts[1]), rules_.data.array, form);
      if (parts.size() != 3) return;
      mark(true, last.size() > 1 || is_string(parts[2]) ? rules_.data.initial_list : rules_.data.initial,
           form);
      mark(!is_block(parts[2]) && !is_string(parts[2]), rules_.data.bare_initial, form);
      mark(std::ranges::any_of(last, is_string), rules_.data.joined_strings, form);
      mark(std::ranges::any_of(last, [](const Form& item) { return item.text[0] == '.'; }),
           rules_.data.initial_member, form);
    }
  }

  void word(const Form& form) {
    if (form.inside.size() < 3) return;
    const std::string& called = form.inside[1].text;
    const bool has_arity = form.inside.size() > 3;
    mark(called != "main", has_arity ? rules_.declared.word : rules_.declared.no_arity, form);
    mark(is_beyond_ascii(called) || called.find_first_of("*%\\?") != std::string::npos, rules_.text.odd_name,
         form);
    if (has_arity) {
      mark(std::ranges::any_of(form.inside[2].inside, [](const Form& part) { return part.is("|"); }),
           rules_.declared.return_arity, form);
      other(form.inside[2]);
    }
    block(form.inside.back());
  }

  void opcode(const Form& form) {
    const std::string& flags = form.inside[1].meaning;
    token(form.inside.back().text, form);
    for (const auto& [letter, rule] : rules_.modes) mark(flags.find(letter) != std::string::npos, rule, form);
    const auto wide = rules_.short_opcodes.find(form.inside.back().text);
    if (wide != rules_.short_opcodes.end()) mark(flags.find('s') != std::string::npos, wide->second, form);
  }

  const Rules& rules_ = rules();
  std::string_view input_;
  Sightings& seen_;
  std::set<std::string> enums_;
};

void mark_comments(std::string_view text, Sightings& seen) {
  if (text.find("//") == std::string_view::npos) return;
  bool in_string = false;
  for (Cursor cursor(text); cursor.peek() != Cursor::kEnd;) {
    if (!in_string && cursor.rest().starts_with("//"))
      return seen.mark(rules().text.comment, cursor.position());
    const char32_t c = cursor.take();
    if (c == (in_string ? U'\\' : U'\'')) cursor.take();
    if (c == '"') in_string = !in_string;
  }
}

}  // namespace

void mark_spelling(const Source& source, std::string_view input, Sightings& seen) {
  mark_comments(source.text, seen);
  Speller(input, seen).body(read_forms(source), false);
}

}  // namespace burdiff::typed_bur
