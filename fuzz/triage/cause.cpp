#include "fuzz/triage/cause.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

namespace burdiff {
namespace {

constexpr std::array kProofNames{"unfinished", "association", "experiment", "probes"};

/// Letters and digits, with one dash for each stretch of anything else.
std::string slug_of(std::string_view text) {
  constexpr std::size_t kLongest = 48;
  std::string slug;
  for (const char c : text.substr(0, kLongest)) {
    if (std::isalnum(static_cast<unsigned char>(c)) != 0) {
      slug += c;
    } else if (!slug.empty() && slug.back() != '-') {
      slug += '-';
    }
  }
  return slug.empty() || slug.back() == '-' ? slug : slug + '-';
}

}  // namespace

std::string_view name_of(Proof proof) { return kProofNames[static_cast<std::size_t>(proof)]; }

std::optional<Proof> proof_named(std::string_view name) {
  const auto* found = std::find(kProofNames.begin(), kProofNames.end(), name);
  if (found == kProofNames.end()) return std::nullopt;
  return static_cast<Proof>(found - kProofNames.begin());
}

Cause Cause::of(Symptom symptom, const RuleSet& rules, const RuleTable& table, Proof proof) {
  Cause cause{std::move(symptom), table.names_of(rules), "", proof};
  std::sort(cause.rules.begin(), cause.rules.end());
  if (proof == Proof::unfinished) return cause;
  for (const RuleId rule : rules.ids())
    cause.words += (cause.words.empty() ? "" : ", and ") + table[rule].words;
  return cause;
}

std::string Cause::id() const {
  const auto& [engine, kind, crash, pass] = symptom;
  if (rules.empty() && crash.text().empty()) {
    if (pass.empty()) return fmt::format("{}-{}", engine, name_of(kind));
    if (kind == FailureKind::wrong_result) return fmt::format("{}-{}", engine, pass);
  }
  const std::string rest = fmt::format("{}\n{}\n{}", pass, crash.text(), fmt::join(rules, "\n"));
  const std::string subject = !pass.empty()                                 ? pass
                              : rules.empty() || proof == Proof::unfinished ? ""
                                                                            : rules.front();
  return fmt::format("{}-{}-{}{:08x}", engine, name_of(kind), slug_of(subject), stable_hash(rest));
}

std::string Cause::title() const {
  const std::string& engine = symptom.engine;
  if (symptom.kind == FailureKind::leftover_state)
    return engine + " keeps state from an earlier program: it is right in a fresh process";
  if (symptom.kind == FailureKind::flaky && !symptom.crash.text().empty())
    return fmt::format("{} is flaky: it crashed ({}), but not each time", engine, symptom.crash.text());
  if (symptom.kind == FailureKind::flaky)
    return engine + " is flaky: it disagrees with itself on the same program";
  const char* fails = symptom.kind == FailureKind::crash  ? "crashes"
                      : symptom.kind == FailureKind::hang ? "hangs"
                                                          : "gives a wrong result";
  if (!symptom.pass.empty()) return fmt::format("the pass '{}': {}", symptom.pass, fails);
  if (proof == Proof::unfinished)
    return fmt::format("{} {}; the time was up before its cause was found", engine, fails);
  if (rules.empty()) return fmt::format("{} {}, and no rule explains it", engine, fails);
  return fmt::format("{}: {}{}", words, proof == Proof::association ? "sometimes " : "", fails);
}

bool Cause::explains(const Symptom& failure, const std::vector<std::string>& used) const {
  return symptom == failure && std::all_of(rules.begin(), rules.end(), [&](const std::string& rule) {
           return std::find(used.begin(), used.end(), rule) != used.end();
         });
}

std::optional<RuleSet> rules_named(const RuleTable& table, const std::vector<std::string>& names) {
  RuleSet rules;
  for (const std::string& name : names) {
    const std::optional<RuleId> rule = table.find(name);
    if (!rule) return std::nullopt;
    rules.insert(*rule);
  }
  return rules;
}

void Breakage::add(const Cause& cause, const RuleTable& table, std::uint64_t since) {
  if (auto rules = rules_named(table, cause.rules))
    entries.push_back({cause.symptom, std::move(*rules), cause.id(), since});
}

std::vector<std::string> Breakage::explain(const Symptom& symptom, const RuleSet& used,
                                           Profile profile) const {
  std::vector<std::string> ids;
  const auto collect = [&](const Symptom& wanted) {
    for (const Entry& entry : entries) {
      if (entry.symptom == wanted && used.includes(entry.rules)) ids.push_back(entry.id);
    }
  };
  collect(symptom);
  if (!ids.empty() || (symptom.kind != FailureKind::crash && symptom.kind != FailureKind::hang)) return ids;

  // A wrong value sends the engine where the reference never went. There it may meet another of its known
  // bugs; or, if it has no fuel and no traps, run for ever or throw.
  const bool met_before = std::any_of(entries.begin(), entries.end(),
                                      [&](const Entry& entry) { return entry.symptom == symptom; });
  const bool unguarded =
      profile == Profile::portable && (symptom.kind == FailureKind::hang || symptom.crash.is_orderly());
  if (met_before || unguarded) collect({symptom.engine, FailureKind::wrong_result, {}, symptom.pass});
  return ids;
}

std::vector<RuleSet> Breakage::forbidden(const std::string& engine, const RuleSet& used) const {
  std::vector<RuleSet> sets;
  for (const Entry& entry : entries) {
    if (entry.symptom.engine == engine && !used.includes(entry.rules)) sets.push_back(entry.rules);
  }
  return sets;
}

std::optional<RuleId> Breakage::blocker(const std::string& engine, const RuleSet& used) const {
  for (const Entry& entry : entries) {
    if (entry.symptom.engine == engine && !entry.rules.empty() && used.includes(entry.rules))
      return entry.rules.ids().back();
  }
  return std::nullopt;
}

}  // namespace burdiff
