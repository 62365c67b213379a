// Files that are either whole or absent. Everything here throws Trouble, also for a full disk.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

#include "engines/process/interrupt.h"

namespace burdiff {

/// A private folder under $TMPDIR, removed with all that it holds, also after Ctrl-C.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  InterruptGuard guard_;
  std::filesystem::path path_;
};

void make_folders(const std::filesystem::path& path);

void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Writes each file by its path from a folder, and returns that folder. It is `folder` itself, unless paths
/// begin with "..": then it lies so far within that nothing is written outside.
std::filesystem::path write_files(const std::filesystem::path& folder,
                                  const std::map<std::string, std::string>& files);

/// Whenever the process or the machine stops, `path` holds either its old bytes or all of the new.
void write_file_atomically(const std::filesystem::path& path, std::string_view bytes);

/// As write_file_atomically, for a file that the user named: it makes the folders above it, and writes
/// straight into a device, a pipe or the target of a link.
void write_result_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace burdiff
