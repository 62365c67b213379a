// bur-baseline: the baseline as a command, and so an example of an engine that knows nothing of seed or fuel.
#include <fmt/core.h>

#include <cstdlib>
#include <random>

#include "bench/baseline/baseline.h"
#include "engines/bur/syntax/parser.h"
#include "engines/ccompiler/module.h"
#include "tools/flags/flags.h"

int main(int count, char** arguments) {
  using namespace burdiff;
  return run_guarded("bur-baseline", 1, [&] {
    Flags flags(
        "bur-baseline",
        "Runs a Bur program as its author's compiler would: with its own coins, and an unsound loop rewrite.",
        "");
    std::string file;
    std::string compiler = bur::baseline::kCompiler;
    bool emit = false;
    flags.text("FILE", "", into(file), "The program");
    flags.text("--cc", "COMPILER", into(compiler), "The C compiler (default: gcc -O3)");
    flags.flag("--emit", emit, "Print the C, and do not run it");
    if (!flags.parse(std::span(arguments, count).subspan(1))) return 0;
    const std::string text = bur::baseline::translate(bur::parse(load_source(file)));
    if (emit) {
      fmt::print("{}", text);
    } else {
      std::srand(std::random_device()());
      reinterpret_cast<void (*)(FILE*)>(
          ccompiler::load_with_compiler(compiler, text)->find(bur::baseline::kEntry))(stdout);
    }
    return 0;
  });
}
