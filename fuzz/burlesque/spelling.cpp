#include "fuzz/burlesque/spelling.h"

#include "engines/burlesque/syntax/parser.h"

namespace burdiff::burlesque {
namespace {

class Speller {
 public:
  Speller(std::u32string_view text, bool with_names, RuleSet& used)
      : text_(text), with_names_(with_names), used_(used) {
    for (std::size_t i = 0; i < text.size(); ++i) {
      if (text[i] == '\n' || text[i] == '\r') line_starts_.push_back(i + 1);
      mark(text[i] > 127 && with_names, rules_.text.non_ascii);
    }
  }

  void items(const Items& list, std::size_t depth) {
    rules_.length.mark(used_, depth > 0 ? list.size() : 0);
    rules_.nesting.mark(used_, depth);
    for (const Item& item : list) {
      if (item.position.line == 0) {
        // A shorthand made it.
        std::visit(
            [&](const auto& form) {
              if constexpr (requires { form.items; }) items(form.items, depth);
            },
            item.form);
        continue;
      }
      const std::size_t start = line_starts_[item.position.line - 1] + item.position.column - 1;
      gap(start, &item == list.data() || start == 0);
      std::visit([&](const auto& form) { spelt(form, text_.substr(start), depth); }, item.form);
    }
  }

 private:
  void mark(bool holds, RuleId rule) {
    if (holds) used_.insert(rule);
  }

  void shorthand(std::u32string_view rest) {
    const auto starts = [&](const auto& entry) { return rest.starts_with(entry.first); };
    const auto found = std::find_if(rules_.shorthands.begin(), rules_.shorthands.end(), starts);
    if (found != rules_.shorthands.end()) used_.insert(found->second);
  }

  void gap(std::size_t start, bool is_first) {
    std::size_t at = start;
    for (; at > 0 && separates_items(text_[at - 1]); --at) {
      mark(text_[at - 1] == '\t', rules_.text.tab);
      mark(text_[at - 1] == '\n', rules_.text.line_break);
    }
    mark(at == start && !is_first &&
             std::u32string_view(U"):@").find(text_[start - 1]) == std::u32string_view::npos,
         rules_.text.adjacent);
  }

  void spelt(const IntLiteral& integer, std::u32string_view rest, std::size_t /*depth*/) {
    mark(rest.starts_with(U"--"), rules_.text.minus_signs);
    while (rest.starts_with(U"--")) rest.remove_prefix(1);
    const bool negative = rest[0] == '-';
    const std::size_t end = integer.digits.size();
    used_.insert(rules_.literal.integer);
    mark(negative, rules_.literal.negative);
    mark(integer.digits[negative ? 1 : 0] == '0' && end > (negative ? 2 : 1), rules_.literal.leading_zero);
    mark(rest.size() > end + 1 && rest[end] == 'e' && rest[end + 1] >= '0' && rest[end + 1] <= '9',
         rules_.literal.exponent);
    if (end + integer.exponent < 10) return;
    tree::Int scale;
    mpz_ui_pow_ui(scale.get_mpz_t(), 10, std::min<std::uint64_t>(integer.exponent, 100));
    rules_.bits.mark(used_, mpz_sizeinbase(tree::Int(scale * tree::Int(integer.digits, 10)).get_mpz_t(), 2));
  }

  void spelt(double /*number*/, std::u32string_view rest, std::size_t /*depth*/) {
    used_.insert(rules_.literal.real);
    mark(rest[0] == '-', rules_.literal.negative_real);
    mark(rest.starts_with(U"--"), rules_.text.minus_signs);
    mark(rest.substr(0, rest.find_first_not_of(U"0123456789.", 1)).size() > 16, rules_.literal.long_real);
  }

  void spelt(char32_t character, std::u32string_view /*rest*/, std::size_t /*depth*/) {
    used_.insert(rules_.literal.character);
    mark(separates_items(character) ||
             std::u32string_view(U"\"'\\{}()").find(character) != std::u32string::npos,
         rules_.literal.sign_character);
  }

  void spelt(const std::u32string& string, std::u32string_view rest, std::size_t /*depth*/) {
    used_.insert(rules_.literal.string);
    mark(string.empty(), rules_.literal.empty_string);
    rules_.length.mark(used_, string.size());
    for (std::size_t i = 1; rest[i] != '"'; ++i) {
      mark(rest[i] < 32, rules_.literal.raw_control);
      if (rest[i] != '\\') continue;
      const bool is_escape = std::u32string_view(U"\\ntr'").find(rest[i + 1]) != std::u32string::npos;
      used_.insert(is_escape ? rules_.literal.escape : rules_.literal.other_backslash);
      if (is_escape) ++i;
    }
  }

  void spelt(Name name, std::u32string_view rest, std::size_t /*depth*/) {
    if (rest.starts_with(U"``")) shorthand(rest);
    if (name.is_marker()) return used_.insert(rules_.marker.written);
    const auto found = rules_.names.find(name);
    mark(separates_items(name.second), rules_.text.spaced_name);
    mark(found == rules_.names.end() &&
             std::u32string_view(U"%yYVk`o").find(name.first) != std::u32string::npos,
         rules_.text.half_shorthand);
    mark(with_names_, found != rules_.names.end() ? found->second : rules_.text.unknown_name);
  }

  void spelt(const BlockLiteral& block, std::u32string_view rest, std::size_t depth) {
    if (block.kind != BlockLiteral::Kind::block) {
      shorthand(rest);
      return items(block.items, depth);
    }
    mark(rest[0] == 'q', rules_.text.box);
    mark(rest[0] == '{', rules_.literal.block);
    mark(block.items.empty(), rules_.literal.empty_block);
    mark(rest[0] == '{' && depth > 0, rules_.literal.nested_block);
    items(block.items, depth + 1);
  }

  void spelt(const Quotation& quotation, std::u32string_view rest, std::size_t depth) {
    if (rest[0] == 'y') shorthand(rest);
    used_.insert(depth > 0 ? rules_.literal.quoted_in_block : rules_.literal.quoted);
    items(quotation.items, depth + 1);
  }

  const Rules& rules_ = rules();
  std::u32string_view text_;
  bool with_names_;
  RuleSet& used_;
  std::vector<std::size_t> line_starts_{0};
};

}  // namespace

void mark_spelling(std::u32string_view text, bool with_names, RuleSet& used) {
  const std::optional<Items> items = with_names ? parse_code(text) : parse_text(text);
  if (!items) return;
  Speller(text, with_names, used).items(*items, 0);
  if (with_names || text.empty()) return;
  if (separates_items(text[0])) used.insert(rules().text.odd_start);
  if (text[0] != ' ' && text.find('}') != std::u32string_view::npos && !parse_code(text))
    used.insert(rules().text.stray_closing);
}

}  // namespace burdiff::burlesque
