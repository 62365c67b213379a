#include "engines/registry.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace burdiff {
namespace {

bool has_extension(const Language& language, std::string_view extension) {
  return std::count(language.extensions.begin(), language.extensions.end(), extension) > 0;
}

}  // namespace

const Language& Registry::language(std::string_view name) const {
  std::vector<std::string_view> names;
  for (const Language& language : languages) {
    if (language.name == name) return language;
    names.push_back(language.name);
  }
  throw Trouble(
      fmt::format("there is no language '{}'; choose from {}", escape(name), fmt::join(names, ", ")));
}

const Language& Registry::language_of(const Source& source) const {
  std::string extension = std::filesystem::path(source.name).extension().string();
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (!knows_extension(extension)) extension = languages.front().extensions.front();
  const Language* chosen = nullptr;
  for (const Language& language : languages) {
    if (!has_extension(language, extension)) continue;
    if (chosen == nullptr || (language.claims && language.claims(source.text))) chosen = &language;
  }
  return *chosen;
}

bool Registry::knows_extension(std::string_view extension) const {
  return std::any_of(languages.begin(), languages.end(),
                     [&](const Language& language) { return has_extension(language, extension); });
}

std::vector<const EngineKind*> Registry::engines_of(std::string_view language) const {
  std::vector<const EngineKind*> kinds;
  for (const EngineKind& kind : engines) {
    if (kind.language == language) kinds.push_back(&kind);
  }
  return kinds;
}

const EngineKind& Registry::engine(std::string_view language, std::string_view name) const {
  std::vector<std::string_view> names;
  for (const EngineKind* kind : engines_of(language)) {
    if (kind->name == name) return *kind;
    names.push_back(kind->name);
  }
  throw Trouble(fmt::format("{} has no engine '{}'; its engines are {}", language, escape(name),
                            fmt::join(names, ", ")));
}

}  // namespace burdiff
