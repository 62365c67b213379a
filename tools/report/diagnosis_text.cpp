#include "tools/report/diagnosis_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tools/report/markup.h"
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

std::string last_lines(std::string text) {
  constexpr std::ptrdiff_t kMostLines = 12;
  if (std::count(text.begin(), text.end(), '\n') <= kMostLines) return text;
  while (std::count(text.begin(), text.end(), '\n') > kMostLines) text.erase(0, text.find('\n') + 1);
  return "...\n" + text;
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

std::string unsteadiness_advice(const Diagnosis& diagnosis) {
  if (diagnosis.leftover_state)
    return fmt::format("leftover state: {} is right in a fresh process, and wrong after other programs",
                       diagnosis.engine);
  if (!diagnosis.flaky) return "";
  return fmt::format(
      "flaky: {} disagrees with itself on the same program. If it draws its own coins, use --profile "
      "portable; "
      "if two of it cannot run at once, use --jobs 1",
      diagnosis.engine);
}

std::string parting_text(const Diagnosis& diagnosis) {
  if (!diagnosis.parting) return "";
  const auto& [position, instruction, time, calls, expected, actual] = *diagnosis.parting;
  return fmt::format(
      "the state is first seen wrong after {} at {}:{} ({}{} in)\n  it should be: {}\n  {} has: {}\n",
      instruction, position.line, position.column, time == 1 ? "" : fmt::format("its run {}, ", time),
      counted(calls, "call"), expected, diagnosis.engine, actual);
}

std::string diagnosis_text(const Diagnosis& diagnosis, std::string_view file, std::string_view reproduce,
                           std::span<const Rule* const> likely_rules) {
  std::vector<std::string> sides;
  std::string details;
  for (const Diagnosis::Camp& camp : diagnosis.camps) {
    sides.push_back(fmt::format("{}", fmt::join(camp.engines, ", ")));
    details += fmt::format("{}{}: {}, with {} of output", camp.engines.front(),
                           camp.engines.size() > 1 ? " and its side" : "", camp.ending,
                           counted(camp.output_bytes, "byte"));
    details += camp.output_bytes > 0 ? ": " + output_near_difference(camp) + "\n" : "\n";
    if (camp.exit_code.value_or(0) != 0 && camp.ending.find("code") == std::string::npos)
      details += fmt::format("  exit code: {}\n", *camp.exit_code);
    if (!camp.errors.empty())
      details += "  standard error:\n" + indented(visible_text(last_lines(unescape(camp.errors))), "  | ");
  }
  std::string text = fmt::format("{}\n{}\n{}", fmt::join(sides, "  against  "), diagnosis.summary, details);
  if (diagnosis.position.line != 0) {
    text +=
        fmt::format("{} {}:{}:{}\n{}\n", diagnosis.difference.aspect == Aspect::output ? "printed at" : "at",
                    escape(file), diagnosis.position.line, diagnosis.position.column, diagnosis.excerpt);
  }
  text += parting_text(diagnosis);
  if (const std::string advice = unsteadiness_advice(diagnosis); !advice.empty()) text += advice + "\n";
  for (const Rule* rule : likely_rules)
    text += fmt::format("likely rule: {} ({})\n", rule->name, rule->words);
  if (!diagnosis.pass.empty()) {
    text += fmt::format("cause: the pass '{}' of {}; without it the engines agree\n", diagnosis.pass,
                        diagnosis.engine);
  }
  return indented(text) + fmt::format("  reproduce: {}\n", reproduce);
}

}  // namespace burdiff
