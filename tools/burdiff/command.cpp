#include "tools/burdiff/command.h"

#include <fmt/format.h>

#include <array>

#include "fuzz/oracle/edit_distance.h"
#include "tools/burdiff/subcommands.h"
#include "tools/flags/flags.h"

namespace burdiff {

namespace {

constexpr std::array<std::pair<std::string_view, decltype(&gen_command)>, 10> kSubcommands{
    {{"gen", gen_command},
     {"conform", conform_command},
     {"rules", rules_command},
     {"fuzz", fuzz_command},
     {"reduce", reduce_command},
     {"merge", merge_command},
     {"report", report_command},
     {"accept", accept_command},
     {"bench", bench_command},
     {"export", export_command}}};

/// A word that is no file, and is nearly a subcommand.
void refuse_if_mistyped(std::string_view word) {
  std::error_code ignored;
  if (word.size() < 2 || word.find_first_of("-./") != word.npos || std::filesystem::exists(word, ignored))
    return;
  const auto distance = [&](const auto& entry) {
    return entry.first.starts_with(word) || word.starts_with(entry.first) ? 1
                                                                          : edits_between(word, entry.first);
  };
  const auto* nearest =
      std::min_element(kSubcommands.begin(), kSubcommands.end(),
                       [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
  if (distance(*nearest) <= 2)
    throw Trouble(fmt::format("there is no file or command '{}'; did you mean `burdiff {}`?", escape(word),
                              nearest->first));
}

}  // namespace

int burdiff_main(const Registry& registry, int count, char** arguments) {
  return run_guarded("burdiff", kTrouble, [&] {
    const Arguments words = std::span(arguments, count).subspan(1);
    for (const auto& [name, command] : kSubcommands) {
      if (!words.empty() && words[0] == name) return command(registry, words.subspan(1));
    }
    if (!words.empty()) refuse_if_mistyped(words[0]);
    return diff_command(registry, words);
  });
}

}  // namespace burdiff
