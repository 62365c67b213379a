#include <dlfcn.h>
#include <fmt/core.h>

#include <algorithm>
#include <cfenv>
#include <cstdlib>
#include <cstring>

#include "engines/ccompiler/module.h"
#include "engines/interface/text.h"
#include "engines/interface/trouble.h"
#include "engines/process/command.h"
#include "engines/process/files.h"

namespace burdiff::ccompiler {
namespace {

constexpr double kCompileSeconds = 300;

std::vector<std::string> compiler_words(const std::string& compiler) {
  const char* variable = std::getenv("CC");
  std::vector<std::string> words = split_words(compiler.empty() && variable != nullptr ? variable : compiler);
  if (words.empty()) {
    for (const char* name : {"cc", "gcc", "clang"}) {
      if (command_exists(name)) return {name};
    }
    throw Trouble("no C compiler was found; install gcc or clang, or use --cc libtcc");
  }
  if (!command_exists(words[0])) {
    throw Trouble(
        fmt::format("the C compiler '{}' was not found; install it, or use --cc libtcc", escape(words[0])));
  }
  return words;
}

/// A launcher such as `nice -n 5` may come before the compiler, so the only safe place for a flag is the end.
/// There it would beat the user's own, so it is left out if they have chosen.
void add_default_flags(std::vector<std::string>& words) {
  const auto given = [&](std::string_view start) {
    return std::any_of(words.begin(), words.end(), [&](const auto& word) { return word.starts_with(start); });
  };
  if (!given("-O")) words.emplace_back("-O2");
  if (!given("-ffp-contract") && !given("-ffp-model") && !given("-ffast-math") && !given("-Ofast"))
    words.emplace_back("-ffp-contract=off");
  words.emplace_back("-pthread");
}

void compile(const std::string& compiler, const std::string& text, const TemporaryFolder& folder,
             const std::vector<std::string>& flags) {
  const std::filesystem::path file = folder.path() / "program.c";
  write_file(file, text);
  Command command{
      .words = compiler_words(compiler), .seconds = kCompileSeconds, .temporary_folder = folder.path()};
  add_default_flags(command.words);
  command.words.push_back(file.string());
  command.words.insert(command.words.end(), flags.begin(), flags.end());
  const Completion completion = run_command(command);
  if (completion.succeeded()) return;
  const std::string failure = fmt::format("the C compiler '{}' {}: {}", escape(command.words[0]),
                                          completion.describe(), escape(completion.errors.substr(0, 400)));
  const bool blames_text = completion.errors.find("program.c:") != std::string::npos &&
                           completion.errors.find("fatal error") == std::string::npos;
  if (completion.end == Completion::End::exited && blames_text) throw Refusal(failure);
  throw Trouble(failure);
}

/// Code that was linked with -Ofast turns on flush-to-zero as it loads, which would change the arithmetic of
/// every engine in this process. So the floating-point environment is put back.
void* open_library(const std::filesystem::path& path) {
  std::fenv_t environment;
  std::fegetenv(&environment);
  void* handle = dlopen(path.c_str(), RTLD_NOW);
  std::fesetenv(&environment);
  return handle;
}

class SharedObject final : public Module {
 public:
  explicit SharedObject(const std::filesystem::path& path) : handle_(open_library(path), dlclose) {
    if (!handle_)
      throw Trouble(fmt::format("cannot load compiled C (does $TMPDIR allow that?): {}", dlerror()));
  }

  [[nodiscard]] void* find(const std::string& name) const override {
    return dlsym(handle_.get(), name.c_str());
  }

 private:
  std::unique_ptr<void, int (*)(void*)> handle_;
};

}  // namespace

std::unique_ptr<Module> load_with_compiler(const std::string& compiler, const std::string& text,
                                           std::span<const Import> imports) {
  std::string pointers;
  for (const Import& import : imports) pointers += fmt::format("#define {0} (*{0}_import)\n", import.name);
  const TemporaryFolder folder;
  const std::filesystem::path library = folder.path() / "program.so";
  compile(compiler, pointers + text, folder, {"-shared", "-fPIC", "-o", library.string()});
  auto module = std::make_unique<SharedObject>(library);
  for (const Import& import : imports) {
    void* pointer = module->find(fmt::format("{}_import", import.name));
    if (pointer == nullptr)
      throw Trouble(fmt::format("the C compiler hid the symbol {}_import", import.name));
    std::memcpy(pointer, static_cast<const void*>(&import.address), sizeof import.address);
  }
  return module;
}

void build_executable(const std::string& compiler, const std::string& text,
                      const std::filesystem::path& path) {
  if (compiler == kLibtcc) throw Trouble("libtcc runs programs in process; -o needs a compiler such as gcc");
  compile(compiler, text, TemporaryFolder(), {"-o", std::filesystem::absolute(path).string()});
}

}  // namespace burdiff::ccompiler
