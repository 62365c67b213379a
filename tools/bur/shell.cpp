#include "tools/bur/shell.h"

#include <fmt/core.h>

#include <cstdio>

#include "engines/interface/trouble.h"

namespace burdiff {

void run_shell(const Language& language, const std::function<void(const Source&)>& run) {
  if (language.prompt.empty()) throw Trouble(language.name + " has no shell");
  for (int byte = 0; byte != EOF;) {
    fmt::print("{}", language.prompt);
    std::fflush(stdout);
    std::string line;
    while ((byte = std::getchar()) != EOF && byte != '\n') {
      if (line.size() == kMaxSourceBytes) throw Trouble("a line of input is longer than 64 MiB");
      line += static_cast<char>(byte);
    }
    if (line.ends_with('\r')) line.pop_back();
    if (!line.empty()) run({"shell", decode(line)});
  }
  fmt::print("\n");
}

}  // namespace burdiff
