// Findings that somebody has accepted, so that CI fails on new ones alone.
#pragma once

#include <filesystem>

#include "fuzz/campaign/version1.h"
#include "fuzz/triage/subject.h"

namespace burdiff {

struct KnownFinding {
  std::string id;
  std::string title;
  std::string note;  ///< The user's own.
  std::string language;
  version1::Signature signature;
  /// None in an entry of version 1: a campaign finds it from the program.
  std::optional<Cause> cause;
  Trial program;
  /// The suspect's label, which names the C compiler if it took one.
  std::string contender;
};

KnownFinding known_finding_of(const Finding& finding, const std::string& language, const std::string& note);

/// Throws Trouble.
std::vector<KnownFinding> load_known(const std::filesystem::path& path, const Registry& registry);
void save_known(const std::filesystem::path& path, std::span<const KnownFinding> known);

/// An entry accepts its own cause and kind of failure. One that was found fixed accepts nothing, so it cannot
/// hide a new bug that looks like it.
bool accepts(const KnownFinding& entry, const Finding& finding, const CampaignRecord& record);
bool is_known(const Finding& finding, const CampaignRecord& record, std::span<const KnownFinding> known);

/// Whether an entry with no cause fails now as it did when it was accepted.
bool fails_as_accepted(const KnownFinding& entry, const Symptom& symptom, const Diagnosis& diagnosis,
                       Profile profile);

}  // namespace burdiff
