// A campaign's stored formats, which docs/formats.md describes and every later release must open.
#pragma once

#include <filesystem>
#include <span>

#include "fuzz/store/record.h"

namespace burdiff {

/// Of campaign.json and the witnesses.
inline constexpr int kCampaignVersion = kCauseVersion;
/// Of finding.json and of what --json prints, to which fields have only been added.
inline constexpr int kResultsVersion = 1;

/// campaign.json: the record, without its witnesses but with their file names and the findings' ids.
std::string campaign_json(const CampaignRecord& record, std::span<const Finding> findings);
std::string witness_json(const Witness& witness);
/// For a witness that has none yet.
std::string witness_file_name(const Witness& witness);
/// `reproduce` is the command that shows it again.
std::string finding_json(const Finding& finding, const std::string& language, const std::string& reproduce);

/// Reads a campaign's folder. Throws Trouble if it is none, is damaged, or is from a later release.
CampaignRecord load_campaign(const std::filesystem::path& folder);

/// The findings with these ids, or all if there are none. Throws Trouble, which names the folder.
std::vector<Finding> findings_named(const CampaignRecord& record, const std::vector<std::string>& ids,
                                    const std::string& folder);

}  // namespace burdiff
