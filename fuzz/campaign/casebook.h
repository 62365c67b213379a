// The slow half of a campaign: it turns failures into witnesses, and keeps the causes that are known so far.
#pragma once

#include "fuzz/campaign/known.h"
#include "fuzz/triage/triage.h"

namespace burdiff {

class Casebook {
 public:
  /// `clock` gives the campaign's age. No one failure takes much more than `seconds`.
  Casebook(Lab& lab, CampaignRecord& record, std::span<const KnownFinding> known,
           std::function<double()> clock, double seconds);

  /// Begins a start. It probes these rules, until there are `most_findings`; then it runs the programs of
  /// the witnesses from earlier starts, and of the known findings, to see what has become of them.
  void open(const RuleSet& rules, std::size_t most_findings, bool engines_changed);

  /// Files the failure of a generated program, unless it is explained after all. Returns the ids of its
  /// causes, which are none if it is left unexplained; or nothing if it was no failure.
  std::optional<std::vector<std::string>> settle(const Failure& failure, std::uint64_t run);
  /// The generator runs the reference, and died with it on this program.
  std::vector<std::string> settle_death(const Trial& draft, std::uint64_t run);

  [[nodiscard]] const Breakage& breakage() const { return breakage_; }
  /// Those that are not known.
  [[nodiscard]] std::size_t new_findings() const;

 private:
  void probe(const RuleSet& rules, std::size_t most_findings);
  void review(Witness old, bool engines_changed);
  void review(const KnownFinding& entry);
  [[nodiscard]] std::vector<std::string> causes_of(const Failure& failure) const;
  [[nodiscard]] const Witness& witness_of(const std::string& cause) const;
  [[nodiscard]] Test test_of(const Trial& trial, const std::string& contender) const;
  [[nodiscard]] bool is_swamped_by(const Symptom& symptom) const;
  std::optional<std::vector<std::string>> find_causes(const Failure& failure, Origin origin,
                                                      std::uint64_t run);
  void file(Witness witness, Origin origin, std::uint64_t run, double found_after);

  Lab& lab_;
  const Subject& subject_;
  CampaignRecord& record_;
  std::span<const KnownFinding> known_;
  std::function<double()> clock_;
  Triage triage_;
  Breakage breakage_;
};

}  // namespace burdiff
