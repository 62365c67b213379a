// `burdiff gen`
#include <fmt/core.h>

#include "engines/process/files.h"
#include "fuzz/kits.h"
#include "tools/burdiff/shared_flags.h"
#include "tools/burdiff/subcommands.h"
#include "tools/flags/output_files.h"
#include "tools/report/terminal.h"

namespace burdiff {

ExitCode gen_command(const Registry& registry, Arguments arguments) {
  Flags flags("burdiff gen",
              "Writes generated programs: those that a campaign with this seed runs, until it finds a bug.",
              "Example:\n  burdiff gen --seed 1 --count 100 --out programs && burdiff programs");
  SharedFlags shared;
  std::uint64_t count = 1;
  std::string out;
  shared.add_program_flags(flags, "The generator's seed (default 0)", "by language");
  shared.add_rule_flags(flags);
  shared.add_corpus_flag(flags);
  flags.count("--count", into(count), "How many programs (default 1)");
  flags.text("--out", "DIR", into(out), "The folder for them");
  if (!flags.parse(arguments)) return kAgree;
  if (out.empty()) throw Trouble("gen needs --out DIR");

  const Language& language = shared.language_of(registry, {});
  const Kit kit = kit_for(language.name);
  const Subject subject = shared.subject_of(registry, language, kit, {});
  const Language written =
      kit.rules->has_any(subject.avoided, Tag::comment) ? without_comments(language) : language;
  make_folders(out);
  StatusLine status;
  for (std::uint64_t number = 0; number < count; ++number) {
    const std::optional<Trial> trial =
        subject.generate(shared.seed.value_or(0), number, {shared.fuel.value_or(kit.fuel)});
    if (!trial) throw Trouble("the generator finds no way to keep to the rules that --avoid and --only name");
    const auto path =
        std::filesystem::path(out) / fmt::format("{:06}{}", number, language.extensions.front());
    check_output("--out", path, "a generated program", std::bind_front(is_saved_trial, path));
    save_trial(written, *trial, path, false);
    if (status.due()) status.show(fmt::format("{} of {} programs", number, count));
  }
  status.clear();
  fmt::print("wrote {} to {}\n", counted(count, "program"), escape(out));
  return kAgree;
}

}  // namespace burdiff
