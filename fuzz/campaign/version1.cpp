#include "fuzz/campaign/version1.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace burdiff::version1 {

bool Signature::covers(const Signature& other) const {
  if (engine != other.engine || pass != other.pass) return false;
  if (!pass.empty()) return true;
  if (kind != other.kind) return false;
  constexpr std::uint64_t kLong = 12;
  const std::size_t common = std::count_if(features.begin(), features.end(), [&](const std::string& each) {
    return other.features.contains(each);
  });
  const bool both_long = tokens >= kLong && other.tokens >= kLong;
  return kind == FailureKind::flaky || common == features.size() ||
         (both_long && 2 * common >= features.size());
}

std::string Signature::id() const {
  if (!pass.empty() || kind == FailureKind::flaky)
    return fmt::format("{}-{}", engine, pass.empty() ? name_of(kind) : pass);
  return fmt::format("{}-{}-{:08x}", engine, name_of(kind),
                     stable_hash(fmt::format("{}", fmt::join(features, ","))));
}

Signature signature_of(const Witness& witness) {
  const Cause& cause = witness.cause;
  return {cause.symptom.engine, cause.symptom.kind, cause.symptom.pass,
          witness.features.value_or(std::set(cause.rules.begin(), cause.rules.end())), witness.tokens};
}

Symptom symptom_of(const Diagnosis& diagnosis) {
  const Aspect aspect = diagnosis.difference.aspect;
  const FailureKind kind = diagnosis.flaky           ? FailureKind::flaky
                           : aspect == Aspect::crash ? FailureKind::crash
                           : aspect == Aspect::hang  ? FailureKind::hang
                                                     : FailureKind::wrong_result;
  return {diagnosis.engine, kind, {}, diagnosis.pass};
}

std::string title_of(const Witness& witness) {
  const Diagnosis& diagnosis = witness.diagnosis;
  if (diagnosis.flaky) return witness.cause.title();
  return diagnosis.summary + (diagnosis.pass.empty() ? "" : fmt::format(" (pass '{}')", diagnosis.pass));
}

std::vector<Finding> findings_of(std::span<const Witness> witnesses) {
  std::vector<const Witness*> simplest_first;
  for (const Witness& witness : witnesses) {
    if (witness.features && !witness.retired) simplest_first.push_back(&witness);
  }
  // A witness must come after all that could cover it.
  const auto rank = [](const Witness* witness) {
    return std::tuple(witness->diagnosis.pass.empty() ? witness->features->size() : 0, witness->tokens,
                      witness->order());
  };
  std::sort(simplest_first.begin(), simplest_first.end(),
            [&](const Witness* a, const Witness* b) { return rank(a) < rank(b); });

  std::vector<Finding> findings;
  for (const Witness* witness : simplest_first) {
    const Signature signature = signature_of(*witness);
    const auto same = std::find_if(findings.begin(), findings.end(), [&](const Finding& finding) {
      return signature_of(finding.witness).covers(signature);
    });
    if (same == findings.end()) {
      findings.push_back({signature.id(), *witness, {}, witness->run, witness->found_after_seconds, 1});
    } else {
      same->first_run = std::min(same->first_run, witness->run);
      same->found_after_seconds = std::min(same->found_after_seconds, witness->found_after_seconds);
      ++same->hits;
    }
  }
  return findings;
}

}  // namespace burdiff::version1
