#include "fuzz/bur/text_rules.h"

#include <cctype>
#include <cfloat>
#include <cmath>
#include <cstdlib>
#include <set>

#include "engines/bur/syntax/parser.h"
#include "engines/interface/text.h"
#include "fuzz/bur/edits.h"
#include "fuzz/bur/value_rules.h"

namespace burdiff::bur {
namespace {

bool holds_one_of(std::string_view text, std::string_view characters) {
  return text.find_first_of(characters) != std::string_view::npos;
}

void mark_literal(Marks& marks, std::string_view text, double value) {
  const std::size_t exponent = std::min(text.find_first_of("eE"), text.size());
  const std::string_view digits =
      text.substr(0, exponent).substr(holds_one_of(text.substr(0, 1), "+-") ? 1 : 0);
  const std::string_view power = text.substr(exponent);
  marks.use<"text/number/minus">(text[0] == '-');
  marks.use<"text/number/minus/zero">(text[0] == '-' && value == 0);
  marks.use<"text/number/plus">(text[0] == '+');
  marks.use<"text/number/point">(holds_one_of(digits, "."));
  marks.use<"text/number/point/fraction">(holds_one_of(digits, ".") && has_fraction(value));
  marks.use<"text/number/point/first">(digits.starts_with('.'));
  marks.use<"text/number/point/last">(digits.ends_with('.'));
  marks.use<"text/number/leading-zeros">(digits.size() > 1 && digits[0] == '0' && digits[1] != '.');
  marks.use<"text/number/exponent">(!power.empty());
  marks.use<"text/number/exponent/capital">(power.starts_with('E'));
  marks.use<"text/number/exponent/plus">(holds_one_of(power, "+"));
  marks.use<"text/number/exponent/minus">(holds_one_of(power, "-"));
  marks.use<"text/number/large">(std::abs(value) >= 0x1p31);
  marks.use<"text/number/many-digits">(needs_64_bits(value));
  marks.use<"text/number/long">(text.size() > 24);
  marks.use<"text/number/subnormal">(value != 0 && std::abs(value) < DBL_MIN);
  marks.use<"text/number/vanishing">(value == 0 && holds_one_of(digits, "123456789"));
}

void mark_name(Marks& marks, std::string_view name) {
  std::size_t length = 0;
  for (Cursor cursor(name); cursor.peek() != Cursor::kEnd; ++length) {
    const char32_t c = cursor.take();
    const int ascii = c < 0x80 ? static_cast<int>(c) : 'a';
    marks.use<"text/name/capital">(std::isupper(ascii) != 0);
    marks.use<"text/name/digit">(std::isdigit(ascii) != 0);
    marks.use<"text/name/sign">(std::isalnum(ascii) == 0);
    marks.use<"text/name/unicode">(c >= 0x80);
    marks.use<"text/name/unicode/astral">(c > 0xFFFF);
  }
  marks.use<"text/name/sign/of-the-language">(holds_one_of(name, "=()[],."));
  marks.use<"text/name/long">(length > 1);
  marks.use<"text/name/long/over-8">(length > 8);
  marks.use<"text/name/long/over-8/over-32">(length > 32);
}

/// Of the functions, or of the variables. Returns whether two differ only in case.
bool mark_names(Marks& marks, const std::set<std::string>& names) {
  std::set<std::string> folded;
  const std::string* previous = nullptr;
  for (const std::string& name : names) {
    mark_name(marks, name);
    marks.use<"text/name/starts-another">(previous != nullptr && name.starts_with(*previous));
    previous = &name;
    std::string lower = name;
    for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    folded.insert(std::move(lower));
  }
  return folded.size() < names.size();
}

void mark_tree(Marks& marks, const Program& program) {
  const std::set<std::string> variables(program.variables.begin(), program.variables.end());
  std::set<std::string> functions;
  for (std::uint32_t index = 0; index < program.functions.size(); ++index) {
    const Function& function = program.functions[index];
    for (const Instruction& instruction : function.body) {
      marks.place = &instruction;
      const Operation& operation = instruction.operation;
      const auto* divide = std::get_if<Divide>(&operation);
      const auto* print = std::get_if<Print>(&operation);
      marks.use<"text/written/variable">(std::holds_alternative<Load>(operation) ||
                                         std::holds_alternative<Store>(operation));
      marks.use<"text/written/byte-print">(print != nullptr && print->as_byte);
      marks.use<"text/written/division">(divide != nullptr);
      marks.use<"text/written/division/reversed">(divide != nullptr && divide->reversed);
      if (const auto* call = std::get_if<CallIf>(&operation))
        marks.use(rules().comparisons[static_cast<std::size_t>(call->comparison)].written);
    }
    marks.place = nullptr;
    if (!function.body.empty()) {
      const Operation& first = function.body[0].operation;
      marks.use<"text/name/before-comparison">(std::holds_alternative<CallIf>(first));
      marks.use<"text/name/before-division">(std::holds_alternative<Divide>(first));
      marks.use<"text/name/before-call">(std::holds_alternative<Call>(first));
    }
    if (index != program.main) functions.insert(function.name);
    marks.use<"text/written/self-call">(calls_itself(program, index));
    marks.use<"text/name/shared">(variables.contains(function.name));
    marks.use<"function/empty">(function.body.empty());
    rules().length.mark(marks.used, function.body.size());
  }
  marks.use<"function/several">(program.functions.size() > 1);
  marks.use<"function/after-main">(program.main + 1 < program.functions.size());
  marks.use<"text/names-differ-in-case/variables">(mark_names(marks, variables));
  marks.use<"text/names-differ-in-case/functions">(mark_names(marks, functions));
  rules().variables.mark(marks.used, variables.size());
  rules().functions.mark(marks.used, program.functions.size());
}

/// A word is a run of name characters, and the sign before it says what it was meant to be.
void mark_word(Marks& marks, char32_t sign, const std::string& word) {
  constexpr std::string_view kComparisons = "=()[]";
  marks.use<"text/escaped-dollar">(sign == '\\');
  marks.use<"text/written/variable">(sign == '$');
  marks.use<"text/written/division">(sign == '`');
  marks.use<"text/written/division/reversed">(sign == '`' && word.starts_with("114"));
  marks.use<"text/written/byte-print">(sign == '!' && holds_one_of(word, "."));
  if (word.empty() || word == ",") return;
  if (sign == '#') mark_literal(marks, word, std::strtod(word.c_str(), nullptr));
  if (sign == '@' || sign == '$') mark_name(marks, word);
  if (const std::size_t which = kComparisons.find(word[0]); sign == U'‽' && which != std::string_view::npos) {
    marks.use(rules().comparisons[which].written);
    if (word.substr(1) != ",") mark_name(marks, std::string_view(word).substr(1));
  }
}

/// Reads the text again, and knows from the tree where each token starts.
class Proofreader {
 public:
  Proofreader(Marks& marks, std::string_view text) : marks_(marks), cursor_(text) {}

