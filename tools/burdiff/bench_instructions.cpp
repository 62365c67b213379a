#include "tools/burdiff/bench_instructions.h"

#include <fmt/core.h>

#include "engines/process/command.h"
#include "engines/process/files.h"
#include "fuzz/oracle/timed_runs.h"

namespace burdiff {

void check_countable(const Contender& contender) {
  if (contender.is_process())
    throw Trouble("--instructions counts only engines that run in process, and " + contender.name +
                  " is a command");
  if (!command_exists("valgrind")) throw Trouble("--instructions needs valgrind, which was not found");
}

std::uint64_t count_instructions(const Language& language, const Contender& contender,
                                 const speed::Step& step) {
  constexpr std::string_view kTotal = "\ntotals: ";
  const TemporaryFolder folder;
  const std::filesystem::path home =
      write_files(folder.path(), language.parse(step.trial.source)->companions);
  const std::filesystem::path program = home / std::filesystem::path(step.trial.source.name).filename();
  const std::filesystem::path counts = folder.path() / "callgrind.out";
  const Language bare = without_comments(language);
  write_file(program, step.trial.source.text);
  write_file(program.string() + ".expect",
             write_annotations(bare, step.trial) + write_expectation(bare, step.expected));
  Command command{
      .words = {"valgrind", "--tool=callgrind", "--toggle-collect=*run_for_measurement*",
                "--callgrind-out-file=" + counts.string(), std::filesystem::read_symlink("/proc/self/exe"),
                "bench", "--once", program, "--lang", language.name, "--engines", name_in_history(contender),
                "--cc", contender.options.compiler, "--fuel", std::to_string(step.trial.request.fuel),
                "--max-memory", std::to_string(step.trial.request.limits.memory_bytes)},
      .seconds = 600};
  for (const std::string& pass : contender.options.disabled_passes)
    command.words.push_back("--disable-pass=" + pass);
  const Completion completion = run_command(command);
  const std::string text = completion.succeeded() ? read_file(counts) : "";
  const std::size_t total = text.rfind(kTotal);
  const std::uint64_t count =
      total == text.npos ? 0 : std::strtoull(&text[total + kTotal.size()], nullptr, 10);
  if (count > 0) return count;
  throw Trouble(fmt::format("callgrind counted nothing for {}: it {}: {}", escape(step.trial.source.name),
                            completion.describe(), escape(completion.log.telling_line())));
}

ExitCode run_once(const ChosenWorkloads& chosen, const Lineup& contenders, Profile profile) {
  for (const Contender& contender : contenders) {
    TimedRuns runs(chosen.language);
    for (const speed::Workload& workload : chosen.workloads) {
      const speed::Step step = workload.at(workload.smallest);
      const Outcome outcome =
          runs.run(contender, *chosen.language.read(step.trial.source), step.trial.request, step.trial.input);
      const speed::Reading reading = speed::reading_of(outcome, step.expected, profile);
      if (reading.ending == speed::Ending::right) continue;
      fmt::print(stderr, "{} on {}: {}\n", escape(workload.name), contender.label(), reading.words);
      return kDisagree;
    }
  }
  return kAgree;
}

}  // namespace burdiff
