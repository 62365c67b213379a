#include "props/testbed.h"

#include <fmt/core.h>

#include "fuzz/kits.h"
#include "props/check.h"

namespace burdiff::props {
namespace {

std::string summary_of(const Outcome& outcome) {
  return fmt::format("{} after \"{}\"", describe_ending(outcome), escape(outcome.output.substr(0, 200)));
}

}  // namespace

Testbed::Testbed(std::string_view name, Registry engines)
    : registry(std::move(engines)),
      language(registry.language(name)),
      kit(kit_for(name)),
      lineup(select_lineup(registry, language, {})),
      runner_(language) {}

void require_alike(const Outcome& expected, const Outcome& actual, const Contender& who) {
  if (const auto difference = compare(expected, actual)) {
    RC_FAIL(fmt::format("{} differs in {} at {}\nexpected: {}\nactual:   {}", who.label(), difference->name(),
                        difference->index, summary_of(expected), summary_of(actual)));
  }
}

void require_prefix(const Outcome& shorter, const Outcome& longer, const Contender& who) {
  if (longer.status != Status::limit && !longer.output.starts_with(shorter.output)) {
    RC_FAIL(fmt::format("{} printed no prefix\nshorter run: {}\nlonger run:  {}", who.label(),
                        summary_of(shorter), summary_of(longer)));
  }
}

std::vector<std::string> fuzzed_languages() {
  std::vector<std::string> names;
  for (const Language& language : builtin_registry().languages) {
    try {
      names.push_back(kit_for(language.name).language);
    } catch (const Trouble&) {
      continue;  // A language can have engines before it has a generator.
    }
  }
  return names;
}

}  // namespace burdiff::props
