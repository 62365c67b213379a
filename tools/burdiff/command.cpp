#include "tools/burdiff/command.h"

#include "tools/burdiff/subcommands.h"
#include "tools/flags/flags.h"

namespace burdiff {

int burdiff_main(const Registry& registry, int count, char** arguments) {
  return run_guarded("burdiff", kTrouble, [&] {
    const Arguments words = std::span(arguments, count).subspan(1);
    return diff_command(registry, words);
  });
}

}  // namespace burdiff
