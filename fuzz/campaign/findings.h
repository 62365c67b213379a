// Telling bugs apart.
#pragma once

#include <span>

#include "fuzz/campaign/record.h"

namespace burdiff {

/// What identifies a bug, whichever campaign met it.
struct Signature {
  std::string engine;
  /// "wrong-result", "crash", "hang" or "flaky".
  std::string kind;
  std::string pass;
  std::set<std::string> features;
  std::uint64_t tokens = 0;

  /// Whether `other` is taken to be this same bug: it is in the same engine, and either the same pass is to
  /// blame or, with no pass to blame, it fails in the same way and needs all that this one needs.
  /// Long programs keep features that they do not need, so for two of them half in common is enough.
  [[nodiscard]] bool covers(const Signature& other) const;
  /// Such as "vm-tail-calls" or "mine-crash-3fa94c07".
  [[nodiscard]] std::string id() const;
};

Signature signature_of(const Witness& witness);

struct Finding {
  std::string id;
  Witness witness;  ///< The simplest.
  /// Of the earliest witness.
  std::uint64_t first_run = 0;
  double found_after_seconds = 0;

  /// One line: who does what, and why if that is known.
  [[nodiscard]] std::string title() const;
};

/// One for each distinct bug, by id. The order of the witnesses does not matter.
std::vector<Finding> distinct_findings(std::span<const Witness> witnesses);

}  // namespace burdiff
