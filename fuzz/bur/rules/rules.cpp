#include "fuzz/bur/rules/rules.h"

#include <fmt/ranges.h>

#include <sstream>
#include <stdexcept>

#include "fuzz/bur/rules/probes.h"

namespace burdiff::bur {
namespace {

using Words = std::vector<std::string>;

bool is_operand_word(const std::string& word) {
  return (word.starts_with('#') || word.starts_with("~$")) && word.ends_with('!');
}

/// Each of these rewrites the word at `at`, and may swap the two before it.
void without_line_feed(Words& words, std::size_t at) {
  if (words[at] == "!v") words[at] = "!";
}

void as_byte(Words& words, std::size_t at) {
  if (words[at] == "!v" || words[at] == "!") words[at] += ".";
}

bool swap_operand_words(Words& words, std::size_t at) {
  if (!is_operand_word(words[at - 1]) || !is_operand_word(words[at - 2])) return false;
  std::swap(words[at - 1], words[at - 2]);
  return true;
}

void as_reversed(Words& words, std::size_t at) {
  if (words[at] == "`" &&
      (words[at - 1] == "#0!" || (words[at - 2] != "#0!" && swap_operand_words(words, at))))
    words[at] = "`114";
}

void as_other_comparison(Words& words, std::size_t at) {
  const std::size_t sign = std::string_view("‽").size();
  if (words[at].starts_with("‽(") && swap_operand_words(words, at)) words[at][sign] = ')';
}

Probe rewritten(Probe probe, std::initializer_list<void (*)(Words&, std::size_t)> rewrites) {
  Words words;
  std::istringstream text(probe.text);
  for (std::string word; std::getline(text, word, ' ');) words.push_back(word);
  for (const auto rewrite : rewrites) {
    for (std::size_t at = 2; at < words.size(); ++at) rewrite(words, at);
  }
  probe.text = fmt::format("{}", fmt::join(words, " "));
  return std::move(probe).as_spare();
}

/// The last probes of each rule, in the other ways to print, divide and compare.
void add_spares(RuleTable& table) {
  for (RuleId rule = 0; rule < table.size(); ++rule) {
    const bool prints = table[rule].has(Tag::printing);
    const bool divides = table[rule].has(Tag::special_quotient);
    const Probe model = table[rule].probes.back();
    std::vector<Probe> spares;
    if (!prints) spares.push_back(rewritten(model, {as_byte}));
    if (!table[rule].has(Tag::line_feed) && !table[rule].has(Tag::output))
      spares.push_back(rewritten(model, {without_line_feed}));
    if (!divides) spares.push_back(rewritten(model, {as_reversed}));
    if (!table[rule].has(Tag::greater)) spares.push_back(rewritten(model, {as_other_comparison}));
    if (!prints && !divides) spares.push_back(rewritten(model, {as_byte, as_reversed}));
    for (Probe& spare : spares) {
      const auto& known = table[rule].probes;
      if (std::none_of(known.begin(), known.end(),
                       [&](const Probe& each) { return each.text == spare.text; }))
        table.add_probe(rule, std::move(spare));
    }
  }
}

Rules make_rules() {
  using namespace probes;
  Rules made;
  for (const auto add :
       {add_printing, add_storage, add_division, add_comparisons, add_calls, add_coins, add_text,
        add_printing_edges, add_division_edges, add_comparison_edges, add_endings, add_sizes, add_tags})
    add(made);
  add_spares(made.table);
  add_rejections(made);
  return made;
}

}  // namespace

const Rules& rules() {
  static const Rules made = make_rules();
  return made;
}

RuleId rule_named(std::string_view name) {
  if (const std::optional<RuleId> found = rules().table.find(name)) return *found;
  throw std::logic_error("Bur has no rule " + std::string(name));
}

}  // namespace burdiff::bur
