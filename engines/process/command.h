// Other programs, run within limits and never through a shell.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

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
  /// Empty: ours.
  std::filesystem::path working_folder;
};

struct Completion {
  enum class End : std::uint8_t { exited, signalled, timed_out, flooded, out_of_memory };
  End end = End::exited;
  int code = 0;  ///< The exit code, or the signal.
  std::string output;
  std::string errors;  ///< The start of standard error.

  [[nodiscard]] bool succeeded() const { return end == End::exited && code == 0; }
  /// "exited with code 7", "was killed by SIGSEGV", ...
  [[nodiscard]] std::string describe() const;
};

/// Runs a command in a process group of its own, which is killed on the way out.
/// Throws Trouble if it cannot be started, and Interrupted.
Completion run_command(const Command& command);

/// Splits at white space, heeding quotes and backslashes as a shell does, and expanding nothing.
std::vector<std::string> split_words(std::string_view text);

/// A word as it must be typed to reach a command unchanged.
std::string shell_quote(std::string_view word);

/// Whether a program of this name is on $PATH, or at this path.
bool command_exists(const std::string& name);

/// The memory that a process and its descendants hold.
std::uint64_t resident_bytes(int ancestor);

/// "SIGSEGV"
std::string signal_name(int signal);

}  // namespace burdiff
