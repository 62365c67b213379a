#pragma once

#include <filesystem>
#include <span>

#include "fuzz/store/record.h"

namespace burdiff {

/// The campaigns in these folders as one. Findings with the same cause become one.
/// Throws Trouble if they overlap, or are of different languages.
CampaignRecord merge_campaigns(std::span<const std::string> folders);

/// Whether `merged` can replace an earlier merge with nothing lost.
bool includes_merge(const CampaignRecord& merged, const CampaignRecord& earlier);

/// The shards that a merge lacks, of each seed of which it has some.
std::vector<CampaignPart> missing_shards(const CampaignRecord& merged);

}  // namespace burdiff
