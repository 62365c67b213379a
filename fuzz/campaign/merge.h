#pragma once

#include <filesystem>
#include <span>

#include "fuzz/campaign/record.h"

namespace burdiff {

/// The campaigns in these folders as one. All the shards of a campaign give the witnesses, and so the
/// findings, that it would have had unsharded. Throws Trouble if they overlap, or are of different languages.
CampaignRecord merge_campaigns(std::span<const std::string> folders);

}  // namespace burdiff
