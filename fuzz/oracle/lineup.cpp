#include "fuzz/oracle/lineup.h"

#include <fmt/core.h>

#include <map>
#include <sstream>

#include "engines/ccompiler/module.h"
#include "engines/external/engine.h"

namespace burdiff {
namespace {

bool has_pass(const EngineKind& kind, std::string_view name) {
  return std::any_of(kind.passes.begin(), kind.passes.end(),
                     [&](const Pass& pass) { return pass.name == name; });
}

/// An engine that declares passes but no levels is named as if it had neither.
bool hides_top_level(const EngineKind& kind) { return kind.process && !kind.process->top_level; }

void add_contenders(Lineup& lineup, const EngineKind& kind, std::istream& modifiers,
                    const Selection& selection) {
  Contender contender{.name = kind.name, .kind = &kind};
  if (kind.emits("c")) contender.options.compiler = selection.compiler;
  for (const std::string& pass : selection.disabled_passes) {
    if (has_pass(kind, pass)) contender.options.disabled_passes.push_back(pass);
  }
  int highest = kind.top_level();
  int lowest = hides_top_level(kind) ? highest : 0;
  for (std::string word; std::getline(modifiers, word, ':');) {
    if (word.size() == 2 && word[0] == 'O') {
      if (word[1] < '0' || word[1] > '2')
        throw Trouble("--engines: the levels are O0, O1 and O2, not " + escape(word));
      lowest = highest = std::min(word[1] - '0', kind.top_level());
    } else if (word.starts_with("no-") && has_pass(kind, word.substr(3))) {
      contender.options.disabled_passes.push_back(word.substr(3));
    } else if (kind.emits("c") && !word.empty() && !word.starts_with("no-")) {
      contender.options.compiler = word;
    } else {
      throw Trouble(
          fmt::format("--engines: '{}' is no level, pass or compiler of {}", escape(word), kind.name));
    }
  }
  for (contender.options.level = lowest; contender.options.level <= highest; ++contender.options.level) {
    lineup.push_back(contender);
  }
}

}  // namespace

std::string Contender::label() const {
  const bool shows_level = hides_top_level(*kind) ? options.level < kind->top_level() : kind->top_level() > 0;
  std::string text = shows_level ? fmt::format("{}:O{}", name, options.level) : name;
  if (options.compiler != ccompiler::kLibtcc) text += ":" + options.compiler;
  for (const std::string& pass : options.disabled_passes) text += ":no-" + pass;
  return text;
}

bool Contender::runs_commands() const { return is_process() || options.compiler != ccompiler::kLibtcc; }

Registry with_externals(Registry registry, const std::vector<std::string>& definitions) {
  for (const std::string& definition : definitions) {
    const external::Description description = external::describe(definition);
    for (const EngineKind& kind : registry.engines) {
      if (kind.name != description.name ||
          (!description.language.empty() && kind.language != description.language))
        continue;
      if (kind.process) throw Trouble(fmt::format("--engine: two engines are named '{}'", kind.name));
    }
    try {
      if (!description.language.empty()) (void)registry.language(description.language);
    } catch (const Trouble& trouble) {
      throw Trouble(fmt::format("{}: {}", escape(definition), trouble.what()));
    }
    for (const Language& language : registry.languages) {
      if (description.language.empty() || description.language == language.name)
        registry.engines.push_back(external::kind_of(description, language));
    }
  }
  return registry;
}

Lineup select_lineup(const Registry& registry, const Language& language, const Selection& selection) {
  const std::vector<const EngineKind*> kinds = registry.engines_of(language.name);
  for (const std::string& pass : selection.disabled_passes) {
    if (std::none_of(registry.engines.begin(), registry.engines.end(),
                     [&](const auto& kind) { return has_pass(kind, pass); })) {
      throw Trouble(
          fmt::format("--disable-pass: no engine has a pass '{}'; `bur --passes` lists them", escape(pass)));
    }
  }
  std::vector<std::string> wanted = selection.engines;
  for (const EngineKind* kind : kinds) {
    if (&registry.engine(language.name, kind->name) != kind)
      throw Trouble(fmt::format("--engine: '{}' is the name of a built-in engine", kind->name));
    const auto names_it = [&](const std::string& text) {
      return text.substr(0, text.find(':')) == kind->name;
    };
    // One that is given is meant to be tested, whether or not the list names it.
    const bool is_given =
        kind->process && std::ranges::count(selection.externals, kind->process->definition) > 0;
    if (is_given ? std::ranges::none_of(wanted, names_it) : selection.engines.empty() && !kind->process)
      wanted.push_back(kind->name);
  }
  Lineup lineup;
  for (const std::string& text : wanted) {
    std::istringstream words(text);
    std::string name;
    std::getline(words, name, ':');
    add_contenders(lineup, registry.engine(language.name, name), words, selection);
  }
  std::map<std::string, int> seen;
  std::erase_if(lineup, [&](const Contender& contender) { return seen[contender.label()]++ > 0; });
  return lineup;
}

Selection selection_of(const Lineup& lineup) {
  Selection selection{.engines = labels_of(lineup)};
  for (const Contender& contender : lineup) {
    const std::optional<ProcessTraits>& process = contender.kind->process;
    if (process && std::ranges::count(selection.externals, process->definition) == 0)
      selection.externals.push_back(process->definition);
  }
  return selection;
}

Contender reference_of(const Registry& registry, const Language& language) {
  const EngineKind* kind = registry.engines_of(language.name).front();
  return {.name = kind->name, .kind = kind, .options = {.level = 0}};
}

std::vector<std::string> labels_of(const Lineup& lineup) {
  std::vector<std::string> labels;
  labels.reserve(lineup.size());
  for (const Contender& contender : lineup) labels.push_back(contender.label());
  return labels;
}

}  // namespace burdiff
