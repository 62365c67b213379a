// GitHub Actions: annotations on standard output, and a job summary.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tools/report/campaign_view.h"

namespace burdiff::github {

bool is_present();

struct Annotation {
  /// error, warning or notice
  std::string level;
  /// It may be empty.
  std::string file;
  Position position;
  std::string title;
  std::string message;
};

/// A workflow command for each. GitHub keeps only 10 of a level, so the tenth stands for all that are left.
std::string commands(const std::vector<Annotation>& annotations);

/// Text for the log, in which the runner will find no command of its own. Elsewhere it is left as it is.
std::string inert(std::string text);

std::string annotations(const CampaignView& view);

/// HTML blocks, inside which GitHub reads no Markdown.
std::string summary(const CampaignView& view);
std::string summary_section(std::string_view heading, std::string_view preformatted);

/// Appends to the job's summary, if there is one.
void add_to_summary(std::string_view text);

}  // namespace burdiff::github
