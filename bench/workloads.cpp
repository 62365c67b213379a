// run/LANGUAGE/WORKLOAD/ENGINE: each file of bench/workloads on every engine and level, and Bur's on the
// baseline. One that stands beside a C file is out of reach of all but the top levels, and is run as `bur`
// runs it, beside the same algorithm in plain C. compile/LANGUAGE/WORKLOAD/ENGINE: what those leave out.
#include <set>

#include "bench/baseline/baseline.h"
#include "bench/suites.h"
#include "engines/bur/syntax/parser.h"
#include "engines/ccompiler/module.h"
#include "fuzz/oracle/annotations.h"

namespace burdiff::bench {
namespace {

std::unique_ptr<ccompiler::Module> compile_baseline(const Source& source) {
  return ccompiler::load_with_compiler(bur::baseline::kCompiler,
                                       bur::baseline::translate(bur::parse(source)));
}

/// What a function of compiled C prints.
std::string output_of(const ccompiler::Module& module, const std::string& entry) {
  char* bytes = nullptr;
  std::size_t size = 0;
  FILE* file = open_memstream(&bytes, &size);
  reinterpret_cast<void (*)(FILE*)>(module.find(entry))(file);
  std::fclose(file);
  const std::unique_ptr<char, void (*)(void*)> owned(bytes, std::free);
  return {bytes, size};
}

void time_baseline(benchmark::State& state, const Source& source, const std::string& expected) {
  const auto module = compile_baseline(source);
  for (auto _ : state) {
    if (output_of(*module, bur::baseline::kEntry) != expected) return state.SkipWithError("wrong output");
  }
}

/// The plain C is the yardstick, and says what the output must be.
void add_far_workload(const Setting& setting, std::filesystem::path path) {
  const Trial trial{.source = load_source(path), .request = {.wants_counts = false}};
  const Language& language = setting.registry.language_of(trial.source);
  const std::string name = "run/" + language.name + "/" + path.stem().string() + "/";
  const auto compile = [text = read_file(path.replace_extension(".c"))] {
    return ccompiler::load_with_compiler("gcc", text);
  };
  add(name + "plain-c", [=](benchmark::State& state) {
    const auto module = compile();
    for (auto _ : state) benchmark::DoNotOptimize(output_of(*module, "run"));
  });
  for (const Contender& contender : setting.lineup(language)) {
    if (contender.options.level < 2) continue;
    add(name + name_of(contender), [=, &language](benchmark::State& state) {
      const std::string expected = output_of(*compile(), "run");
      time_runs(state, language, contender, trial,
                [&](const std::string& output) { return output == expected; });
    });
  }
}

/// With no fuel, a run is its compilation and little else.
void time_compilation(benchmark::State& state, const Language& language, const Contender& contender,
                      const Trial& trial) {
  const std::unique_ptr<Program> program = language.read(trial.source);
  const std::unique_ptr<Engine> engine = contender.kind->create(contender.options);
  for (auto _ : state) {
    if (run_captured(*engine, *program, {.fuel = 0}, trial.input).status == Status::limit)
      return state.SkipWithError("it did not run");
  }
}

void add_workload(const Setting& setting, const std::filesystem::path& path) {
  Trial trial{.source = load_source(path)};
  const Language& language = setting.registry.language_of(trial.source);
  const Annotations annotations = read_annotations(language, trial.source);
  if (!annotations.expected) throw Trouble(path.string() + ": a workload must state its output");
  annotations.apply_to(trial);
  const std::string expected = annotations.expected->output;
  const std::string name = language.name + "/" + path.stem().string() + "/";
  if (language.name == "bur") {
    // The unsound rewrite gives deep a wrong answer, and that is checked too.
    const std::string its_answer = path.stem() == "deep" ? "2\n" : expected;
    add("run/" + name + "baseline",
        [=](benchmark::State& state) { time_baseline(state, trial.source, its_answer); });
    add("compile/" + name + "baseline", [=](benchmark::State& state) {
      for (auto _ : state) compile_baseline(trial.source);
    })->UseRealTime();
  }
  for (const Contender& contender : setting.lineup(language)) {
    add("run/" + name + name_of(contender), [=, &language](benchmark::State& state) {
      time_runs(state, language, contender, trial,
                [&](const std::string& output) { return output == expected; });
    });
  }
  std::set<std::string> seen;
  for (const char* compiler : {"libtcc", "gcc"}) {
    for (const Contender& contender : setting.lineup(language, compiler)) {
      if (contender.options.level == 0 || !seen.insert(contender.label()).second) continue;
      add("compile/" + name + contender.label(), [=, &language](benchmark::State& state) {
        time_compilation(state, language, contender, trial);
      })->UseRealTime();
    }
  }
}

}  // namespace

void add_workloads(const Setting& setting) {
  std::set<std::filesystem::path> paths;
  for (const char* folder :
       {"/bench/workloads", "/fuzz/hurgusburgus/workloads", "/fuzz/burlesque/workloads"}) {
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(std::string(BURDIFF_SOURCE_DIR) + folder)) {
      if (setting.registry.knows_extension(entry.path().extension().string())) paths.insert(entry.path());
    }
  }
  for (const std::filesystem::path& path : paths) {
    if (!std::filesystem::exists(std::filesystem::path(path).replace_extension(".c"))) {
      add_workload(setting, path);
    } else if (setting.disabled_passes.empty()) {
      add_far_workload(setting, path);  // Without one of the passes it could run for days.
    }
  }
}

}  // namespace burdiff::bench
