// The flags that several subcommands take.
#pragma once

#include <optional>
#include <string>

#include "engines/process/cores.h"
#include "fuzz/oracle/annotations.h"
#include "fuzz/oracle/verdict.h"
#include "fuzz/run/subject.h"
#include "tools/flags/flags.h"

namespace burdiff {

struct SharedFlags {
  std::string language;
  std::optional<std::uint64_t> seed;
  bool seed_was_drawn = false;
  std::optional<std::uint64_t> fuel;
  Profile profile = Profile::exact;
  bool has_profile = false;
  Selection selection;
  Limits limits;
  std::optional<std::string> input;
  bool input_is_stdin = false;
  std::size_t jobs = usable_cores();
  std::vector<std::string> avoid;
  std::vector<std::string> only;
  std::vector<std::string> corpus;

  void add_language_flag(Flags& flags);
  void add_profile_flag(Flags& flags);
  void add_jobs_flag(Flags& flags);
  /// --avoid and --only.
  void add_rule_flags(Flags& flags);
  void add_corpus_flag(Flags& flags);

  /// --lang, --seed, --fuel and --profile.
  void add_program_flags(Flags& flags, const std::string& seed_help, const std::string& fuel_default);
  /// Which engines run, and within which limits. The help shows `limits` as the defaults.
  void add_engine_flags(Flags& flags, const std::string& timeout_default = "10",
                        const std::string& engines_default = "all, at every level",
                        const std::string& compiler_default = "libtcc");
  void add_input_flags(Flags& flags);

  /// The registry with the external engines. The language and profile that their files state become the
  /// defaults.
  [[nodiscard]] Registry take_engines(const Registry& built_in);

  [[nodiscard]] const Language& language_of(const Registry& registry, const Source& source) const;
  [[nodiscard]] Subject subject_of(const Registry& registry, const Language& tested, const Kit& kit,
                                   Lineup lineup) const;
  /// A flag outranks the file's annotations, which outrank the defaults.
  [[nodiscard]] Trial trial_of(Source source, const Annotations& annotations) const;
};

/// All of our own standard input.
std::string read_stdin();

}  // namespace burdiff
