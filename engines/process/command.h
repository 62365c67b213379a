// Other programs, run within limits and never through a shell.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engines/process/child.h"
#include "engines/process/error_log.h"

namespace burdiff {

struct Command {
  std::vector<std::string> words;
  std::string input;
  double seconds = 60;
  std::uint64_t output_bytes = 1 << 20;
  /// Resident memory, of the command and its descendants together.
  std::uint64_t memory_bytes = std::uint64_t{4} << 30;
  /// The command's $TMPDIR, so that what it leaves when killed can be removed. Empty: ours.
  std::filesystem::path temporary_folder;
  /// If this is empty, the command runs in our own working folder.
  std::filesystem::path working_folder;
};

struct Completion {
  enum class End : std::uint8_t { exited, signalled, timed_out, flooded, out_of_memory, answered };
  End end = End::exited;
  int code = 0;  ///< The exit code, or the signal.
  std::string output;
  std::string errors;  ///< The start of standard error.
  ErrorLog log;
  /// Only if run_command saw it exit.
  Usage usage;

  [[nodiscard]] bool succeeded() const { return end == End::exited && code == 0; }
  /// "exited with code 7", "was killed by SIGSEGV", ...
  [[nodiscard]] std::string describe() const;
};

/// Runs a command, which is killed with its descendants on the way out.
/// Throws Trouble if it cannot be started, and Interrupted.
Completion run_command(const Command& command);

/// For a child that stays: what to send it, and how to tell that its answer is whole.
struct Dialogue {
  int input = -1;  ///< A pipe that does not block, and whose other end we hold too.
  std::string_view request;
  std::function<bool(std::string_view output)> is_answered;
};

/// Collects what a child writes until it ends, answers, or passes one of `command`'s limits.
Completion supervise(const Command& command, const Child& child, Descriptor& output, Descriptor& errors,
                     const Dialogue& dialogue = {});

/// Splits at white space, heeding quotes and backslashes as a shell does, and expanding nothing.
std::vector<std::string> split_words(std::string_view text);

/// A word as it must be typed to reach a command unchanged.
std::string shell_quote(std::string_view word);

/// The program of this name on $PATH, or at this path.
std::optional<std::filesystem::path> find_command(const std::string& name);
inline bool command_exists(const std::string& name) { return find_command(name).has_value(); }

/// "exited with code 7", "was killed by SIGSEGV"
std::string describe_exit(const Exit& exit);

/// "SIGSEGV"
std::string signal_name(int signal);

}  // namespace burdiff
