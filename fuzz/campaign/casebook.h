// A campaign's witnesses and causes, and the triage that adds to them.
#pragma once

#include "fuzz/store/known.h"
#include "fuzz/triage/prober.h"

namespace burdiff {

/// Where a failing program came from, as a witness records it.
struct Provenance {
  Origin origin = Origin::generator;
  std::uint64_t run = 0;
  std::uint64_t since = 0;
  double found_after_seconds = 0;
};

class Casebook {
 public:
  /// It starts with no cause. The record's witnesses from earlier starts add theirs when they are reviewed.
  Casebook(const Subject& tested, Runs& engines, CampaignRecord& kept,
           std::span<const KnownFinding> accepted);

  /// Adds a witness to the record, and its cause to the causes.
  void file(Witness witness, const Provenance& provenance);
  /// Examines a failure, and files what is new.
  Explanation examine(const Failure& failure, const Provenance& provenance,
                      std::optional<Sifted> sifted = {});
  /// The generator runs the reference, and died with it on this program. It returns the key of the cause.
  std::string file_death(const Trial& draft, const Provenance& provenance);

  /// Probes these rules until there are `most_findings` new findings. `clock` gives the campaign's age.
  void probe(const RuleSet& rules, std::size_t most_findings, const std::function<double()>& clock);
  /// Writes into the record how these rules stand, and how far their probes have got.
  void record_standings(const RuleSet& rules);

  /// How many findings there are that no known file accepts.
  [[nodiscard]] std::size_t new_findings() const { return new_findings_; }
  /// It is to be called after a change to the record's witnesses, or to what is fixed or adopted.
  void count_findings();
  /// The live witness of a cause that is among the causes.
  [[nodiscard]] const Witness* witness_of(const std::string& key) const;

  const Subject& subject;
  Runs& runs;
  CampaignRecord& record;
  std::span<const KnownFinding> known;
  Causes causes;
  ProbeBook book;
  Examiner examiner;
  Prober prober;

 private:
  std::size_t new_findings_ = 0;
};

}  // namespace burdiff
