#include "tools/burdiff/program_list.h"

#include <fmt/format.h>

#include <set>

namespace burdiff {
namespace {

namespace fs = std::filesystem;

ListedProgram unreadable(const fs::path& path, const std::string& cause) {
  return {path.string(), fmt::format("{}: {}", escape(path.string()), cause)};
}

/// Linked folders come last, so that a folder which is also here by its own name is listed under that.
std::vector<ListedProgram> programs_under(const Registry& registry, const fs::path& root) {
  std::vector<ListedProgram> programs;
  std::set<fs::path> visited;
  std::set<std::pair<bool, fs::path>> waiting{{false, root}};
  while (!waiting.empty()) {
    const auto [linked, folder] = waiting.extract(waiting.begin()).value();
    std::error_code error;
    if (!visited.insert(fs::weakly_canonical(folder, error)).second) continue;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
      std::error_code broken;
      const fs::file_status status = entry->status(broken);
      if (fs::is_directory(status)) {
        waiting.emplace(linked || entry->is_symlink(broken), entry->path());
      } else if (registry.knows_extension(entry->path().extension().string())) {
        programs.push_back(
            fs::is_regular_file(status)
                ? ListedProgram{entry->path().string()}
                : unreadable(entry->path(), broken ? broken.message() : "it is not a regular file"));
      }
    }
    if (error) programs.push_back(unreadable(folder, "cannot read this folder: " + error.message()));
  }
  std::sort(programs.begin(), programs.end(),
            [](const ListedProgram& a, const ListedProgram& b) { return a.path < b.path; });
  return programs;
}

}  // namespace

std::vector<ListedProgram> list_programs(const Registry& registry, const std::vector<std::string>& paths) {
  std::vector<ListedProgram> programs;
  for (const std::string& path : paths) {
    std::error_code ignored;
    if (!fs::is_directory(path, ignored)) {
      programs.push_back({path});
      continue;
    }
    const std::vector<ListedProgram> found = programs_under(registry, path);
    if (found.empty()) throw Trouble(escape(path) + ": this folder holds no programs");
    programs.insert(programs.end(), found.begin(), found.end());
  }
  return programs;
}

}  // namespace burdiff
