// GitHub Actions: annotations on standard output, and a job summary.
#pragma once

#include <string>
#include <string_view>

#include "tools/report/campaign_view.h"

namespace burdiff::github {

bool is_present();

/// One workflow command. `level` is error, warning or notice; `file` may be empty.
std::string annotation(std::string_view level, std::string_view file, Position position,
                       std::string_view title, std::string_view message);

/// Text for the log, in which the runner will find no command of its own. Elsewhere it is left as it is.
std::string inert(std::string text);

std::string annotations(const CampaignView& view);

/// HTML blocks, inside which GitHub reads no Markdown.
std::string summary(const CampaignView& view);
std::string summary_section(std::string_view heading, std::string_view preformatted);

/// Appends to the job's summary, if there is one.
void add_to_summary(std::string_view text);

}  // namespace burdiff::github
