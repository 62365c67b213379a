// How a run ended, in terms that are the same for every language.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "engines/interface/source.h"

namespace burdiff {

enum class Status : std::uint8_t {
  halted,
  trapped,
  out_of_fuel,
  rejected,
  limit,
  // The last two befall an engine, not a program. Only the harness reports them.
  crashed,
  timed_out,
};

std::string_view name_of(Status status);
std::optional<Status> status_named(std::string_view name);

/// The exit code with which `bur`, and any external engine, reports a status.
int exit_code_of(Status status);
std::optional<Status> status_of_exit_code(int code);

/// One part of the final state, such as a stack or a count. Engines are compared on the facts that both
/// report. Doubles are compared by their bits, except that all NaNs are one value.
struct Fact {
  std::string name;
  std::variant<std::uint64_t, std::vector<double>, std::string> value;
};

/// What Outcome::cause is for a `limit`.
namespace limit_cause {
inline constexpr const char* kMemory = "memory";
inline constexpr const char* kOutput = "output";
inline constexpr const char* kTime = "time";
/// The engine lacks something that the program needs, and says so. The run is not compared.
inline constexpr const char* kUnsupported = "unsupported";
}  // namespace limit_cause

/// What Outcome::cause is for an engine that `crashed` in its build step, before the program ran.
inline constexpr const char* kBuildFailure = "build";

/// How an engine's process ended.
struct Exit {
  bool signalled = false;
  int code = 0;  ///< Or the signal.
  /// Whether the status follows from more than the convention of `bur`'s exit codes, which not all engines
  /// keep.
  bool certain = false;
};

/// What a run cost.
struct Usage {
  /// Processor time, without the building.
  double seconds = 0;
  /// The most memory that was resident.
  std::uint64_t peak_bytes = 0;
  /// Processor time for compiling the program. It is 0 if an earlier run has done that.
  double build_seconds = 0;
};

struct Outcome {
  Status status = Status::halted;
  /// trapped: the kind of trap, which is compared. limit: "memory", "output" or "stack".
  std::string cause;
  /// trapped: where, which is compared. At the output limit a reference engine gives the place of the
  /// print that was refused, which is how the harness finds the line that printed a byte.
  Position position;
  /// Words for a person, never compared.
  std::string message;
  /// Only when halted.
  std::vector<Fact> state;
  /// Bit i is set if pass i of the engine changed this program.
  std::uint32_t passes_fired = 0;
  /// Filled in by the harness, from the console.
  std::string output;
  bool wanted_more_input = false;

  /// Filled in by the harness, for an engine that is a process or took one down.
  std::optional<Exit> exit;
  std::string errors;  ///< The end of standard error.
  /// How many programs a server's process had answered before this one.
  std::uint64_t earlier_requests = 0;
  /// Only for a run that is timed.
  Usage usage = {};
};

}  // namespace burdiff
