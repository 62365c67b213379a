#include "tools/bur/options.h"

#include <algorithm>
#include <filesystem>

#include "tools/flags/flags.h"

namespace burdiff {
namespace {

/// The flags of the interpreter by Burlesque's author.
void add_blsq_flags(Flags& flags, BurOptions& options) {
  const auto implying_burlesque = [&options](auto& target, bool with_input) {
    return [&options, &target, with_input](const std::string& value) {
      target = value;
      options.request.with_input = options.request.with_input || with_input;
      if (options.language.empty()) options.language = "burlesque";
    };
  };
  flags.text("--file", "PATH", implying_burlesque(options.file, true), "Burlesque: run a file, with --stdin");
  flags.text("--file-no-stdin", "PATH", implying_burlesque(options.file, false), "Burlesque: run a file");
  flags.text("--no-stdin", "CODE", implying_burlesque(options.code, false), "Burlesque: run this code");
  flags.flag("--shell", options.shell, "Burlesque: run each line that is typed");
}

/// Burlesque's own interpreter takes `--stdin CODE`. This turns that into `--stdin --no-stdin CODE`, because
/// `--no-stdin` is our flag that takes code, even code that looks like a flag, such as `-]`.
std::vector<char*> with_code_marked(std::span<char* const> arguments, const Registry& registry) {
  std::vector<char*> marked(arguments.begin(), arguments.end());
  const auto flag = std::ranges::find(marked, std::string_view("--stdin"));
  if (flag == marked.end() || flag + 1 == marked.end()) return marked;
  const std::string_view next = flag[1];
  const bool is_flag =
      next == "-o" || next == "-h" || next.starts_with("-O") ||
      (next.starts_with("--") && next.size() > 3 && std::islower(static_cast<unsigned char>(next[2])) != 0);
  std::error_code ignored;
  if (is_flag || next == "-" || std::filesystem::exists(next, ignored) ||
      registry.knows_extension(std::filesystem::path(next).extension().string()))
    return marked;
  static std::string mark = "--no-stdin";
  marked.insert(flag + 1, mark.data());
  return marked;
}

}  // namespace

std::optional<BurOptions> read_bur_options(std::span<char* const> arguments, const Registry& registry) {
  Flags flags("bur", "Runs one program on one engine.", R"(Examples:
  bur primes.bur                         run it on the bytecode VM
  bur primes.bur --engine tree --seed 7  on the reference, with other coins
  bur primes.bur --emit bytecode         see what the VM would run
  bur primes.bur -o primes               build a stand-alone executable

Exit codes: 0 halted, 1 trouble, 2 rejected, 3 trapped, 4 out of fuel, 5 limit.)");
  BurOptions options;
  EngineOptions& engine = options.engine_options;
  Request& request = options.request;
  request.wants_counts = false;
  flags.text("FILE", "", into(options.file), "The program");
  flags.text("--lang", "LANGUAGE", into(options.language),
             "bur, hurgusburgus, burlesque or typed-bur (default: by extension and content)");
  flags.text("--engine", "ENGINE", into(options.engine), "tree, vm (the default) or c");
  flags.count("-O", into(engine.level), "The optimisation level: -O0, -O1 or -O2 (the default)", 0, 2);
  flags.texts("--disable-pass", "NAME", engine.disabled_passes,
              "Switch off one optimisation; may be repeated");
  flags.text("--cc", "COMPILER", into(engine.compiler),
             "For the c engine: libtcc, or a compiler (default: the system's)");
  flags.count("--seed", into(request.seed), "The seed of the coins (default 0)");
  flags.count("--fuel", into(request.fuel),
              "How much the run may do; in Bur, the most calls (default: no limit)");
  flags.size("--max-memory", into(request.limits.memory_bytes),
             "The limit on stacks and values (default 1G)");
  flags.size("--max-output", into(request.limits.output_bytes), "The limit on output (default: none)");
  flags.flag("--stdin", request.with_input,
             "Burlesque: start with standard input on the stack; CODE may follow in place of FILE");
  flags.text("--emit", "FORM", into(options.form),
             "Print the program as ast, bytecode, c or rom, and do not run it");
  flags.text("-o", "EXECUTABLE", into(options.executable),
             "Build an executable; with --emit, write to this file");
  flags.flag("--explain", options.explain, "Say what the optimiser makes of each recursive function");
  flags.flag("--passes", options.list_passes, "List the engine's optimisation passes");
  flags.flag("--trace", options.trace,
             "Bur and Hurgusburgus: show the state step by step, on standard error");
  flags.flag("--test", options.test, "Typed Bur: run the file's tests; exits with 3 if one fails");
  flags.flag("--exit-state", options.exit_state,
             "Typed Bur: if it halts, exit with the low 7 bits of System/state");
  flags.flag("--serve", options.serve, "Answer requests of the server protocol on standard input");
  add_blsq_flags(flags, options);
  if (!flags.parse(with_code_marked(arguments, registry))) return std::nullopt;
  if (options.shell && options.language.empty()) options.language = "burlesque";
  if (options.file.empty() + !options.code + !options.shell + !options.serve < 3)
    throw Trouble("give only one of FILE, --no-stdin, --shell and --serve");
  return options;
}

}  // namespace burdiff
