#include "fuzz/campaign/findings.h"

#include <fmt/format.h>

namespace burdiff {
namespace {

/// FNV-1a: ids are stored, so they cannot depend on std::hash.
std::uint32_t stable_hash(std::string_view text) {
  std::uint32_t hash = 2166136261U;
  for (const unsigned char byte : text) hash = (hash ^ byte) * 16777619U;
  return hash;
}

}  // namespace

bool Signature::covers(const Signature& other) const {
  if (engine != other.engine || pass != other.pass) return false;
  if (!pass.empty()) return true;
  if (kind != other.kind) return false;
  constexpr std::uint64_t kLong = 12;
  const std::size_t common = std::count_if(features.begin(), features.end(), [&](const std::string& each) {
    return other.features.contains(each);
  });
  const bool both_long = tokens >= kLong && other.tokens >= kLong;
  return kind == "flaky" || common == features.size() || (both_long && 2 * common >= features.size());
}

std::string Signature::id() const {
  if (!pass.empty() || kind == "flaky") return fmt::format("{}-{}", engine, pass.empty() ? kind : pass);
  return fmt::format("{}-{}-{:08x}", engine, kind, stable_hash(fmt::format("{}", fmt::join(features, ","))));
}

Signature signature_of(const Witness& witness) {
  const Diagnosis& diagnosis = witness.diagnosis;
  const bool broke_down = diagnosis.aspect == "crash" || diagnosis.aspect == "hang";
  return {diagnosis.engine,
          diagnosis.flaky ? "flaky"
          : broke_down    ? diagnosis.aspect
                          : "wrong-result",
          diagnosis.pass, witness.features, witness.tokens};
}

std::string Finding::title() const {
  const Diagnosis& diagnosis = witness.diagnosis;
  if (diagnosis.flaky)
    return diagnosis.engine +
           " is flaky: it disagrees with itself on the same program. If it has its own random numbers, use "
           "--profile portable";
  return diagnosis.summary + (diagnosis.pass.empty() ? "" : fmt::format(" (pass '{}')", diagnosis.pass));
}

std::vector<Finding> distinct_findings(std::span<const Witness> witnesses) {
  std::vector<const Witness*> simplest_first;
  simplest_first.reserve(witnesses.size());
  for (const Witness& witness : witnesses) simplest_first.push_back(&witness);
  // A witness must come after all that could cover it.
  const auto rank = [](const Witness* witness) {
    return std::tuple(witness->diagnosis.pass.empty() ? witness->features.size() : 0, witness->tokens,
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
      findings.push_back({signature.id(), *witness, witness->run, witness->found_after_seconds});
    } else {
      same->first_run = std::min(same->first_run, witness->run);
      same->found_after_seconds = std::min(same->found_after_seconds, witness->found_after_seconds);
    }
  }
  std::sort(findings.begin(), findings.end(), [](const Finding& a, const Finding& b) { return a.id < b.id; });
  return findings;
}

}  // namespace burdiff
