#include "fuzz/oracle/reproduce.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engines/process/command.h"

namespace burdiff {

std::string reproduction_command(const std::string& path, const std::string& flags) {
  return fmt::format("burdiff {} {}", shell_quote(path.starts_with('-') ? "./" + path : path), flags);
}

std::string reproduction_flags(const Language& language, Profile profile, const Lineup& lineup,
                               const Trial& trial) {
  const Selection selection = selection_of(lineup);
  const Request& request = trial.request;
  std::string command =
      fmt::format("--lang {} --seed {} --fuel {} --engines {}", language.name, request.seed, request.fuel,
                  shell_quote(fmt::format("{}", fmt::join(selection.engines, ","))));
  for (const std::string& external : selection.externals) command += " --engine " + shell_quote(external);
  if (profile == Profile::portable) command += " --profile portable";
  const Limits usual;
  if (request.limits.seconds != usual.seconds)
    command += fmt::format(" --timeout {}", request.limits.seconds);
  if (request.limits.memory_bytes > usual.memory_bytes)
    command += fmt::format(" --max-memory {}", request.limits.memory_bytes);
  if (request.limits.output_bytes > usual.output_bytes)
    command += fmt::format(" --max-output {}", request.limits.output_bytes);
  return command;
}

}  // namespace burdiff
