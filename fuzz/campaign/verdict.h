#pragma once

#include "fuzz/store/record.h"

namespace burdiff {

/// Why a lack of new findings proves too little, or "" if the campaign may be called green. `lists_rules` is
/// for `conform`, which runs no generated program.
std::string doubt_about(const CampaignRecord& record, bool lists_rules);

}  // namespace burdiff
