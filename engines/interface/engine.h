// The one interface behind which every engine sits: program + seed + fuel + limits -> outcome.
#pragma once

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engines/interface/console.h"
#include "engines/interface/language.h"
#include "engines/interface/outcome.h"
#include "engines/interface/trouble.h"

namespace burdiff {

/// More fuel than any run can spend.
inline constexpr std::uint64_t kUnlimitedFuel = std::numeric_limits<std::uint64_t>::max();

struct Limits {
  /// What the program's stacks, frames and values may take. Engines count it themselves, roughly.
  std::uint64_t memory_bytes = std::uint64_t{256} << 20;
  /// Enforced by the console.
  std::uint64_t output_bytes = std::uint64_t{16} << 20;
  /// Enforced by the harness.
  double seconds = 10;
};

struct Request {
  std::uint64_t seed = 0;
  std::uint64_t fuel = kUnlimitedFuel;
  /// The user gave --stdin. It matters only to a language that reads all input before it starts.
  bool with_input = false;
  Limits limits;
  /// If not, and the fuel has no end, an engine may leave out of the final state whatever it would cost time
  /// to know, such as the counts of calls and coins.
  bool wants_counts = true;
  /// How an engine that reads the source for itself is to get it.
  Encoding encoding = Encoding::utf8;
  /// An engine that is a server is to exit after this run, and a crash or a leak that it then shows counts.
  bool ends_process = false;
  /// The run is a measurement. An engine that starts processes is to report Outcome::usage, and to keep what
  /// it has built, since the same run will be asked for again.
  bool is_timed = false;
};

struct EngineOptions {
  int level = 2;
  std::vector<std::string> disabled_passes;
  /// For engines that compile C: "libtcc", a command, or empty for the system's compiler.
  std::string compiler = "libtcc";
  /// If set, an engine that can trace gives it the trace, a piece at a time.
  std::function<void(std::string_view)> trace;
};

/// A named optimisation that can be switched off by itself.
struct Pass {
  std::string name;
  int level = 1;  ///< The lowest level at which it runs.
  std::string summary;
  /// It acts only on a request that wants no counts. Where it fires, the harness makes such a run too.
  bool needs_no_counts = false;

  [[nodiscard]] bool enabled(const EngineOptions& options) const {
    const auto& off = options.disabled_passes;
    return options.level >= level && std::find(off.begin(), off.end(), name) == off.end();
  }
};

/// An engine object serves many runs, one at a time, and no run may affect a later one. Each Program that
/// it gets was made by its own language's parser. Every method may throw Trouble.
class Engine {
 public:
  virtual ~Engine() = default;

  virtual Outcome run(const Program& program, const Request& request, Console& console) = 0;

  /// Announces programs that are about to be run, for an engine that compiles many at once more cheaply.
  /// They stay alive until the next call, which may announce none.
  virtual void prepare(std::span<const Program* const> /*programs*/) {}

  /// The program in one of EngineKind::forms.
  virtual std::string emit(const Program& /*program*/, std::string_view /*form*/,
                           const Request& /*request*/) {
    throw Trouble("this engine emits nothing");
  }

  /// Writes a stand-alone executable, which by default runs as `request` says.
  virtual void build(const Program& /*program*/, const Request& /*request*/,
                     const std::filesystem::path& /*executable*/) {
    throw Trouble("this engine builds no executables");
  }

  /// What the optimiser made of each recursive function, or why it could not, a line each.
  virtual std::string explain(const Program& /*program*/) { throw Trouble("this engine has no optimiser"); }
};

/// What is special about an engine that runs in processes of its own. It keeps to its own time limit, and
/// parses the source for itself, so it also gets what our front end rejects.
struct ProcessTraits {
  /// What --engine takes to add it.
  std::string definition;
  /// One process serves many runs.
  bool is_server = false;
  /// Its command does not name the program, and so gets `bur`'s flags.
  bool takes_flags = false;
  /// Set if it has levels of its own. If not, its name alone stands for all its passes, and O0 for none.
  std::optional<int> top_level;
  /// When one of these changes, it is another build of the engine.
  std::vector<std::filesystem::path> files;
};

/// What the registry knows of an engine.
struct EngineKind {
  std::string language;
  std::string name;
  std::function<std::unique_ptr<Engine>(const EngineOptions&)> create;
  /// In the order in which they build on one another. The highest level among them is the engine's highest.
  std::vector<Pass> passes;
  /// What --emit can ask of it. An engine that emits "c" heeds EngineOptions::compiler and can build.
  std::vector<std::string> forms;
  bool traces = false;
  std::optional<ProcessTraits> process = std::nullopt;

  [[nodiscard]] int top_level() const {
    int level = process ? process->top_level.value_or(0) : 0;
    for (const Pass& pass : passes) level = std::max(level, pass.level);
    return level;
  }

  [[nodiscard]] bool emits(std::string_view form) const {
    return std::find(forms.begin(), forms.end(), form) != forms.end();
  }
};

/// Runs a program on a console in memory. The outcome includes the output.
inline Outcome run_captured(Engine& engine, const Program& program, const Request& request,
                            std::string_view input = {}) {
  MemoryConsole console(input, request.limits.output_bytes);
  Outcome outcome = engine.run(program, request, console);
  outcome.output = console.take_output();
  outcome.wanted_more_input = console.starved();
  return outcome;
}

}  // namespace burdiff
