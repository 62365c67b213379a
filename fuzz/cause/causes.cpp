#include "fuzz/cause/causes.h"

namespace burdiff {

void Causes::add(const Cause& cause, std::uint64_t since) {
  std::optional<RuleSet> rules = rules_named(table_, cause.rules);
  if (rules && cause.proof != Proof::unfinished && find(cause.key()) == nullptr)
    entries_.push_back({cause, cause.key(), std::move(*rules), since});
}

const Causes::Entry* Causes::find(const std::string& key) const {
  const auto entry = std::ranges::find(entries_, key, &Entry::key);
  return entry == entries_.end() ? nullptr : &*entry;
}

bool Causes::has(const std::string& engine, Basis basis) const {
  return std::ranges::any_of(entries_, [&](const Entry& entry) {
    return entry.cause.symptom.engine == engine && entry.cause.basis() == basis;
  });
}

Sighting Causes::sighting_of(const Symptom& symptom, const RuleSet& used) const {
  return {.symptom = symptom, .rules = table_.names_of(used), .derailed = derailer(symptom, used) != nullptr};
}

std::vector<std::string> Causes::covering(const Sighting& sighting) const {
  std::vector<std::string> keys;
  Basis earliest = Basis::none;
  for (const Entry& entry : entries_) {
    if (entry.cause.basis() > earliest || !covers(entry.cause, sighting)) continue;
    if (entry.cause.basis() < earliest) keys.clear();
    earliest = entry.cause.basis();
    // The causes of one pass make one finding, so one of them stands for all.
    if (earliest != Basis::pass || keys.empty()) keys.push_back(entry.key);
  }
  return keys;
}

std::vector<RuleSet> Causes::forbidden(const std::string& engine, const RuleSet& used) const {
  std::vector<RuleSet> sets;
  for (const Entry& entry : entries_) {
    if (entry.cause.symptom.engine == engine && !used.includes(entry.rules)) sets.push_back(entry.rules);
  }
  return sets;
}

std::optional<RuleId> Causes::blocker(const std::string& engine, const RuleSet& used) const {
  for (const Entry& entry : entries_) {
    if (!entry.rules.empty() && used.includes(entry.rules) && entry.cause.symptom.engine == engine)
      return entry.rules.ids().back();
  }
  return std::nullopt;
}

const Causes::Entry* Causes::derailer(const Symptom& symptom, const RuleSet& used) const {
  if (symptom.kind == FailureKind::wrong_result || symptom.kind == FailureKind::build) return nullptr;
  const auto entry = std::ranges::find_if(entries_, [&](const Entry& each) {
    return each.cause.symptom == Symptom{symptom.engine} && !each.rules.empty() && used.includes(each.rules);
  });
  return entry == entries_.end() ? nullptr : &*entry;
}

}  // namespace burdiff
