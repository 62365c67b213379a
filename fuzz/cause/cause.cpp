#include "fuzz/cause/cause.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "fuzz/kit/random.h"

namespace burdiff {
namespace {

constexpr std::array kProofNames{"unfinished", "association", "experiment", "probes", "cure", "none"};
constexpr std::array kMarkNames{"", "flaky", "leftover-state"};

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

std::string_view name_of(Mark mark) { return kMarkNames[static_cast<std::size_t>(mark)]; }

std::optional<Mark> mark_named(std::string_view name) {
  const auto* found = std::find(kMarkNames.begin(), kMarkNames.end(), name);
  if (found == kMarkNames.end()) return std::nullopt;
  return static_cast<Mark>(found - kMarkNames.begin());
}

Basis Cause::basis() const {
  if (!pass.empty()) return Basis::pass;
  if (!rules.empty()) return Basis::rule;
  return rewrites.empty() ? Basis::none : Basis::rewrites;
}

std::string_view Cause::kind_word() const {
  return mark != Mark::none && basis() == Basis::none ? name_of(mark) : name_of(symptom.kind);
}

std::string Cause::id() const {
  const auto& [engine, kind, crash] = symptom;
  if (basis() == Basis::none && crash.text().empty()) {
    const bool is_marked_hang = mark != Mark::none && kind == FailureKind::hang;
    return fmt::format("{}-{}{}", engine, kind_word(), is_marked_hang ? "-hang" : "");
  }
  if (basis() == Basis::pass && kind == FailureKind::wrong_result) return fmt::format("{}-{}", engine, pass);
  std::string hashed = fmt::format("{}\n{}\n{}", pass, crash.text(), fmt::join(rules, "\n"));
  std::string subject = pass;
  if (basis() == Basis::rule) {
    subject = proof == Proof::unfinished ? "" : rules.front();
  } else if (basis() != Basis::pass) {
    subject = rewrites.empty() ? "" : rewrites.front();
    hashed += fmt::format("{}{}", fmt::join(rewrites, "\n"), crash.place());
  }
  return fmt::format("{}-{}-{}{:08x}", engine, kind_word(), slug_of(subject), stable_hash(hashed));
}

std::string Cause::key() const {
  const std::string rest =
      fmt::format("{}{}{}", symptom.crash.place(), shape, fmt::join(earlier_passes, "\n"));
  return rest.empty() ? id() : fmt::format("{}-{:08x}", id(), stable_hash(rest));
}

bool covers(const Cause& cause, const Sighting& sighting) {
  if (cause.symptom != sighting.symptom || cause.proof == Proof::unfinished || sighting.pass != cause.pass)
    return false;
  switch (cause.basis()) {
    case Basis::pass:
      return std::ranges::all_of(cause.earlier_passes, [&](const std::string& pass) {
        return std::ranges::count(sighting.earlier_passes, pass) > 0;
      });
    case Basis::rule:
      return sighting.derailed || std::ranges::all_of(cause.rules, [&](const std::string& rule) {
               return std::ranges::count(sighting.rules, rule) > 0;
             });
    case Basis::rewrites: return sighting.rewrites == cause.rewrites;
    case Basis::none: break;
  }
  // A failure that does not repeat cannot be reduced to a shape of its own.
  return sighting.mark == cause.mark && (cause.mark != Mark::none || sighting.shape == cause.shape);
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

}  // namespace burdiff
