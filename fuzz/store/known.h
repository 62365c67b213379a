// Findings that somebody has accepted, so that CI fails on new ones alone.
#pragma once

#include "fuzz/store/record.h"

namespace burdiff {

struct KnownFinding {
  /// The entries for a finding with no cause, one for each of its programs, have the same id.
  std::string id;
  std::string title;
  std::string note;  ///< The user's own.
  std::string language;
  /// One file may hold entries of several versions. The cause in an older one was not earned, so a campaign
  /// examines its program again.
  int version = kCauseVersion;
  Cause cause;
  Trial program;
  /// The suspect's label, which names the C compiler if it took one.
  std::string contender;
  /// The profile under which it was found.
  Profile profile = Profile::exact;
  /// As Witness::answer.
  std::string answer;
  /// What version 1 compared.
  std::set<std::string> features;
  std::uint64_t tokens = 0;

  /// Its name in CampaignRecord::adopted.
  [[nodiscard]] std::string key() const { return version < kCauseVersion ? id : cause.key(); }
};

KnownFinding known_finding_of(const Finding& finding, const Witness& witness,
                              const CampaignSettings& settings, const std::string& note);

/// An entry accepts what its cause covers. One that was found fixed accepts nothing, so it cannot hide a new
/// bug that looks like it.
bool is_known(const Witness& witness, const CampaignRecord& record, std::span<const KnownFinding> known);
/// A finding is known if each of its witnesses is.
bool is_known(const Finding& finding, const CampaignRecord& record, std::span<const KnownFinding> known);

}  // namespace burdiff
