#include "tools/report/diagnosis_text.h"

#include <fmt/format.h>

#include "tools/report/terminal.h"

namespace burdiff {
namespace {

std::string output_near_difference(const Diagnosis::Camp& camp) {
  constexpr std::size_t kReach = 24;
  const std::string before = unescape(camp.output_before);
  const std::string after = unescape(camp.output_after);
  const std::size_t skipped = before.size() - std::min(before.size(), kReach);
  return fmt::format("{}\"{}\"{}", skipped > 0 ? "..." : "",
                     escape(before.substr(skipped) + after.substr(0, kReach)),
                     after.size() > kReach ? "..." : "");
}

}  // namespace

std::string indented(std::string_view text, std::string_view indent) {
  std::string lines;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    lines += fmt::format("{}{}\n", indent, line);
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return lines;
}

std::string diagnosis_text(const Diagnosis& diagnosis, std::string_view file, std::string_view reproduce) {
  std::vector<std::string> sides;
  std::string details;
  for (const Diagnosis::Camp& camp : diagnosis.camps) {
    sides.push_back(fmt::format("{}", fmt::join(camp.engines, ", ")));
    details += fmt::format("{}{}: {}, with {} of output", camp.engines.front(),
                           camp.engines.size() > 1 ? " and its side" : "", camp.ending,
                           counted(camp.output_bytes, "byte"));
    details += camp.output_bytes > 0 ? ": " + output_near_difference(camp) + "\n" : "\n";
  }
  std::string text = fmt::format("{}\n{}\n{}", fmt::join(sides, "  against  "), diagnosis.summary, details);
  if (diagnosis.position.line != 0) {
    text += fmt::format("{} {}:{}:{}\n{}\n", diagnosis.aspect == "output" ? "printed at" : "at", escape(file),
                        diagnosis.position.line, diagnosis.position.column, diagnosis.excerpt);
  }
  if (diagnosis.flaky)
    text += fmt::format("flaky: {} disagrees with itself on the same program\n", diagnosis.engine);
  if (!diagnosis.pass.empty()) {
    text += fmt::format("cause: the pass '{}' of {}; without it the engines agree\n", diagnosis.pass,
                        diagnosis.engine);
  }
  return indented(text) + fmt::format("  reproduce: {}\n", reproduce);
}

}  // namespace burdiff
