#include "fuzz/oracle/lineup.h"

#include <fmt/core.h>

#include <map>
#include <sstream>

#include "engines/ccompiler/module.h"
#include "engines/external/invocation.h"
#include "engines/process/command.h"

namespace burdiff {
namespace {

bool has_pass(const EngineKind& kind, std::string_view name) {
  return std::any_of(kind.passes.begin(), kind.passes.end(),
                     [&](const Pass& pass) { return pass.name == name; });
}

Contender external_contender(const std::string& definition, const std::vector<const EngineKind*>& builtins) {
  const std::size_t equals = definition.find('=');
  const std::string name = definition.substr(0, equals);
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '-' || c == '.';
  };
  if (equals == std::string::npos || name.empty() || !std::all_of(name.begin(), name.end(), is_plain) ||
      split_words(definition.substr(equals + 1)).empty()) {
    throw Trouble(
        fmt::format("--engine takes NAME=COMMAND, with a NAME of letters, digits, '_', '-' and '.', not '{}'",
                    escape(definition)));
  }
  for (const EngineKind* kind : builtins) {
    if (kind->name == name)
      throw Trouble(fmt::format("--engine: '{}' is the name of a built-in engine", name));
  }
  Contender contender{.name = name, .command = definition.substr(equals + 1)};
  const external::Invocation checked(contender.command);
  return contender;
}

void add_builtin(Lineup& lineup, const EngineKind& kind, std::istream& modifiers,
                 const Selection& selection) {
  Contender contender{.name = kind.name, .kind = &kind};
  if (kind.emits("c")) contender.options.compiler = selection.compiler;
  for (const std::string& pass : selection.disabled_passes) {
    if (has_pass(kind, pass)) contender.options.disabled_passes.push_back(pass);
  }
  int lowest = 0;
  int highest = kind.top_level();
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
  if (kind == nullptr) return name;
  std::string text = kind->top_level() > 0 ? fmt::format("{}:O{}", name, options.level) : name;
  if (options.compiler != ccompiler::kLibtcc) text += ":" + options.compiler;
  for (const std::string& pass : options.disabled_passes) text += ":no-" + pass;
  return text;
}

bool Contender::runs_commands() const { return kind == nullptr || options.compiler != ccompiler::kLibtcc; }

bool Contender::is_server() const { return kind == nullptr && external::Invocation(command).is_server(); }

Lineup select_lineup(const Registry& registry, const Language& language, const Selection& selection) {
  const std::vector<const EngineKind*> builtins = registry.engines_of(language.name);
  for (const std::string& pass : selection.disabled_passes) {
    if (std::none_of(registry.engines.begin(), registry.engines.end(),
                     [&](const auto& kind) { return has_pass(kind, pass); })) {
      throw Trouble(
          fmt::format("--disable-pass: no engine has a pass '{}'; `bur --passes` lists them", escape(pass)));
    }
  }
  std::vector<std::string> wanted = selection.engines;
  if (wanted.empty()) {
    for (const EngineKind* kind : builtins) wanted.push_back(kind->name);
  }
  std::map<std::string, Contender> externals;
  for (const std::string& definition : selection.externals) {
    const Contender contender = external_contender(definition, builtins);
    if (!externals.emplace(contender.name, contender).second) {
      throw Trouble(fmt::format("--engine: two engines are named '{}'", contender.name));
    }
    // One that is given is meant to be tested, whether or not the list names it.
    wanted.push_back(contender.name);
  }
  Lineup lineup;
  for (const std::string& text : wanted) {
    if (const auto external = externals.find(text); external != externals.end()) {
      lineup.push_back(external->second);
      continue;
    }
    std::istringstream words(text);
    std::string name;
    std::getline(words, name, ':');
    add_builtin(lineup, registry.engine(language.name, name), words, selection);
  }
  std::map<std::string, int> seen;
  std::erase_if(lineup, [&](const Contender& contender) { return seen[contender.label()]++ > 0; });
  return lineup;
}

Selection selection_of(const Lineup& lineup) {
  Selection selection{.engines = labels_of(lineup)};
  for (const Contender& contender : lineup) {
    if (contender.kind == nullptr) selection.externals.push_back(contender.name + "=" + contender.command);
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
