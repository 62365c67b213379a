#pragma once

#include <string_view>
#include <vector>

#include "engines/interface/engine.h"

namespace burdiff {

/// The languages and engines that a command knows. Look-ups throw Trouble that lists the choices.
struct Registry {
  /// The first is the default.
  std::vector<Language> languages;
  /// The first of each language is its reference: plain, with no optimiser.
  std::vector<EngineKind> engines;

  [[nodiscard]] const Language& language(std::string_view name) const;
  /// By the file's extension and, where languages share it or none has it, by its text.
  [[nodiscard]] const Language& language_of(const Source& source) const;
  [[nodiscard]] bool knows_extension(std::string_view extension) const;

  [[nodiscard]] std::vector<const EngineKind*> engines_of(std::string_view language) const;
  [[nodiscard]] const EngineKind& engine(std::string_view language, std::string_view name) const;
};

/// Everything that ships with burdiff.
Registry builtin_registry();

}  // namespace burdiff
