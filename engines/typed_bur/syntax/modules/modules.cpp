// Where modules and embedded files come from: beside the program, and then the standard library.
#include <algorithm>

#include "engines/interface/trouble.h"
#include "engines/typed_bur/syntax/modules/scope.h"

namespace burdiff::typed_bur {

Scope& Scopes::load_program(const Source& source) {
  // A program that was never a file has nothing beside it.
  if (std::error_code ignored; std::filesystem::exists(source.name, ignored))
    folder_ = std::filesystem::path(source.name).parent_path();
  return load(std::filesystem::path(source.name).filename().string(),
              texts_.emplace_back(read_forms(source)));
}

/// It is known before it is read, so modules may import one another.
Scope& Scopes::load(const std::string& key, const Forms& forms) {
  Scope& scope = scopes_.emplace_back();
  modules_[key] = &scope;
  if (has_first_typing && !key.starts_with('/')) {
    const std::string first = std::string("/") + kFirstTyping;
    scope.opened.push_back(modules_.contains(first) ? modules_[first]
                                                    : &load(first, *library_module(kFirstTyping)));
  }
  ++loading_;
  declare(scope, forms);
  --loading_;
  return scope;
}

/// Its path from the program's folder, or "".
std::string Scopes::file_of_module(const Form& name) const {
  if (is_in_library(name) || !folder_) return "";
  for (const std::string& stem : {name.text, "std/" + name.text, name.text + "/prelude"}) {
    for (const char* extension : {".bur", ".finw"}) {
      const std::filesystem::path path = *folder_ / (stem + extension);
      // A program called vec.bur may use the library's vec.
      if (std::error_code ignored; std::filesystem::is_regular_file(path, ignored) &&
                                   !std::filesystem::equivalent(path, name.source->name, ignored))
        return stem + extension;
    }
  }
  return "";
}

Scope& Scopes::import(const Form& name) {
  constexpr int kDeepestImport = 200;
  if (name.text.find_first_of(std::string_view("/\\\0", 3)) != std::string::npos || name.text == "..")
    fault(name, "a module's name cannot be a path");
  const std::string file = file_of_module(name);
  const std::string key = file.empty() ? "/" + name.text : file;
  if (const auto known = modules_.find(key); known != modules_.end()) return *known->second;
  if (loading_ > kDeepestImport) fault(name, "imports nest more than 200 deep");
  if (file.empty()) {
    if (const Forms* forms = library_module(name.text)) return load(key, *forms);
    fault(name,
          "there is no module " + quoted_name(name.text) + " beside the program or in the standard library");
  }
  try {
    sources_.push_back(load_source(folder_.value_or("") / file));
  } catch (const Trouble& trouble) {
    fault(name, trouble.what());
  }
  companions[file] = sources_.back().text;
  return load(key, texts_.emplace_back(read_forms(sources_.back())));
}

std::string Scopes::embed(const Form& path) {
  const std::filesystem::path relative =
      std::filesystem::path(require(path, Form::Kind::string).meaning).lexically_normal();
  if (std::error_code ignored; !folder_ || !std::filesystem::is_regular_file(*folder_ / relative, ignored))
    fault(path, "there is no file " + quoted_name(path.meaning) + " beside the program");
  try {
    std::string bytes = read_file(*folder_ / relative, 0x10000);
    if (relative.is_relative()) companions[relative.string()] = bytes;
    return bytes;
  } catch (const Trouble& trouble) {
    fault(path, trouble.what());
  }
}

}  // namespace burdiff::typed_bur
