#pragma once

#include <optional>
#include <span>
#include <string>

#include "engines/interface/engine.h"
#include "engines/registry.h"

namespace burdiff {

struct BurOptions {
  std::string file;
  /// A program given on the command line, in place of a file.
  std::optional<std::string> code;
  std::string language;
  std::string engine;
  EngineOptions engine_options{.compiler = ""};
  Request request{.limits = {.memory_bytes = std::uint64_t{1} << 30, .output_bytes = UINT64_MAX}};
  std::string form;
  std::string executable;
  bool shell = false;
  bool exit_state = false;
  bool serve = false;
  bool trace = false;
  bool test = false;
  bool explain = false;
  bool list_passes = false;
};

/// Nothing if there is nothing more to do. Throws Trouble.
std::optional<BurOptions> read_bur_options(std::span<char* const> arguments, const Registry& registry);

}  // namespace burdiff
