// uxn/WORKLOAD/MACHINE: one ROM on our machine, with and without its guard, and on uxn.wasm.
#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <set>

#include "bench/suites.h"
#include "engines/process/command.h"
#include "engines/typed_bur/syntax/parser.h"
#include "engines/typed_bur/vm/machine.h"
#include "engines/typed_bur/vm/passes/passes.h"
#include "engines/typed_bur/vm/rom.h"
#include "fuzz/oracle/annotations.h"

namespace burdiff::bench {
namespace {

namespace uxn = typed_bur::vm;

struct RomWorkload {
  uxn::Rom rom;
  std::string input;
  std::string expected;
};

RomWorkload compile_rom(const std::filesystem::path& path) {
  Trial trial{.source = load_source(path)};
  const Annotations annotations = read_annotations(typed_bur::language(), trial.source);
  if (!annotations.expected) throw Trouble(path.string() + ": a workload must state its output");
  annotations.apply_to(trial);
  const typed_bur::Program program = typed_bur::parse(trial.source);
  uxn::Assembly assembly = uxn::lower(program);
  uxn::eliminate_tail_calls(program, assembly);
  uxn::shorten_sequences(assembly);
  return {uxn::link_rom(program, assembly), trial.input, annotations.expected->output};
}

void time_our_machine(benchmark::State& state, const RomWorkload& workload, bool guarded) {
  uxn::Machine machine;
  for (auto _ : state) {
    MemoryConsole console(workload.input);
    const uxn::Stop stop = guarded
                               ? machine.run(workload.rom.bytes, workload.rom.guard, console, kUnlimitedFuel)
                               : machine.run(workload.rom.bytes, console, kUnlimitedFuel);
    if (stop != uxn::Stop::halted || console.take_output() != workload.expected)
      return state.SkipWithError("wrong output");
  }
}

std::string as_hex(std::string_view bytes) {
  std::string text;
  for (const char byte : bytes) text += fmt::format("{:02x}", static_cast<std::uint8_t>(byte));
  return text;
}

/// The script times the run alone, so node's start-up is left out.
void time_uxn_wasm(benchmark::State& state, const RomWorkload& workload) {
  if (!command_exists("node")) return state.SkipWithError("node is missing; tools/dev bench installs it");
  // V8 does not move a running function to its optimising compiler, and a vector is one long call.
  const Command command{.words = {"node", "--no-liftoff", BURDIFF_SOURCE_DIR "/tools/uxn_wasm/batch.mjs"},
                        .input = as_hex(workload.rom.bytes) + " " + as_hex(workload.input) + "\n",
                        .output_bytes = 2 * workload.expected.size() + (1 << 20)};
  for (auto _ : state) {
    const Completion completion = run_command(command);
    if (!completion.succeeded())
      return state.SkipWithError(("node " + completion.describe() + ": " + completion.errors).c_str());
    const auto report = nlohmann::json::parse(completion.output);
    if (report.at("output") != as_hex(workload.expected)) return state.SkipWithError("wrong output");
    state.SetIterationTime(report.at("seconds").get<double>());
  }
}

}  // namespace

void add_uxn() {
  std::set<std::filesystem::path> paths;
  for (const auto& entry :
       std::filesystem::directory_iterator(BURDIFF_SOURCE_DIR "/bench/workloads/typed_bur")) {
    if (entry.path().extension() != ".expect") paths.insert(entry.path());
  }
  for (const std::filesystem::path& path : paths) {
    const RomWorkload workload = compile_rom(path);
    const std::string name = "uxn/" + path.stem().string() + "/";
    add(name + "guarded", [=](benchmark::State& state) { time_our_machine(state, workload, true); });
    add(name + "plain", [=](benchmark::State& state) { time_our_machine(state, workload, false); });
    add(name + "uxn.wasm", [=](benchmark::State& state) { time_uxn_wasm(state, workload); })->UseManualTime();
  }
}

}  // namespace burdiff::bench
