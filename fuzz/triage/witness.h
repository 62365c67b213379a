#pragma once

#include <set>

#include "fuzz/oracle/trial.h"
#include "fuzz/triage/cause.h"

namespace burdiff {

/// Where a failing program came from, the earliest first.
enum class Origin : std::uint8_t { probe, known_file, generator };

/// A program on which engines disagreed, with its reduction and its cause.
struct Witness {
  /// That of its cause, unless it has kept an older one.
  std::string id;
  Cause cause;
  Origin origin = Origin::generator;
  std::uint64_t campaign_seed = 0;
  std::uint64_t run = 0;
  double found_after_seconds = 0;
  /// How many probes it stands for.
  std::uint64_t probe_hits = 0;
  Trial original;
  Trial reduced;
  std::uint64_t original_tokens = 0;
  std::uint64_t tokens = 0;
  /// All that the reduced program uses.
  std::vector<std::string> rules;
  Diagnosis diagnosis;  ///< Of the reduced program.
  std::string reproduction_flags;

  /// Its name among the campaign's witnesses.
  std::string file;
  /// It no longer fails, or another witness has taken its place. It is kept, but is no finding.
  bool retired = false;
  /// A witness of format version 1 has these in place of a cause's rules.
  std::optional<std::set<std::string>> features;

  [[nodiscard]] auto order() const { return std::tie(origin, campaign_seed, run, tokens, file); }
};

}  // namespace burdiff
