// Charts as inline SVG, which report.css styles. A chart that would be empty is "".
#pragma once

#include <string>
#include <vector>

#include "fuzz/store/record.h"

namespace burdiff {

/// Programs run against time, with a mark where the number of findings grew.
std::string progress_chart(const std::vector<ProgressSample>& samples);

/// A bar for each count, as a share of `total`.
std::string share_chart(std::string_view title,
                        const std::vector<std::pair<std::string, std::uint64_t>>& counts,
                        std::uint64_t total);

}  // namespace burdiff
