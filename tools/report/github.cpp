#include "tools/report/github.h"

#include <fcntl.h>
#include <fmt/core.h>

#include <cstdlib>

#include "engines/process/descriptor.h"
#include "tools/report/markup.h"

namespace burdiff::github {
namespace {

std::string replace_each(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
    text.replace(at, from.size(), to);
  return text;
}

std::string command_data(std::string_view text) {
  return replace_each(replace_each(visible_text(text), "%", "%25"), "\n", "%0A");
}

std::string command_property(std::string_view text) {
  return replace_each(replace_each(command_data(text), ":", "%3A"), ",", "%2C");
}

/// On one line, since a blank one would end the HTML block.
std::string block_text(std::string_view text) { return replace_each(markup_text(text), "\n", "&#10;"); }

}  // namespace

bool is_present() {
  const char* flag = std::getenv("GITHUB_ACTIONS");
  return flag != nullptr && std::string_view(flag) == "true";
}

std::string annotation(std::string_view level, std::string_view file, Position position,
                       std::string_view title, std::string_view message) {
  std::string place = file.empty() ? "" : "file=" + command_property(file) + ",";
  if (position.line != 0) place += fmt::format("line={},col={},", position.line, position.column);
  return fmt::format("::{} {}title={}::{}\n", level, place, command_property(title), command_data(message));
}

std::string inert(std::string text) {
  if (!is_present()) return text;
  // The runner takes "::" after any indentation, and its older "##[" anywhere in a line.
  return replace_each(replace_each(replace_each(std::move(text), "##[", "##\\x5b"), " ::", " :\\x3a"),
                      "\n::", "\n:\\x3a");
}

std::string annotations(const CampaignView& view) {
  std::string lines;
  for (const FindingView& finding : view.findings) {
    lines += annotation(finding.known ? "notice" : "error", finding.reduced_path,
                        finding.witness.diagnosis.position,
                        fmt::format("burdiff: {} {}", finding.standing(), finding.id),
                        finding.title() + "\n" + finding.details());
  }
  for (const std::string& id : view.record.fixed)
    lines += annotation("notice", "", {}, "burdiff: fixed", fixed_text(id));
  if (!view.doubt().empty()) lines += annotation("warning", "", {}, "burdiff: inconclusive", view.doubt());
  return lines;
}

std::string summary_section(std::string_view heading, std::string_view preformatted) {
  return fmt::format("<h3>{}</h3>\n<pre>{}</pre>\n\n", block_text(heading), block_text(preformatted));
}

std::string summary(const CampaignView& view) {
  std::string text = fmt::format("<h2>burdiff: {}</h2>\n<p>{}: {}</p>\n\n", view.conclusion(),
                                 block_text(view.headline()), view.tallies());
  for (const std::string& line : view.coverage()) text += fmt::format("<p>{}</p>\n\n", block_text(line));
  for (const FindingView& finding : view.findings)
    text += summary_section(
        fmt::format("{} {}: {} ({})", finding.standing(), finding.id, finding.title(), finding.figures()),
        finding.details());
  for (const std::string& id : view.record.fixed)
    text += fmt::format("<p>{}</p>\n\n", block_text(fixed_text(id)));
  return text;
}

void add_to_summary(std::string_view text) {
  const char* path = std::getenv("GITHUB_STEP_SUMMARY");
  if (path == nullptr || *path == '\0') return;
  const Descriptor file(open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
  // GitHub drops a summary that is larger, all of it.
  constexpr off_t kMostBytes = 1 << 20;
  constexpr std::string_view kCut = "<p>The rest does not fit here; see the log.</p>\n\n";
  const auto room = static_cast<std::size_t>(std::max<off_t>(kMostBytes - lseek(file.get(), 0, SEEK_END), 0));
  std::string fitting(text);
  if (text.size() > room) {
    if (room < kCut.size() + 2) return;
    const std::size_t last_section = text.rfind("\n\n", room - kCut.size() - 2);
    fitting.resize(last_section == std::string_view::npos ? 0 : last_section + 2);
    fitting += kCut;
  }
  if (!file || !file.write_all(fitting)) throw_system_trouble("cannot write the job summary " + escape(path));
}

}  // namespace burdiff::github
