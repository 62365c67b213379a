#include "tools/burdiff/bench_workloads.h"

#include <fmt/core.h>

#include <regex>

#include "fuzz/kits.h"
#include "tools/burdiff/program_list.h"

namespace burdiff {
namespace {

/// What the file does not say, the reference does.
speed::Workload workload_from(const Registry& registry, const Language& language, const BenchFlags& flags,
                              std::string name, Source source, Annotations annotations) {
  (void)language.parse(source);
  Trial trial{.source = std::move(source), .request = flags.request()};
  annotations.apply_to(trial);
  const Request stated = trial.request;
  Annotations{.seed = flags.shared.seed, .fuel = flags.shared.fuel}.apply_to(trial);
  if (annotations.expected &&
      (trial.request.seed != stated.seed || (annotations.fuel && trial.request.fuel != stated.fuel)))
    annotations.expected.reset();
  if (!annotations.expected)
    annotations.expected = Oracle(registry, language).run(reference_of(registry, language), trial);
  if (annotations.expected->status >= Status::rejected) {
    throw Trouble(fmt::format(
        "{}: the reference does not finish it within the limits, so its output cannot be checked; "
        "state that in an `expect halted:` line, or give --fuel or --timeout",
        escape(trial.source.name)));
  }
  return speed::workload_of(std::move(name), trial, std::move(*annotations.expected));
}

std::function<bool(const std::string&)> matcher_for(const std::string& filter) {
  try {
    return
        [pattern = std::regex(filter)](const std::string& name) { return std::regex_search(name, pattern); };
  } catch (const std::regex_error&) {
    throw Trouble("--filter takes a regular expression, not '" + escape(filter) + "'");
  }
}

}  // namespace

ChosenWorkloads choose_workloads(const Registry& registry, const BenchFlags& flags) {
  std::vector<Source> sources;
  for (const ListedProgram& listed : list_programs(registry, flags.paths)) {
    if (!listed.trouble.empty()) throw Trouble(listed.trouble);
    sources.push_back(load_source(listed.path));
  }
  const Language& language = !sources.empty()                ? flags.shared.language_of(registry, sources[0])
                             : flags.shared.language.empty() ? registry.languages[0]
                                                             : registry.language(flags.shared.language);
  ChosenWorkloads chosen{language, kit_for(language.name)};
  const auto matches = matcher_for(flags.filter);
  if (sources.empty() || flags.with_shapes) {
    for (const Shape& shape : chosen.kit.shapes) {
      if (matches(shape.name))
        chosen.workloads.push_back(speed::workload_of(shape, flags.shared.profile, flags.request()));
    }
    for (const KitProgram& program : chosen.kit.workloads) {
      if (!matches(program.name)) continue;
      chosen.workloads.push_back(workload_from(registry, language, flags, program.name,
                                               {program.name, program.text},
                                               read_bare_annotations({program.name, program.expect})));
      chosen.workloads.back().summary = "";
    }
  }
  const auto stem_of = [](const Source& source) {
    return std::filesystem::path(source.name).stem().string();
  };
  for (const Source& source : sources) {
    if (&flags.shared.language_of(registry, source) != &language)
      throw Trouble(fmt::format("{}: this is not {}; measure one language at a time", escape(source.name),
                                language.name));
    const std::string stem = stem_of(source);
    const bool is_ambiguous =
        std::ranges::count(sources, stem, stem_of) > 1 ||
        (flags.with_shapes && std::ranges::count(chosen.kit.shapes, stem, &Shape::name) > 0);
    const std::string name = is_ambiguous ? source.name : stem;
    if (matches(name) && std::ranges::count(chosen.workloads, name, &speed::Workload::name) == 0)
      chosen.workloads.push_back(
          workload_from(registry, language, flags, name, source, read_annotations(language, source)));
  }
  if (chosen.workloads.empty())
    throw Trouble("--filter: no workload matches '" + escape(flags.filter) +
                  "'; `burdiff bench --list` names them");
  return chosen;
}

}  // namespace burdiff