  void read(const Program& program) {
    for (const Function& function : program.functions) {
      const Gap gap = skip_gap();
      marks_.use<"text/space/functions-on-one-line">(&function != program.functions.data() &&
                                                     !gap.breaks_line);
      in_function_ = true;
      for (std::size_t next = 0; next <= function.body.size(); ++next) {
        const std::string token =
            read_token(next < function.body.size() ? function.body[next].position : Position{});
        const auto* push = next > 0 ? std::get_if<Push>(&function.body[next - 1].operation) : nullptr;
        if (push == nullptr) continue;
        marks_.place = &function.body[next - 1];
        mark_literal(marks_, std::string_view(token).substr(1, token.size() - 2), push->value);
        marks_.place = nullptr;
      }
      cursor_.take();
      in_function_ = false;
    }
    skip_gap();
  }

  /// Without a tree it goes from sign to sign.
  void skim() {
    for (skip_gap(); cursor_.peek() != Cursor::kEnd;) {
      const char32_t sign = cursor_.take();
      in_function_ = sign != ';';
      std::string word;
      for (Gap gap = skip_gap(); is_name_character(cursor_.peek()); gap = skip_gap()) {
        marks_.use<"text/split-token">(gap.any);
        marks_.use<"text/split-token/number">(gap.any && sign == '#');
        marks_.use<"text/split-token/name">(gap.any && (sign == '@' || sign == '$' || sign == U'‽'));
        marks_.use<"text/split-token/by-comment">(gap.comment);
        append_utf8(word, cursor_.take());
      }
      mark_word(marks_, sign, word);
    }
  }

