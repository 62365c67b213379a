#pragma once

#include <filesystem>
#include <span>

#include "fuzz/campaign/record.h"

namespace burdiff {

/// The campaigns in these folders as one. Findings with the same cause become one.
/// Throws Trouble if they overlap, or are of different languages.
CampaignRecord merge_campaigns(std::span<const std::string> folders);

}  // namespace burdiff
