// Version 1 of the stored formats has no causes: it tells bugs apart by the features of reduced programs. Its
// findings keep their ids and titles until a campaign runs their programs and finds the causes.
#pragma once

#include "fuzz/campaign/findings.h"

namespace burdiff::version1 {

struct Signature {
  std::string engine;
  FailureKind kind = FailureKind::wrong_result;
  std::string pass;
  std::set<std::string> features;
  std::uint64_t tokens = 0;

  /// Whether `other` is taken to be this same bug: it is in the same engine, and either the same pass is to
  /// blame or, with no pass to blame, it fails in the same way and needs all that this one needs.
  /// Long programs keep features that they do not need, so for two of them half in common is enough.
  [[nodiscard]] bool covers(const Signature& other) const;
  [[nodiscard]] std::string id() const;
};

/// For a witness that has a cause, the features are its rules.
Signature signature_of(const Witness& witness);
Symptom symptom_of(const Diagnosis& diagnosis);
std::string title_of(const Witness& witness);

/// Of those witnesses that have features, and are not retired.
std::vector<Finding> findings_of(std::span<const Witness> witnesses);

}  // namespace burdiff::version1
