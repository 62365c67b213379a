#include "tools/burdiff/corpus.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "fuzz/oracle/annotations.h"
#include "tools/burdiff/program_list.h"

namespace burdiff {

std::vector<Trial> load_corpus(const Registry& registry, const Language& language, const Kit& kit,
                               const std::vector<std::string>& paths) {
  std::vector<Trial> corpus;
  if (paths.empty()) return corpus;
  for (const ListedProgram& listed : list_programs(registry, paths)) {
    if (!listed.trouble.empty()) throw Trouble(listed.trouble);
    Trial trial{.source = load_source(listed.path), .request = {.fuel = kit.fuel}};
    if (registry.language_of(trial.source).name != language.name) continue;
    const Annotations annotations = read_annotations(language, trial.source);
    annotations.apply_to(trial);
    try {
      if (language.parse(trial.source)->companions.empty()) {
        corpus.push_back(std::move(trial));
      } else {
        fmt::print(stderr, "burdiff: --corpus leaves out {}: it needs other files\n", escape(listed.path));
      }
    } catch (const Rejection& rejection) {
      const std::string_view error = rejection.what();
      if (!annotations.expected || annotations.expected->status != Status::rejected)
        fmt::print(stderr, "burdiff: --corpus leaves out {}\n", error.substr(0, error.find('\n')));
    }
  }
  if (corpus.empty()) {
    throw Trouble(fmt::format("--corpus: there is no valid {} program in {}", language.name,
                              escape(fmt::format("{}", fmt::join(paths, ", ")))));
  }
  return corpus;
}

}  // namespace burdiff
