#include "tools/burdiff/command.h"

#include "tools/burdiff/subcommands.h"
#include "tools/flags/flags.h"

namespace burdiff {

int burdiff_main(const Registry& registry, int count, char** arguments) {
  return run_guarded("burdiff", kTrouble, [&] {
    const Arguments words = std::span(arguments, count).subspan(1);
    for (const auto& [name, command] :
         {std::pair<std::string_view, decltype(&gen_command)>{"gen", gen_command},
          {"conform", conform_command},
          {"rules", rules_command},
          {"fuzz", fuzz_command},
          {"reduce", reduce_command},
          {"merge", merge_command},
          {"report", report_command},
          {"accept", accept_command}}) {
      if (!words.empty() && words[0] == name) return command(registry, words.subspan(1));
    }
    return diff_command(registry, words);
  });
}

}  // namespace burdiff
