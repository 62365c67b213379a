#pragma once

#include <set>

#include "fuzz/cause/cause.h"
#include "fuzz/oracle/trial.h"

namespace burdiff {

/// Where a failing program came from, the earliest first.
enum class Origin : std::uint8_t { probe, known_file, generator };

/// The format in which witnesses and known findings are written today.
inline constexpr int kCauseVersion = 3;

/// A program on which engines disagreed, with its reduction and its cause.
struct Witness {
  /// That of its cause, unless it has kept an older one.
  std::string id;
  Cause cause;
  std::string title;
  /// Which of the reduced program's numbers matter, a sentence for each.
  std::vector<std::string> notes;
  Manner manner = Manner::other_output;

  Origin origin = Origin::generator;
  std::uint64_t campaign_seed = 0;
  std::uint64_t run = 0;
  /// How many programs its shard ran before it began to avoid the cause.
  std::uint64_t since = 0;
  double found_after_seconds = 0;
  /// How many probes its cause covers.
  std::uint64_t probe_hits = 0;

  Trial original;
  Trial reduced;
  /// What a server has to run first, if the failure needs leftover state.
  std::vector<Trial> earlier;
  /// The engine's passes that hide the failure of the reduced program, and so were off.
  std::vector<std::string> passes_off;
  std::uint64_t original_tokens = 0;
  std::uint64_t tokens = 0;
  /// All that the reduced program uses.
  std::vector<std::string> rules;
  /// The cause's rules, and the broader ones that they are within.
  std::vector<std::string> within;
  Diagnosis diagnosis;  ///< Of the reduced program.
  /// A hash of the engine's wrong answer to it.
  std::string answer;
  std::string reproduction_flags;

  /// Its name among the campaign's witnesses.
  std::string file;
  /// It no longer fails, or another witness has taken its place. It is kept, but is no finding.
  bool retired = false;
  /// The cause of one from an older format was not earned. It is shown as it was until a campaign examines
  /// it.
  int version = kCauseVersion;
  /// What version 1 had in place of a cause's rules.
  std::set<std::string> features;
  /// The file of an older format, so that a merge can copy it whole.
  std::string as_stored;

  /// As `covers` takes it. A proved rule stands for all its programs, and not for this one alone.
  [[nodiscard]] Sighting sighting() const {
    Sighting seen{cause.symptom, cause.mark, cause.basis() == Basis::rule && !within.empty() ? within : rules,
                  cause.pass};
    seen.earlier_passes = cause.earlier_passes;
    if (cause.proof == Proof::unfinished || cause.basis() < Basis::rewrites) return seen;
    seen.rewrites = cause.rewrites;
    if (cause.basis() == Basis::none) seen.shape = cause.shape;
    return seen;
  }

  /// Of two witnesses of one cause, the finding shows the first. Merged shards then show what one campaign
  /// would.
  [[nodiscard]] auto order() const {
    return std::tie(origin, campaign_seed, since, original_tokens, run, file);
  }
};

}  // namespace burdiff
