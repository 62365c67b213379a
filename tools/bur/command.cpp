#include "tools/bur/command.h"

#include <fmt/core.h>

#include <csignal>

#include "engines/gmp/allocation.h"
#include "engines/process/files.h"
#include "tools/bur/options.h"
#include "tools/bur/serve.h"
#include "tools/bur/shell.h"
#include "tools/bur/standard_console.h"
#include "tools/flags/flags.h"
#include "tools/flags/output_files.h"

namespace burdiff {
namespace {

constexpr int kBurTrouble = 1;

const EngineKind& tracing_engine(const Registry& registry, const Language& language,
                                 const BurOptions& options) {
  for (const EngineKind* kind : registry.engines_of(language.name)) {
    if (!kind->traces) continue;
    if (options.engine.empty() || options.engine == kind->name) return *kind;
    throw Trouble(fmt::format("--trace needs --engine {}, not {}", kind->name, escape(options.engine)));
  }
  throw Trouble(fmt::format("no engine of {} can trace", language.name));
}

/// Without --engine, --trace, --emit and -o choose the engine that can do what they ask.
const EngineKind& choose_engine(const Registry& registry, const Language& language,
                                const BurOptions& options) {
  if (options.trace) return tracing_engine(registry, language, options);
  const std::string form = options.form.empty() && !options.executable.empty() ? "c" : options.form;
  const EngineKind& named = registry.engine(language.name, options.engine.empty() ? "vm" : options.engine);
  if (form.empty() || form == "ast" || named.emits(form)) return named;
  std::string forms = "ast";
  for (const EngineKind* kind : registry.engines_of(language.name)) {
    if (kind->emits(form)) {
      if (options.engine.empty()) return *kind;
      throw Trouble(fmt::format("{} needs --engine {}, not {}",
                                options.form.empty() ? "-o" : "--emit " + form, kind->name, named.name));
    }
    for (const std::string& known : kind->forms) forms += ", " + known;
  }
  if (form == "c")
    throw Trouble(language.name + " has no C back end, so it cannot become C or an executable");
  throw Trouble(
      fmt::format("{} cannot be emitted as '{}'; choose from {}", language.name, escape(form), forms));
}

void check_passes(const Registry& registry, const Language& language, const BurOptions& options) {
  for (const std::string& name : options.engine_options.disabled_passes) {
    bool known = false;
    for (const EngineKind* kind : registry.engines_of(language.name)) {
      for (const Pass& pass : kind->passes) known = known || pass.name == name;
    }
    if (!known) throw Trouble(fmt::format("there is no pass '{}'; --passes lists them", escape(name)));
  }
}

void report_ending(const Source& source, const Outcome& outcome) {
  const std::string name = escape(source.name);
  const std::string detail = outcome.message.empty() ? "" : ": " + escape(outcome.message);
  if (outcome.status == Status::trapped && outcome.position.line != 0) {
    fmt::print(stderr, "{}:{}:{}: trapped: {}{}\n{}\n", name, outcome.position.line, outcome.position.column,
               outcome.cause, detail, excerpt(source, outcome.position));
  } else if (outcome.status == Status::trapped) {
    fmt::print(stderr, "{}: trapped: {}{}\n", name, outcome.cause, detail);
  } else if (outcome.status == Status::out_of_fuel) {
    fmt::print(stderr, "{}: out of fuel\n", name);
  } else if (outcome.status == Status::limit && outcome.cause == limit_cause::kUnsupported) {
    fmt::print(stderr, "{}: unsupported{}\n", name, detail);
  } else if (outcome.status == Status::limit && outcome.cause == "endless") {
    fmt::print(stderr, "{}:{}:{}: stopped{}; take a part of it, as with `10 .+`\n", name,
               outcome.position.line, outcome.position.column, detail);
  } else if (outcome.status == Status::limit && std::ferror(stdout) == 0) {
    const bool adjustable = outcome.cause == "memory" || outcome.cause == "output";
    fmt::print(stderr, "{}: stopped at the {} limit{}\n", name, outcome.cause,
               adjustable ? detail + "; see --max-" + outcome.cause : detail);
  }
}

/// Varvara takes the low seven bits of System/state for the exit code.
int varvara_exit_code(const Outcome& outcome) {
  for (const Fact& fact : outcome.state) {
    if (fact.name == "system state") return static_cast<int>(std::get<std::uint64_t>(fact.value) & 0x7F);
  }
  return exit_code_of(outcome.status);
}

int run_program(Engine& engine, const Program& program, const BurOptions& options) {
  const Request& request = options.request;
  Outcome outcome;
  try {
    StandardConsole console(request.limits.output_bytes);
    outcome = engine.run(program, request, console);
  } catch (const std::bad_alloc&) {
    outcome = {.status = Status::limit, .cause = "memory"};
  }
  report_ending(*program.source, outcome);
  const bool lacked_a_value =
      outcome.message.ends_with("an empty stack") || outcome.message.ends_with("for nothing");
  if (outcome.cause == "bad-arguments" && lacked_a_value && !request.with_input &&
      (!options.file.empty() || options.code))
    fmt::print(stderr, "If the program reads its input from the stack, run it with --stdin.\n");
  return options.exit_state ? varvara_exit_code(outcome) : exit_code_of(outcome.status);
}

int act_on(Engine& engine, const Program& program, const BurOptions& options) {
  if (options.explain) {
    const std::string text = engine.explain(program);
    fmt::print("{}", text.empty() ? "No function calls itself.\n" : text);
  } else if (!options.form.empty()) {
    const std::string text =
        options.form == "ast" ? program.dump() : engine.emit(program, options.form, options.request);
    if (options.executable.empty()) {
      std::fwrite(text.data(), 1, text.size(), stdout);
    } else {
      write_result_file(options.executable, text);
    }
  } else if (!options.executable.empty()) {
    engine.build(program, options.request, options.executable);
  } else {
    return run_program(engine, program, options);
  }
  return 0;
}

int run_tests(Engine& engine, const Language& language, const Source& source, Request request) {
  if (!language.run_tests)
    throw Trouble("--test is for typed Bur; " + language.name + " programs hold no tests");
  request.limits.output_bytes = std::min(request.limits.output_bytes, Limits{}.output_bytes);
  const std::vector<TestResult> results = language.run_tests(source, engine, request);
  std::size_t failed = 0;
  for (const TestResult& result : results) {
    fmt::print("{} {}\n", result.failure.empty() ? "ok  " : "FAIL", escape(result.name));
    if (result.failure.empty()) continue;
    ++failed;
    const Source& place = result.module ? *result.module : source;
    fmt::print("{}:{}:{}: {}\n{}\n", escape(place.name), result.position.line, result.position.column,
               result.failure, excerpt(place, result.position));
  }
  fmt::print("{} passed, {} failed\n", results.size() - failed, failed);
  return exit_code_of(failed == 0 ? Status::halted : Status::trapped);
}

int act_on_source(Engine& engine, const Language& language, const Source& source, const BurOptions& options) {
  try {
    if (options.test) return run_tests(engine, language, source, options.request);
    return act_on(engine, *language.read(source), options);
  } catch (const Rejection& rejection) {
    fmt::print(stderr, "{}\n", rejection.what());
    return exit_code_of(Status::rejected);
  }
}

/// Whether a file looks like what -o writes in this form, which is empty for an executable.
bool is_emitted(const std::string& form, std::string_view content) {
  const std::string_view first_line = content.substr(0, content.find('\n'));
  const bool is_executable = content.starts_with("\177ELF");
  if (form.empty()) return is_executable;
  if (form == "c") return first_line.find("burdiff") != std::string_view::npos;
  if (form == "rom") return !is_executable && decode(content) != content;
  if (form != "ast") return first_line.starts_with('@') || first_line.ends_with(':');
  const std::size_t digits = first_line.find_first_not_of("0123456789");
  return digits > 0 && digits < first_line.size() && first_line[digits] == ':';
}

int run_bur(const Registry& registry, BurOptions options) {
  const Source source =
      options.file.empty() ? Source{"code", decode(options.code.value_or(""))} : load_source(options.file);
  const Language& language =
      options.language.empty() ? registry.language_of(source) : registry.language(options.language);
  const EngineKind& kind = choose_engine(registry, language, options);
  check_passes(registry, language, options);
  if (options.list_passes) {
    for (const Pass& pass : kind.passes) fmt::print("{:16} -O{}  {}\n", pass.name, pass.level, pass.summary);
    return 0;
  }
  if (options.trace)
    options.engine_options.trace = [](std::string_view text) { fmt::print(stderr, "{}", text); };
  const std::unique_ptr<Engine> engine = kind.create(options.engine_options);
  if (options.serve) {
    serve_requests(language, *engine, options.request.limits);
    return 0;
  }
  if (options.file.empty() && !options.code) {
    if (language.prompt.empty() && !options.shell) throw Trouble("no program was given; see `bur --help`");
    options.request.with_input = false;
    run_shell(language, [&](const Source& line) { act_on_source(*engine, language, line, options); });
    return 0;
  }
  if (std::error_code ignored; std::filesystem::equivalent(options.file, options.executable, ignored)) {
    throw Trouble("-o names the program itself, which would be lost");
  }
  check_output(
      "-o", options.executable, options.form.empty() ? "an executable" : "what --emit wrote",
      [&](std::string_view content) {
        return !registry.knows_extension(std::filesystem::path(options.executable).extension().string()) &&
               is_emitted(options.form, content);
      });
  return act_on_source(*engine, language, source, options);
}

}  // namespace

int bur_main(const Registry& registry, int count, char** arguments) {
  std::signal(SIGPIPE, SIG_DFL);  // `bur endless.bur | head` ends quietly, whatever our parent ignores.
  gmp::set_ending([] {
    std::fflush(stdout);
    std::fputs("bur: stopped at the memory limit: the system has no more memory\n", stderr);
    std::_Exit(exit_code_of(Status::limit));
  });
  return run_guarded("bur", kBurTrouble, [&] {
    const auto options = read_bur_options(std::span(arguments, count).subspan(1), registry);
    return options ? run_bur(registry, *options) : 0;
  });
}

}  // namespace burdiff
