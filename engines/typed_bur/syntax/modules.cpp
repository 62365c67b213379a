// Where modules come from: beside the program, and then the standard library.
#include <algorithm>

#include "engines/interface/trouble.h"
#include "engines/typed_bur/syntax/scope.h"

namespace burdiff::typed_bur {
namespace {

struct LibraryModule {
  LibraryModule(const char* module_name, const char* text)
      : name(module_name), source{name + " (standard library)", text} {}

  std::string name;
  Source source;
  Forms forms = read_forms(source);
};

const std::array<LibraryModule, 4>& library() {
  static const std::array<LibraryModule, 4> modules{
      LibraryModule("core",
#include "library/core.bur.inc"
                    ),
      LibraryModule("varvara",
#include "library/varvara.bur.inc"
                    ),
      LibraryModule("std",
#include "library/std.bur.inc"
                    ),
      LibraryModule("vec",
#include "library/vec.bur.inc"
                    ),
  };
  return modules;
}

std::string key_of(const std::filesystem::path& path) { return path.filename().string(); }

/// Empty if there is none. A program that was never a file has nothing beside it.
std::filesystem::path file_beside(const Form& name) {
  if (is_in_library(name) || name.source->name.empty()) return {};
  for (const char* extension : {".bur", ".finw"}) {
    std::filesystem::path path =
        std::filesystem::path(name.source->name).replace_filename(name.text + extension);
    if (std::error_code ignored; std::filesystem::is_regular_file(path, ignored)) return path;
  }
  return {};
}

}  // namespace

bool is_in_library(const Form& form) {
  return std::any_of(library().begin(), library().end(),
                     [&](const LibraryModule& module) { return &module.source == form.source; });
}

Scope& Scopes::load_program(const Source& source) {
  return load(key_of(source.name), texts_.emplace_back(read_forms(source)));
}

Scope& Scopes::load(const std::string& key, const Forms& forms) {
  Scope& scope = scopes_.emplace_back();
  loading_.push_back(key);
  declare(scope, forms);
  loading_.pop_back();
  modules_[key] = &scope;
  return scope;
}

Scope& Scopes::import(const Form& name) {
  constexpr std::size_t kDeepestImport = 200;
  if (name.text.find_first_of(std::string_view("/\\\0", 3)) != std::string::npos)
    fault(name, "a module's name cannot be a path");
  const std::filesystem::path path = file_beside(name);
  const auto built_in = std::find_if(library().begin(), library().end(),
                                     [&](const LibraryModule& module) { return module.name == name.text; });
  // A program called vec.bur may use the library's vec.
  if (built_in != library().end() && (path.empty() || path == name.source->name)) {
    const std::string key = "/" + name.text;
    return modules_.contains(key) ? *modules_[key] : load(key, built_in->forms);
  }
  if (path.empty())
    fault(name,
          "there is no module " + quoted_name(name.text) + " beside the program or in the standard library");
  const std::string key = key_of(path);
  if (modules_.contains(key)) return *modules_[key];
  std::string cycle;
  for (auto module = std::find(loading_.begin(), loading_.end(), key); module != loading_.end(); ++module)
    cycle += escape(*module) + " -> ";
  if (!cycle.empty()) fault(name, "the imports form a cycle: " + cycle + escape(key));
  if (loading_.size() > kDeepestImport) fault(name, "imports nest more than 200 deep");
  try {
    sources_.push_back(load_source(path));
  } catch (const Trouble& trouble) {
    fault(name, trouble.what());
  }
  companions[key] = sources_.back().text;
  return load(key, texts_.emplace_back(read_forms(sources_.back())));
}

}  // namespace burdiff::typed_bur
