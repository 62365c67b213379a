// What a stored campaign and a new start must have in common.
#pragma once

#include "fuzz/store/record.h"

namespace burdiff {

/// What keeps a stored campaign from going on with these settings, or "".
std::string conflict_with(const CampaignRecord& stored, const CampaignSettings& now);

/// It changes with this executable, and with any file that an external engine's command names.
std::string fingerprint_of(const Lineup& lineup);

}  // namespace burdiff
