#include "fuzz/kit/rules.h"

#include <fmt/format.h>

#include <bit>
#include <stdexcept>

#include "engines/interface/text.h"
#include "engines/interface/trouble.h"

namespace burdiff {
namespace {

/// Only '*' is special, since the names of built-ins hold every other sign.
bool fits_pattern(std::string_view pattern, std::string_view name) {
  const std::size_t star = pattern.find('*');
  if (star == std::string_view::npos) return pattern == name;
  if (!name.starts_with(pattern.substr(0, star))) return false;
  const std::string_view rest =
      pattern.substr(std::min(pattern.find_first_not_of('*', star), pattern.size()));
  for (std::size_t at = star; at <= name.size(); ++at) {
    if (fits_pattern(rest, name.substr(at))) return true;
  }
  return false;
}

}  // namespace

bool RuleSet::includes(const RuleSet& other) const {
  for (std::size_t i = 0; i < other.words_.size(); ++i) {
    if ((other.words_[i] & ~word(i)) != 0) return false;
  }
  return true;
}

bool RuleSet::intersects(const RuleSet& other) const {
  for (std::size_t i = 0; i < words_.size(); ++i) {
    if ((words_[i] & other.word(i)) != 0) return true;
  }
  return false;
}

std::size_t RuleSet::size() const {
  std::size_t count = 0;
  for (const std::uint64_t bits : words_) count += std::popcount(bits);
  return count;
}

std::vector<RuleId> RuleSet::ids() const {
  std::vector<RuleId> rules;
  for (std::size_t i = 0; i < words_.size(); ++i) {
    for (std::uint64_t bits = words_[i]; bits != 0; bits &= bits - 1)
      rules.push_back(64 * i + std::countr_zero(bits));
  }
  return rules;
}

RuleSet& RuleSet::operator|=(const RuleSet& other) {
  words_.resize(std::max(words_.size(), other.words_.size()));
  for (std::size_t i = 0; i < words_.size(); ++i) words_[i] |= other.word(i);
  return *this;
}

RuleSet& RuleSet::operator&=(const RuleSet& other) {
  for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= other.word(i);
  return trim();
}

RuleSet& RuleSet::operator-=(const RuleSet& other) {
  for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= ~other.word(i);
  return trim();
}

RuleSet& RuleSet::trim() {
  while (!words_.empty() && words_.back() == 0) words_.pop_back();
  return *this;
}

RuleId RuleTable::add(std::string name, std::string words, std::string section, std::vector<Probe> probes) {
  std::optional<RuleId> within;
  for (std::size_t end = name.size(); !within && end > 0 && (end = name.rfind('/', end - 1)) != name.npos;)
    within = find(std::string_view(name).substr(0, end));
  if (!by_name_.emplace(name, rules_.size()).second) throw std::logic_error("two rules are named " + name);
  rules_.push_back({std::move(name), std::move(words), std::move(section), std::move(probes), false, within});
  return rules_.size() - 1;
}

RuleId RuleTable::add_rejection(std::string name, std::string words, std::string section,
                                std::vector<Probe> probes) {
  const RuleId rule = add(std::move(name), std::move(words), std::move(section), std::move(probes));
  rules_[rule].rejects = true;
  return rule;
}

Scale RuleTable::add_scale(const std::string& stem, const std::string& words, const std::string& section,
                           const std::vector<std::uint64_t>& bounds, Probe (*probe_of_size)(std::uint64_t),
                           std::uint64_t largest) {
  Scale scale;
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    const std::uint64_t top = i + 1 < bounds.size() ? bounds[i + 1] : std::max(largest, bounds[i] + 3);
    const RuleId rule =
        add(fmt::format("{}/over-{}", stem, bounds[i]), fmt::format(fmt::runtime(words), bounds[i]), section,
            {probe_of_size(bounds[i] + 1), probe_of_size(top)});
    if (i > 0) rules_[rule].within = scale.steps.back().second;
    tag(Tag::large, {rules_[rule].name});
    scale.steps.emplace_back(bounds[i], rule);
  }
  return scale;
}

void RuleTable::tag(Tag tag, std::initializer_list<std::string_view> patterns) {
  for (const std::string_view pattern : patterns) {
    for (const RuleId rule : matching(pattern).ids()) rules_[rule].tags |= 1U << static_cast<unsigned>(tag);
  }
}

bool RuleTable::has_any(const RuleSet& rules, Tag tag) const {
  return std::ranges::any_of(rules.ids(), [&](RuleId rule) { return rules_[rule].has(tag); });
}

std::optional<RuleId> RuleTable::find(std::string_view name) const {
  const auto entry = by_name_.find(name);
  return entry == by_name_.end() ? std::nullopt : std::optional(entry->second);
}

RuleSet RuleTable::with_broader(RuleSet rules) const {
  for (const RuleId rule : rules.ids()) {
    for (auto above = rules_[rule].within; above && !rules.contains(*above); above = rules_[*above].within)
      rules.insert(*above);
  }
  return rules;
}

RuleSet RuleTable::with_narrower(RuleSet rules) const {
  for (RuleId rule = 0; rule < rules_.size(); ++rule) {
    if (const auto above = rules_[rule].within; above && rules.contains(*above)) rules.insert(rule);
  }
  return rules;
}

RuleSet RuleTable::matching(std::string_view pattern) const {
  if (const auto exact = find(pattern)) return with_narrower({*exact});
  const std::string below = std::string(pattern) + "/*";
  RuleSet rules;
  for (RuleId rule = 0; rule < rules_.size(); ++rule) {
    if (fits_pattern(pattern, rules_[rule].name) || fits_pattern(below, rules_[rule].name))
      rules.insert(rule);
  }
  if (rules.empty())
    throw Trouble(fmt::format("no rule is named '{}'; `burdiff rules` lists them", escape(pattern)));
  return with_narrower(rules);
}

std::vector<std::string> RuleTable::names_of(const RuleSet& rules) const {
  std::vector<std::string> names;
  for (const RuleId rule : rules.ids()) names.push_back(rules_[rule].name);
  return names;
}

}  // namespace burdiff
