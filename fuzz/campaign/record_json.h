// A campaign's stored formats, which docs/formats.md describes and every later release must open.
#pragma once

#include <filesystem>

#include "fuzz/campaign/findings.h"

namespace burdiff {

inline constexpr int kCampaignVersion = 1;

/// campaign.json: the record, without its witnesses but with their file names and the findings' ids.
std::string campaign_json(const CampaignRecord& record, std::span<const Finding> findings);
std::string witness_json(const Witness& witness);
std::string witness_file_name(const Witness& witness);
/// `reduced` is the path by which its command reaches the reduced program.
std::string finding_json(const Finding& finding, const std::string& language, const std::string& reduced);

/// Reads a campaign's folder. Throws Trouble if it is none, is damaged, or is from a later release.
CampaignRecord load_campaign(const std::filesystem::path& folder);

}  // namespace burdiff
