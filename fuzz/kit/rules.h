// A language's rules: the things that a run can do, and the ways in which its text can be written.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engines/interface/text.h"

namespace burdiff {

/// A place in one language's table. It is never stored: names are.
using RuleId = std::size_t;

class RuleSet {
 public:
  RuleSet() = default;
  RuleSet(std::initializer_list<RuleId> rules) {
    for (const RuleId rule : rules) insert(rule);
  }

  void insert(RuleId rule) {
    if (rule / 64 >= words_.size()) words_.resize(rule / 64 + 1);
    words_[rule / 64] |= std::uint64_t{1} << (rule % 64);
  }
  void erase(RuleId rule) { *this -= {rule}; }
  [[nodiscard]] bool contains(RuleId rule) const { return (word(rule / 64) >> (rule % 64) & 1) != 0; }
  [[nodiscard]] bool includes(const RuleSet& other) const;
  [[nodiscard]] bool intersects(const RuleSet& other) const;
  [[nodiscard]] bool empty() const { return words_.empty(); }
  [[nodiscard]] std::size_t size() const;
  /// In the table's order.
  [[nodiscard]] std::vector<RuleId> ids() const;

  RuleSet& operator|=(const RuleSet& other);
  RuleSet& operator&=(const RuleSet& other);
  RuleSet& operator-=(const RuleSet& other);
  friend RuleSet operator|(RuleSet a, const RuleSet& b) { return a |= b; }
  friend RuleSet operator&(RuleSet a, const RuleSet& b) { return a &= b; }
  friend RuleSet operator-(RuleSet a, const RuleSet& b) { return a -= b; }
  bool operator==(const RuleSet&) const = default;

  friend void fields(auto& wire, RuleSet& set) { wire(set.words_); }

 private:
  [[nodiscard]] std::uint64_t word(std::size_t index) const {
    return index < words_.size() ? words_[index] : 0;
  }
  RuleSet& trim();

  std::vector<std::uint64_t> words_;  ///< The last is never 0.
};

/// One of the smallest programs that use a rule, and as little else as can be. It shows the rule's effect in
/// its output or status, so that an engine that reports nothing else can be held to it.
struct Probe {
  Probe(std::string source) : text(std::move(source)) {}
  Probe(const char* source) : text(source) {}

  Probe with_fuel(std::uint64_t amount) && { return fuel = amount, std::move(*this); }
  Probe with_seed(std::uint64_t number) && { return seed = number, std::move(*this); }
  Probe with_input(std::string bytes) && { return input = std::move(bytes), std::move(*this); }
  Probe saved_as(Encoding how) && { return encoding = how, std::move(*this); }
  /// A spare shows the rule by other means, and is run only if the rule's other probes are all blocked.
  Probe as_spare() && { return spare = true, std::move(*this); }

  std::string text;
  std::optional<std::uint64_t> fuel;  ///< Otherwise the kit's.
  std::uint64_t seed = 0;
  std::optional<std::string> input;
  Encoding encoding = Encoding::utf8;
  bool spare = false;
};

/// What code needs to know of a rule beyond its place in the table. Nothing is read out of a rule's name.
enum class Tag : std::uint8_t {
  large,     ///< It is about a size, so an engine may fairly stop at a limit.
  comment,   ///< An engine that breaks it cannot read a saved program's annotations.
  built_in,  ///< It is the use of one word of the language's library.
  // What repairs and spare probes must keep, or may change.
  printing,
  output,  ///< It depends on how much has been printed.
  line_feed,
  division,
  division_form,  ///< Which of two division instructions is used.
  operand_order,
  special_quotient,  ///< It needs a quotient that the other division would not give.
  comparison,
  comparison_sign,
  greater,
  equal_operands,
  variable,
  unset_variable,
  number_literal,
  minus_zero,
  exponent,
  name,
  large_seed,
  seeded_coin,
  fuel,
};

struct Rule {
  /// Such as "print/byte/negative". Users store these, so one is never renamed.
  std::string name;
  /// What a finding's title calls it: "printing a negative number as a byte".
  std::string words;
  /// The heading under which the language's page states it.
  std::string section;
  /// Its ordinary cases. Those of a rule with narrower ones below it keep clear of them where they can.
  std::vector<Probe> probes;
  /// It is about text that the language refuses. It is tried only on engines with a parser of their own,
  /// unless `conform` asks.
  bool rejects = false;
  /// The next broader rule, which whatever uses this one uses too.
  std::optional<RuleId> within;
  std::uint32_t tags = 0;

  [[nodiscard]] bool has(Tag tag) const { return (tags >> static_cast<unsigned>(tag) & 1) != 0; }
};

/// "over-32", "over-256"...: rules for a size, each within the one before.
struct Scale {
  std::vector<std::pair<std::uint64_t, RuleId>> steps;

  void mark(RuleSet& used, std::uint64_t size) const {
    for (const auto& [bound, rule] : steps) {
      if (size > bound) used.insert(rule);
    }
  }
};

/// The simplest rules come first, which is the order in which they are probed.
class RuleTable {
 public:
  /// The rule is within the earlier one whose name is the longest part of its own before a '/', if any.
  RuleId add(std::string name, std::string words, std::string section, std::vector<Probe> probes);
  RuleId add_rejection(std::string name, std::string words, std::string section, std::vector<Probe> probes);

  void add_probe(RuleId rule, Probe probe) { rules_[rule].probes.push_back(std::move(probe)); }
  /// Where its name does not say so.
  void place_within(RuleId rule, std::string_view earlier) { rules_[rule].within = find(earlier); }
  /// Tags the rules that these patterns name, as `matching` reads them. It throws if one names none.
  void tag(Tag tag, std::initializer_list<std::string_view> patterns);
  /// Adds STEM/over-N for each bound, with N in place of {} in `words`. Each is probed at both ends of its
  /// band, so that an engine's limit, wherever it lies, falls to the rule that covers all sizes above it.
  /// The last band ends at `largest`, or just past its start.
  Scale add_scale(const std::string& stem, const std::string& words, const std::string& section,
                  const std::vector<std::uint64_t>& bounds, Probe (*probe_of_size)(std::uint64_t),
                  std::uint64_t largest = 0);

  [[nodiscard]] const Rule& operator[](RuleId rule) const { return rules_[rule]; }
  [[nodiscard]] std::size_t size() const { return rules_.size(); }
  [[nodiscard]] std::optional<RuleId> find(std::string_view name) const;

  [[nodiscard]] bool has_any(const RuleSet& rules, Tag tag) const;

  /// With every rule that one of them is within.
  [[nodiscard]] RuleSet with_broader(RuleSet rules) const;
  /// With every rule that is within one of them.
  [[nodiscard]] RuleSet with_narrower(RuleSet rules) const;
  /// Those that a pattern names, in which '*' is any text; "print" also names all of "print/...". Throws
  /// Trouble if there are none.
  [[nodiscard]] RuleSet matching(std::string_view pattern) const;
  [[nodiscard]] std::vector<std::string> names_of(const RuleSet& rules) const;

 private:
  std::vector<Rule> rules_;
  std::map<std::string, RuleId, std::less<>> by_name_;
};

}  // namespace burdiff
