// Who takes part in a comparison.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engines/registry.h"

namespace burdiff {

/// An engine with its options settled.
struct Contender {
  std::string name;
  const EngineKind* kind = nullptr;
  EngineOptions options;

  /// "tree", "vm:O2", "c:O1:gcc:no-tail-calls": as --engines takes it.
  [[nodiscard]] std::string label() const;
  /// See ProcessTraits.
  [[nodiscard]] bool is_process() const { return kind->process.has_value(); }
  /// Whether it waits for other processes, whose time it limits by itself.
  [[nodiscard]] bool runs_commands() const;
  [[nodiscard]] bool is_server() const { return kind->process && kind->process->is_server; }
};

using Lineup = std::vector<Contender>;

/// A lineup as the command line states it, which holds for any language.
struct Selection {
  /// NAME[:O0|:O1|:O2][:COMPILER][:no-PASS]... A name without a level means every level. Empty means every
  /// engine of the language. The external ones always take part.
  std::vector<std::string> engines;
  /// NAME=COMMAND or FILE.toml. `with_externals` must have put them into the registry.
  std::vector<std::string> externals;
  std::vector<std::string> disabled_passes;
  std::string compiler = "libtcc";

  bool operator==(const Selection&) const = default;
};

/// The registry with these engines added, each for every language or for the one that it names. Workers share
/// the registry by its address, so this comes before any of them is started. Throws Trouble.
Registry with_externals(Registry registry, const std::vector<std::string>& definitions);

/// Throws Trouble.
Lineup select_lineup(const Registry& registry, const Language& language, const Selection& selection);

/// The selection that gives exactly this lineup.
Selection selection_of(const Lineup& lineup);

/// The language's plain engine.
Contender reference_of(const Registry& registry, const Language& language);

std::vector<std::string> labels_of(const Lineup& lineup);

}  // namespace burdiff
