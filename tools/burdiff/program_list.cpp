#include "tools/burdiff/program_list.h"

#include <fmt/format.h>

#include <set>

namespace burdiff {
namespace {

namespace fs = std::filesystem;

ListedProgram unreadable(const fs::path& path, const std::string& cause) {
  return {path.string(), fmt::format("{}: {}", escape(path.string()), cause)};
}

/// Drops the files that are no programs by themselves, and that a program among them imports.
void drop_modules(const Registry& registry, std::vector<ListedProgram>& programs) {
  std::set<fs::path> imported;
  std::set<fs::path> whole;
  std::error_code ignored;
  for (const ListedProgram& listed : programs) {
    const fs::path path = listed.path;
    if (!fs::is_regular_file(path, ignored) || fs::file_size(path, ignored) > (1 << 20)) continue;
    try {
      const Source source = load_source(path);
      const Language& language = registry.language_of(source);
      if (language.name != "typed-bur") continue;  // The others have no modules.
      const std::unique_ptr<Program> program = language.parse(source);
      whole.insert(fs::weakly_canonical(path, ignored));
      for (const auto& [name, bytes] : program->companions)
        imported.insert(fs::weakly_canonical(path.parent_path() / name, ignored));
    } catch (const std::runtime_error&) {
      // Checking it will say what is wrong, unless it is a module.
    }
  }
  std::erase_if(programs, [&](const ListedProgram& listed) {
    const fs::path path = fs::weakly_canonical(listed.path, ignored);
    return imported.contains(path) && !whole.contains(path);
  });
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
  drop_modules(registry, programs);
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
