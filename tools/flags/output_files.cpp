#include "tools/flags/output_files.h"

#include <fmt/format.h>
#include <unistd.h>

#include <fstream>

#include "engines/interface/text.h"
#include "engines/interface/trouble.h"

namespace burdiff {

namespace {

/// Finds out before the work what would otherwise show only after it.
void check_writable(std::string_view flag, const std::filesystem::path& path) {
  std::error_code ignored;
  std::filesystem::path nearest = std::filesystem::absolute(path, ignored);
  const bool exists = std::filesystem::exists(nearest, ignored);
  while (!std::filesystem::exists(nearest, ignored) && nearest.has_relative_path())
    nearest = nearest.parent_path();
  const bool is_replaced =
      exists && std::filesystem::is_regular_file(std::filesystem::symlink_status(nearest, ignored)) &&
      access(nearest.parent_path().c_str(), W_OK) == 0;
  int cause = 0;
  if (std::filesystem::is_directory(nearest, ignored) == exists) {
    cause = exists ? EISDIR : ENOTDIR;
  } else if (!is_replaced && access(nearest.c_str(), W_OK) != 0) {
    cause = errno;
  }
  if (cause != 0)
    throw Trouble(fmt::format("{}: cannot write {}: {}", flag, escape(path.string()),
                              std::generic_category().message(cause)));
}

}  // namespace

void check_output(std::string_view flag, const std::filesystem::path& path, std::string_view kind,
                  const std::function<bool(std::string_view content)>& is_of_kind) {
  constexpr std::size_t kMostBytes = 64 << 20;
  if (!path.empty()) check_writable(flag, path);
  std::error_code ignored;
  // /dev/stdout is a link to whatever the shell opened.
  if (!std::filesystem::is_regular_file(path, ignored) || path.string().starts_with("/dev/std") ||
      path.string().starts_with("/dev/fd/"))
    return;
  std::string content(std::min<std::uintmax_t>(std::filesystem::file_size(path, ignored), kMostBytes), '\0');
  if (content.empty()) return;
  std::ifstream(path, std::ios::binary).read(content.data(), std::ssize(content));
  if (!is_of_kind(content))
    throw Trouble(fmt::format("{} would destroy {}, which is not {}; name another file, or remove that one",
                              flag, escape(path.string()), kind));
}

void check_junit_output(const std::filesystem::path& path) {
  check_output("--junit", path, "JUnit XML", [](std::string_view content) {
    return content.starts_with('<') && content.substr(0, 200).find("<testsuite") != std::string_view::npos;
  });
}

void check_html_output(const std::filesystem::path& path) {
  check_output("--html", path, "a report of burdiff's", [](std::string_view content) {
    return content.starts_with("<!DOCTYPE html>") && content.find("<title>burdiff") != std::string_view::npos;
  });
}

}  // namespace burdiff
