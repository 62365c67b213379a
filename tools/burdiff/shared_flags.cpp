#include "tools/burdiff/shared_flags.h"

#include <fmt/core.h>

#include <charconv>
#include <random>
#include <sstream>

#include "engines/external/description.h"
#include "fuzz/oracle/reproduce.h"
#include "tools/burdiff/corpus.h"

namespace burdiff {

void SharedFlags::add_language_flag(Flags& flags) {
  flags.text("--lang", "LANGUAGE", into(language),
             "The language (default: by extension and content, or bur)");
}

void SharedFlags::add_jobs_flag(Flags& flags) {
  flags.count("--jobs", into(jobs),
              "How many processes (default: one for each core, within a container's quota)", 1, 1024);
}

void SharedFlags::add_rule_flags(Flags& flags) {
  flags.texts("--avoid", "RULE", avoid,
              "Leave out a rule of `burdiff rules`; * is any text; may be repeated");
  flags.texts("--only", "RULE", only, "Try only this rule, and programs that use it; may be repeated");
}

void SharedFlags::add_corpus_flag(Flags& flags) {
  flags.texts("--corpus", "DIR", corpus, "Also run and mutate your own programs; may be repeated");
}

Registry SharedFlags::take_engines(const Registry& built_in) {
  for (const std::string& definition : selection.externals) {
    const external::Description description = external::describe(definition);
    // What one engine needs, the others can be held to.
    if (!has_profile && description.profile == "portable") profile = Profile::portable;
    if (description.language.empty()) continue;
    if (language.empty()) language = description.language;
    if (language != description.language) {
      throw Trouble(fmt::format("{}: the engine is for {}, not {}", escape(definition),
                                escape(description.language), escape(language)));
    }
  }
  return with_externals(built_in, selection.externals);
}

void SharedFlags::add_program_flags(Flags& flags, const std::string& seed_help,
                                    const std::string& fuel_default) {
  add_language_flag(flags);
  const auto set_seed = [this](const std::string& text) {
    seed_was_drawn = text == "random";
    if (seed_was_drawn) {
      seed = std::random_device()();
      fmt::print(stderr, "burdiff: drew the seed {0}; --seed {0} repeats it\n", *seed);
    } else if (const auto [end, error] =
                   std::from_chars(text.data(), text.data() + text.size(), seed.emplace());
               error != std::errc{} || end != text.data() + text.size()) {
      throw Trouble(fmt::format("--seed takes a whole number from 0 to {}, or random, not '{}'", UINT64_MAX,
                                escape(text)));
    }
  };
  flags.text("--seed", "N", set_seed, seed_help + ", or random");
  flags.count("--fuel", into(fuel),
              fmt::format("The most calls that a run may make (default {})", fuel_default));
  add_profile_flag(flags);
}

void SharedFlags::add_profile_flag(Flags& flags) {
  const auto set_profile = [this](const std::string& name) {
    if (name != "exact" && name != "portable")
      throw Trouble("--profile takes exact or portable, not '" + escape(name) + "'");
    has_profile = true;
    profile = name == "exact" ? Profile::exact : Profile::portable;
  };
  flags.text("--profile", "PROFILE", set_profile,
             "exact, or portable for engines that know nothing of seed or fuel");
}

void SharedFlags::add_engine_flags(Flags& flags, const std::string& timeout_default,
                                   const std::string& engines_default, const std::string& compiler_default) {
  const auto set_engines = [this](const std::string& list) {
    std::istringstream names(list);
    for (std::string name; std::getline(names, name, ',');) selection.engines.push_back(name);
    if (selection.engines.empty()) throw Trouble("--engines takes a list such as tree,vm:O2");
  };
  flags.text("--engines", "LIST", set_engines,
             "Such as tree,vm:O2,c:O0:gcc,NAME (default: " + engines_default + ")");
  flags.texts("--engine", "ENGINE", selection.externals,
              "Add an external engine, as FILE.toml or NAME=COMMAND; may be repeated");
  flags.texts("--disable-pass", "NAME", selection.disabled_passes,
              "Switch off one optimisation; may be repeated");
  flags.text("--cc", "COMPILER", into(selection.compiler),
             "What the c engine compiles with (default " + compiler_default + ")");
  flags.seconds("--timeout", into(limits.seconds),
                fmt::format("The limit on one run's time (default {})", timeout_default));
  flags.size("--max-memory", into(limits.memory_bytes),
             fmt::format("The limit on one run's memory (default {}M)", limits.memory_bytes >> 20));
  flags.size("--max-output", into(limits.output_bytes),
             fmt::format("The limit on one run's output (default {}M)", limits.output_bytes >> 20));
}

void SharedFlags::add_input_flags(Flags& flags) {
  flags.text(
      "--input", "FILE", [this](const std::string& path) { input = read_file(path); },
      "Give every engine this file as its standard input");
  flags.flag("--stdin", input_is_stdin, "Give every engine our own standard input");
}

std::string read_stdin() {
  std::string input;
  for (int byte = std::getchar(); byte != EOF; byte = std::getchar()) {
    if (input.size() == kMaxSourceBytes) throw Trouble("standard input is larger than the limit of 64 MiB");
    input += static_cast<char>(byte);
  }
  return input;
}

const Language& SharedFlags::language_of(const Registry& registry, const Source& source) const {
  return language.empty() ? registry.language_of(source) : registry.language(language);
}

Subject SharedFlags::subject_of(const Registry& registry, const Language& tested, const Kit& kit,
                                Lineup lineup) const {
  RuleSet avoided;
  for (const std::string& pattern : avoid) avoided |= kit.rules->matching(pattern);
  RuleSet wanted;
  for (const std::string& pattern : only) wanted |= kit.rules->matching(pattern);
  return {registry,          tested,  kit,
          std::move(lineup), profile, limits,
          avoided,           wanted,  load_corpus(registry, tested, kit, corpus)};
}

Trial SharedFlags::trial_of(Source source, const Annotations& annotations) const {
  Trial trial{.source = std::move(source), .request = {.fuel = kDefaultFuel, .limits = limits}};
  annotations.apply_to(trial);
  Annotations{.seed = seed, .fuel = fuel, .input = input}.apply_to(trial);
  return trial;
}

}  // namespace burdiff