 private:
  struct Gap {
    bool any = false;
    bool comment = false;
    bool breaks_line = false;
  };

  /// Up to the token at `next`, or to the ';'.
  std::string read_token(Position next) {
    std::string token;
    for (;;) {
      marks_.use<"text/escaped-dollar">(cursor_.peek() == '\\');
      append_utf8(token, cursor_.take());
      const Gap gap = skip_gap();
      marks_.use<"text/space/line-break">(gap.breaks_line);
      if (cursor_.position() == next || cursor_.peek() == ';' || cursor_.peek() == Cursor::kEnd) {
        marks_.use<"text/space/none">(!gap.any);
        marks_.use<"text/comment/after-name">(gap.comment && token.starts_with("~@"));
        return token;
      }
      if (!gap.any) continue;
      marks_.use<"text/split-token">();
      marks_.use<"text/split-token/number">(token[0] == '#');
      marks_.use<"text/split-token/name">(!holds_one_of(token.substr(0, 1), "#!`") &&
                                          !holds_one_of(token.substr(token.size() - 1), "~\\"));
      marks_.use<"text/split-token/by-comment">(gap.comment);
    }
  }

  Gap skip_gap() {
    for (Gap gap;; gap.any = true) {
      const char32_t c = cursor_.peek();
      if (c == '"' || c == U'“') {
        gap.comment = true;
        skip_comment();
      } else if (c != Cursor::kEnd && is_white_space(c)) {
        gap.breaks_line = gap.breaks_line || c == '\n';
        marks_.use<"text/space/tab">(c == '\t');
        marks_.use<"text/space/unicode">(c >= 0x80);
        marks_.use<"text/space/unicode/zero-width">(c == 0xFEFF);
        marks_.use<"text/space/unicode/next-line">(c == 0x85);
        cursor_.take();
      } else {
        return gap;
      }
    }
  }

  void skip_comment() {
    const bool curly = cursor_.take() != '"';
    std::string words;
    for (char32_t c = cursor_.take(); c != (curly ? U'”' : U'"') && c != Cursor::kEnd; c = cursor_.take()) {
      marks_.use<"text/comment/other-quote">(c == '"' || c == U'“' || c == U'”');
      append_utf8(words, c);
    }
    marks_.use<"text/comment">();
    marks_.use<"text/comment/in-function">(in_function_);
    marks_.use<"text/comment/several">(std::exchange(had_comment_, true));
    marks_.use<"text/comment/empty">(words.empty());
    marks_.use<"text/comment/holding-code">(holds_one_of(words, "~@#`!?*$;\\"));
    marks_.use<"text/comment/several-lines">(holds_one_of(words, "\n"));
    marks_.use<"text/comment/curly">(curly);
  }

  Marks& marks_;
  Cursor cursor_;
  bool in_function_ = false;
  bool had_comment_ = false;
};

}  // namespace

std::optional<RuleId> rule_of_encoding(std::string_view text, Encoding encoding) {
  if (encoding == Encoding::utf8 || encode(text, encoding) == text) return std::nullopt;
  if (encoding == Encoding::utf8_crlf) return rule<"text/encoding/crlf">();
  if (encoding == Encoding::utf8_marked) return rule<"text/encoding/byte-order-mark">();
  if (encoding == Encoding::windows_1252) return rule<"text/encoding/windows-1252">();
  return encoding < Encoding::utf32le ? rule<"text/encoding/utf-16">() : rule<"text/encoding/utf-32">();
}

void mark_text(Marks& marks, const Program& program, std::string_view text) {
  mark_tree(marks, program);
  Proofreader(marks, text).read(program);
}

RuleSet rules_in_refused_text(std::string_view text) {
  Marks marks;
  Proofreader(marks, text).skim();
  return std::move(marks.used);
}

}  // namespace burdiff::bur
