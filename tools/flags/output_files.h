// An output flag replaces only an earlier output of its own kind, so that a slip on the command line loses
// nothing.
#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

namespace burdiff {

/// Throws Trouble if `path` is a regular file that holds something other than `kind`.
void check_output(std::string_view flag, const std::filesystem::path& path, std::string_view kind,
                  const std::function<bool(std::string_view content)>& is_of_kind);

void check_junit_output(const std::filesystem::path& path);
void check_html_output(const std::filesystem::path& path);

}  // namespace burdiff
