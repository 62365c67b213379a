// Findings that somebody has accepted, so that CI fails on new ones alone.
#pragma once

#include <filesystem>

#include "fuzz/campaign/findings.h"
#include "fuzz/campaign/subject.h"

namespace burdiff {

struct KnownFinding {
  std::string id;
  std::string title;
  std::string note;  ///< The user's own.
  std::string language;
  Signature signature;
  Trial program;
};

/// Throws Trouble.
std::vector<KnownFinding> load_known(const std::filesystem::path& path);
void save_known(const std::filesystem::path& path, std::span<const KnownFinding> known);

/// Runs again those that concern the subject's engines, and returns the ids of those that no longer fail.
std::vector<std::string> find_fixed(const Subject& subject, std::span<const KnownFinding> known);

/// An entry that was found fixed accepts nothing, so it cannot hide a new bug that looks like it.
bool is_known(const Finding& finding, const CampaignRecord& record, std::span<const KnownFinding> known);

}  // namespace burdiff
