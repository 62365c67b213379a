#include "tools/report/github.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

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

/// GitHub cuts a message at 4,096 characters without a word.
std::string command_of(const Annotation& annotation) {
  constexpr std::size_t kLongestMessage = 4000;
  std::string message = visible_text(annotation.message);
  if (message.size() > kLongestMessage) {
    std::size_t end = kLongestMessage;
    while ((message[end] & 0xC0) == 0x80) --end;
    message = message.substr(0, end) + "\n… the log has the rest";
  }
  std::string place = annotation.file.empty() ? "" : "file=" + command_property(annotation.file) + ",";
  if (annotation.position.line != 0)
    place += fmt::format("line={},col={},", annotation.position.line, annotation.position.column);
  return fmt::format("::{} {}title={}::{}\n", annotation.level, place, command_property(annotation.title),
                     command_data(message));
}

/// On one line, since a blank one would end the HTML block.
std::string block_text(std::string_view text) { return replace_each(markup_text(text), "\n", "&#10;"); }

}  // namespace

bool is_present() {
  const char* flag = std::getenv("GITHUB_ACTIONS");
  return flag != nullptr && std::string_view(flag) == "true";
}

std::string commands(const std::vector<Annotation>& annotations) {
  constexpr std::size_t kMostOfALevel = 10;
  std::string lines;
  for (const char* level : {"error", "warning", "notice"}) {
    std::vector<Annotation> chosen;
    std::ranges::copy_if(annotations, std::back_inserter(chosen),
                         [&](const Annotation& each) { return each.level == level; });
    if (chosen.size() > kMostOfALevel) {
      Annotation rest{
          .level = level,
          .title = fmt::format("burdiff: {} more, all in the log", chosen.size() - kMostOfALevel + 1)};
      for (const Annotation& each : std::span(chosen).subspan(kMostOfALevel - 1))
        rest.message += each.title + (each.file.empty() ? "" : " (" + each.file + ")") + "\n";
      chosen.resize(kMostOfALevel - 1);
      chosen.push_back(rest);
    }
    for (const Annotation& each : chosen) lines += command_of(each);
  }
  return lines;
}

std::string inert(std::string text) {
  if (!is_present()) return text;
  // The runner takes "::" after any indentation, and its older "##[" anywhere in a line.
  return replace_each(replace_each(replace_each(std::move(text), "##[", "##\\x5b"), " ::", " :\\x3a"),
                      "\n::", "\n:\\x3a");
}

std::string annotations(const CampaignView& view) {
  std::vector<Annotation> all;
  for (const FindingView& finding : view.findings) {
    all.push_back({finding.known ? "notice" : "error", finding.reduced_path,
                   finding.shown_witness().diagnosis.position,
                   fmt::format("burdiff: {} {}", finding.standing(), finding.id),
                   finding.title() + "\n" + finding.details()});
  }
  for (const std::string& id : view.record.fixed)
    all.push_back({"notice", "", {}, "burdiff: fixed", fixed_text(id)});
  if (!view.doubt().empty()) all.push_back({"warning", "", {}, "burdiff: inconclusive", view.doubt()});
  return commands(all);
}

std::string summary_section(std::string_view heading, std::string_view preformatted) {
  return fmt::format("<h3>{}</h3>\n<pre>{}</pre>\n\n", block_text(heading), block_text(preformatted));
}

std::string summary(const CampaignView& view) {
  std::string text = fmt::format("<h2>burdiff: {}</h2>\n<p>{}: {}</p>\n\n", block_text(view.conclusion()),
                                 block_text(view.headline()), view.tallies());
  text += fmt::format("<p>{}</p>\n\n", block_text(view.totals()));
  for (const FindingView& finding : view.findings)
    text += summary_section(
        fmt::format("{} {}: {} ({})", finding.standing(), finding.id, finding.title(), finding.figures()),
        finding.details());
  for (const std::string& id : view.record.fixed)
    text += fmt::format("<p>{}</p>\n\n", block_text(fixed_text(id)));
  if (const std::vector<std::string> lines = view.untested(); !lines.empty())
    text += summary_section("What went untested", fmt::format("{}", fmt::join(lines, "\n")));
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
