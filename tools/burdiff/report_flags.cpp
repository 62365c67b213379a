#include "tools/burdiff/report_flags.h"

#include "tools/flags/output_files.h"

namespace burdiff {

void add_report_flags(Flags& flags, bool& as_json, std::string& html, std::string& junit) {
  flags.flag("--json", as_json, "Print the results as JSON");
  flags.text(
      "--html", "FILE", [&html](const std::string& path) { check_html_output(html = path); },
      "Write them as a self-contained page");
  flags.text(
      "--junit", "FILE", [&junit](const std::string& path) { check_junit_output(junit = path); },
      "Write them as JUnit XML");
}

}  // namespace burdiff
