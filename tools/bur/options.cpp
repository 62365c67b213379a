#include "tools/bur/options.h"

#include "tools/flags/flags.h"

namespace burdiff {

std::optional<BurOptions> read_bur_options(std::span<char* const> arguments) {
  Flags flags("bur", "Runs one program on one engine.", R"(Examples:
  bur primes.bur                         run it on the bytecode VM
  bur primes.bur --engine tree --seed 7  on the reference, with other coins
  bur primes.bur --emit bytecode         see what the VM would run
  bur primes.bur -o primes               build a stand-alone executable

Exit codes: 0 halted, 1 trouble, 2 rejected, 3 trapped, 4 out of fuel, 5 limit.)");
  BurOptions options;
  EngineOptions& engine = options.engine_options;
  Request& request = options.request;
  flags.text("FILE", "", into(options.file), "The program");
  flags.text("--lang", "LANGUAGE", into(options.language),
             "Its language (default: by extension and content)");
  flags.text("--engine", "ENGINE", into(options.engine), "tree, vm (the default) or c");
  flags.count("-O", into(engine.level), "The optimisation level: -O0, -O1 or -O2 (the default)", 0, 2);
  flags.texts("--disable-pass", "NAME", engine.disabled_passes,
              "Switch off one optimisation; may be repeated");
  flags.text("--cc", "COMPILER", into(engine.compiler),
             "For the c engine: libtcc, or a compiler (default: the system's)");
  flags.count("--seed", into(request.seed), "The seed of the coins (default 0)");
  flags.count("--fuel", into(request.fuel), "The most calls that the run may make (default: no limit)");
  flags.size("--max-memory", into(request.limits.memory_bytes),
             "The limit on stacks and values (default 1G)");
  flags.size("--max-output", into(request.limits.output_bytes), "The limit on output (default: none)");
  flags.flag("--stdin", request.with_input, "Burlesque: start with standard input on the stack");
  flags.text("--emit", "FORM", into(options.form),
             "Print the program as ast, bytecode or c, and do not run it");
  flags.text("-o", "EXECUTABLE", into(options.executable),
             "Build an executable; with --emit, write to this file");
  flags.flag("--explain", options.explain, "Say what the optimiser makes of each recursive function");
  flags.flag("--passes", options.list_passes, "List the engine's optimisation passes");
  if (!flags.parse(arguments)) return std::nullopt;
  return options;
}

}  // namespace burdiff
