// Each probe is large in one way only.
#include "fuzz/bur/edits.h"
#include "fuzz/bur/rules/probes.h"

namespace burdiff::bur::probes {
namespace {

/// Main, and `depth` calls inside one another, each of which has more to do afterwards.
Probe of_depth(std::uint64_t depth) {
  constexpr double kRatio = 1.001;
  double start = (1 + kRatio) / 2;
  for (std::uint64_t level = 0; level < depth; ++level) start *= kRatio;
  return runs(fmt::format("#{:.5f}! ~$a? @f@ ~$b! !v", start),
              fmt::format("~@f ~$a! #{0}! ` ? ~$a? #{0}! ~$a! ‽(f* #65! ~$b? ;\n", kRatio));
}

Probe of_calls(std::uint64_t calls) {
  const std::uint64_t most = calls * 15 / 16;
  const Repetition calling(most, "@g@", 'r');
  std::string rest;
  for (std::uint64_t made = most + calling.overhead; made < calls; ++made) rest += "@g@ ";
  return runs(calling.calls + rest + "~$a! !v", "~@g #65! ~$a? ;\n" + calling.definitions);
}

Probe of_stack(std::uint64_t height) {
  const Repetition pushing(height - 1, "#65!", 'p');
  const Repetition popping(height - 1, "~$a?", 'q');
  return runs("#66! " + pushing.calls + popping.calls + "!v ~$a! !v",
              pushing.definitions + popping.definitions);
}

Probe of_math(std::uint64_t height) {
  const Repetition pushing(height - 2, "#130! #2! `", 'p');
  const Repetition popping(height - 2, "? ~$a?", 'q');
  return runs("#132! #2! ` " + pushing.calls + "#134! #2! ` ? !v " + popping.calls + "? !v",
              pushing.definitions + popping.definitions);
}

Probe of_variables(std::uint64_t count) {
  constexpr std::uint64_t kToAFunction = 60;
  std::string definitions;
  std::string calls;
  for (std::uint64_t first = 0; first < count; first += kToAFunction) {
    const std::string name = "f" + short_name(first / kToAFunction + 26);
    definitions += "~@" + name;
    for (std::uint64_t i = first; i < std::min(count, first + kToAFunction); ++i)
      definitions += fmt::format(" #{}! ~$v{}?", 33 + i % 89, short_name(i + 702));
    definitions += " ;\n";
    calls += "@" + name + "@ ";
  }
  return runs(fmt::format("{}~$v{}! !v ~$v{}! !v", calls, short_name(702), short_name(count + 701)),
              definitions);
}

Probe of_functions(std::uint64_t count) {
  std::string definitions;
  for (std::uint64_t i = 0; i + 1 < count; ++i)
    definitions += fmt::format("~@{} #{}! !v ;\n", short_name(i + 702), 33 + i % 89);
  return runs(fmt::format("@{}@ @{}@", short_name(702), short_name(count + 700)), definitions);
}

Probe of_length(std::uint64_t length) {
  std::string body;
  for (std::uint64_t i = 0; i + 2 < length; i += 2) body += fmt::format("#{}! ~$a? ", 33 + i % 89);
  return runs(body + "~$a! !v");
}

Probe of_output(std::uint64_t bytes) {
  const Repetition lines((bytes + 5) / 6, "#54321! !v", 'p');
  return runs(lines.calls + "#7!", lines.definitions);
}

}  // namespace

Repetition::Repetition(std::uint64_t count, const std::string& code, char stem) {
  constexpr std::uint64_t kBase = 16;
  std::string unit = code + " ";
  std::uint64_t calls_of_unit = 0;
  for (char level = 'a'; count > 0; count /= kBase, ++level) {
    for (std::uint64_t i = 0; i < count % kBase; ++i) calls += unit;
    overhead += count % kBase * calls_of_unit;
    if (count < kBase) break;
    definitions += fmt::format("~@{}{} ", stem, level);
    for (std::uint64_t i = 0; i < kBase; ++i) definitions += unit;
    definitions += ";\n";
    unit = fmt::format("@{}{}@ ", stem, level);
    calls_of_unit = calls_of_unit * kBase + 1;
  }
}

void add_sizes(Rules& rules) {
  RuleTable& table = rules.table;
  rules.stack = table.add_scale("stack", "more than {} values on the stack", kPrograms, {8, 32, 256, 1024},
                                of_stack, 5000);
  rules.math = table.add_scale("math", "more than {} values on the math stack", kPrograms, {2, 8, 32, 256},
                               of_math, 5000);
  rules.depth = table.add_scale("depth", "calls more than {} deep", kPrograms, {16, 64, 256, 1024, 4096},
                                of_depth, 70000);
  rules.calls = table.add_scale("calls", "making more than {} calls", kFuel, {256, 4096}, of_calls, 70000);
  rules.variables =
      table.add_scale("variables", "more than {} variables", kPrograms, {16, 64, 256}, of_variables, 1100);
  rules.functions =
      table.add_scale("functions", "more than {} functions", kPrograms, {16, 64, 256}, of_functions, 1100);
  rules.length = table.add_scale("function/length", "a function of more than {} instructions", kPrograms,
                                 {128, 1024}, of_length, 5000);
  rules.output =
      table.add_scale("output", "more than {} bytes of output", kPrinting, {1024, 8192}, of_output, 70000);
}

}  // namespace burdiff::bur::probes
