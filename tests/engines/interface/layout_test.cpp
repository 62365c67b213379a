#include <fstream>

#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

namespace fs = std::filesystem;

/// Pairs of a source file under `folder` and a header of ours that it includes, both from the root.
std::vector<std::pair<std::string, std::string>> includes_under(const std::string& folder) {
  std::vector<std::pair<std::string, std::string>> includes;
  for (const auto& entry : fs::recursive_directory_iterator(fs::path(BURDIFF_SOURCE_DIR) / folder)) {
    std::ifstream file(entry.path());
    for (std::string line; entry.is_regular_file() && std::getline(file, line);) {
      if (line.starts_with("#include \""))
        includes.emplace_back(entry.path().lexically_relative(BURDIFF_SOURCE_DIR), line.substr(10));
    }
  }
  EXPECT_FALSE(includes.empty());
  return includes;
}

/// The first `count` folders of a path, or "" if it has fewer.
std::string folders_of(const std::string& path, int count) {
  std::size_t end = 0;
  while (count-- > 0 && (end = path.find('/', end) + 1) != 0) {
  }
  return path.substr(0, end);
}

TEST(Layout, NoEngineIncludesAnotherEnginesHeader) {
  for (const auto& [file, header] : includes_under("engines")) {
    EXPECT_THAT(header, Not(HasSubstr(".."))) << file;
    if (folders_of(file, 2).empty() || !header.starts_with("engines/") || folders_of(header, 3).empty())
      continue;
    const bool own = folders_of(header, 3) == folders_of(file, 3);
    const bool front_end = header.starts_with(folders_of(file, 2) + "syntax/");
    EXPECT_TRUE(own || front_end) << file << " includes " << header;
  }
}

TEST(Layout, DependenciesPointFromToolsToFuzzToEngines) {
  for (const auto& [file, header] : includes_under("engines"))
    EXPECT_FALSE(header.starts_with("fuzz/") || header.starts_with("tools/")) << file;
  for (const auto& [file, header] : includes_under("fuzz"))
    EXPECT_FALSE(header.starts_with("tools/")) << file;
}

}  // namespace
}  // namespace burdiff::testing
