// Another program, started without a shell, which never outlives its owner.
#pragma once

#include <sys/types.h>

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "engines/interface/outcome.h"
#include "engines/process/descriptor.h"

namespace burdiff {

struct Pipe {
  Pipe();
  Descriptor read;
  Descriptor write;
};

class Child {
 public:
  /// `streams` become its standard input, output and error. An empty folder means ours. Throws Trouble, which
  /// names the cause, if it cannot be started.
  Child(const std::vector<std::string>& words, const std::array<int, 3>& streams,
        const std::filesystem::path& temporary_folder, const std::filesystem::path& working_folder);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  /// Kills it, with all its descendants.
  ~Child() { stop(); }  // NOLINT(bugprone-exception-escape): its format strings are constant

  /// How the process ended, or nothing while it still runs.
  [[nodiscard]] std::optional<Exit> exit() const;
  /// What it has used since it started, with its descendants.
  [[nodiscard]] Usage usage() const;
  [[nodiscard]] pid_t process() const { return process_; }

 private:
  void stop() const;

  pid_t process_ = 0;
};

/// The processor time of a live process, and the most memory that it has held.
Usage usage_of(pid_t process);

/// The processor time of those of our children that have ended and been waited for.
double seconds_of_children();

/// The memory that a process and its descendants hold.
std::uint64_t resident_bytes(pid_t ancestor);

}  // namespace burdiff
