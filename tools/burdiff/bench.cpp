// `burdiff bench`
#include <fmt/core.h>

#include <cmath>

#include "tools/burdiff/bench_flags.h"
#include "tools/burdiff/report_flags.h"

namespace burdiff {
namespace {

constexpr const char* kBenchFooter = R"(Examples:
  burdiff bench --engine mine.toml                           which kinds of recursion does it optimise?
  burdiff bench --engine mine.toml --history speed.jsonl     has it got worse?
  burdiff bench --engine mine.toml --search --out missed     which loops does it miss?
  burdiff bench my-programs --engines vm:O2,c:O2             your own programs

Exit codes: 0 all is well, 1 a wrong output, a regression or a new missed optimisation, 2 trouble,
3 the engine stalled, or nothing could be measured.)";

double share_in(const std::string& text) {
  char* end = nullptr;
  const double share = std::strtod(text.c_str(), &end);
  if (text.empty() || *end != '\0' || !std::isfinite(share) || share < 0)
    throw Trouble("--tolerance takes a number such as 0.3, not '" + escape(text) + "'");
  return share;
}

void refuse_mixture(const BenchFlags& flags) {
  const auto refuse_if = [](bool is_given, const char* words) {
    if (is_given) throw Trouble(words);
  };
  const bool tracks = !flags.against.empty() || flags.accepts || !flags.chart.empty();
  refuse_if(tracks && flags.history.empty(), "--against, --accept and --chart need --history FILE");
  refuse_if(flags.accepts && !flags.shared.selection.disabled_passes.empty(),
            "a run with --disable-pass is an experiment, and cannot be accepted as the standard");
  refuse_if(flags.searches && flags.out.empty(), "--search needs --out DIR");
  refuse_if(!flags.searches && (!flags.out.empty() || !flags.known.empty() || flags.most_pairs != UINT64_MAX),
            "--out, --known and --runs need --search");
  refuse_if(flags.searches && (!flags.paths.empty() || !flags.history.empty() || !flags.filter.empty() ||
                               !flags.benchmark_json.empty() || flags.counts_instructions),
            "--search writes its own programs, and takes no PATH, --filter, --history, --instructions or "
            "--benchmark-json");
}

}  // namespace

bool BenchFlags::parse(Arguments arguments) {
  Flags flags(
      "burdiff bench",
      "Measures how an engine runs each kind of recursion, tracks that over time, and finds loops that its "
      "optimiser misses.",
      kBenchFooter);
  shared.selection.compiler = "";
  flags.texts("PATH", "", paths, "Programs or folders of your own, in place of the language's workloads");
  flags.flag("--shapes", with_shapes, "Measure the language's workloads as well as those");
  flags.text("--filter", "REGEX", into(filter), "Measure only the workloads whose names match");
  flags.flag("--list", lists, "List the workloads, and measure nothing");
  flags.text("--print", "NAME", into(printed), "Print one workload's program, and measure nothing");
  flags.count("--size", into(printed_size), "The size for --print (default: the smallest)", 100,
              1'000'000'000);
  shared.add_program_flags(flags, "The seed of the coins, or of the search (default 0)", "no limit");
  shared.add_engine_flags(flags, "10", "each but the reference, at its highest level", "the system's");
  flags.seconds("--time", into(seconds), "About how long to take (default 60)");
  flags.count("--repetitions", into(repetitions), "How many samples of each (default: as many as fit)",
              speed::kFewestRepetitions, 1000);
  flags.flag("--instructions", counts_instructions,
             "Also count instructions with callgrind, for engines in process");
  flags.flag("--once", runs_once,
             "Run each program once in this process, for a profiler, and measure nothing");
  flags.text("--history", "FILE", into(history),
             "Compare with the standard in this file, and add a record to it");
  flags.text("--against", "COMMIT", into(against), "Compare with the record of this commit alone");
  flags.text(
      "--tolerance", "SHARE", [this](const std::string& text) { tolerance = share_in(text); },
      fmt::format("The slowdown that is let pass (default {})", speed::kTolerance));
  flags.flag("--accept", accepts, "What got worse is meant: this record is the new standard");
  flags.flag("--search", searches, "Look for loops that are far slower than their twins");
  flags.text("--out", "DIR", into(out), "The search's folder");
  flags.text("--known", "FILE", into(known), "Findings that are accepted; see `burdiff accept`");
  flags.count("--runs", into(most_pairs), "End the search after this many pairs of twins");
  add_report_flags(flags, as_json, html, junit);
  flags.text("--benchmark-json", "FILE", into(benchmark_json),
             "Write the samples as Google Benchmark's JSON");
  flags.text("--chart", "FILE", into(chart), "Draw the history as SVG");
  if (!flags.parse(arguments)) return false;
  refuse_mixture(*this);
  return true;
}

Request BenchFlags::request() const {
  return {.seed = searches ? 0 : shared.seed.value_or(0),
          .fuel = shared.fuel.value_or(kUnlimitedFuel),
          .limits = shared.limits,
          .wants_counts = false};
}

Lineup BenchFlags::contenders(const Registry& registry, const Language& language) const {
  Lineup lineup = select_lineup(registry, language, shared.selection);
  if (!shared.selection.engines.empty()) return lineup;
  const EngineKind* reference = reference_of(registry, language).kind;
  std::erase_if(lineup, [&](const Contender& each) {
    return each.kind == reference || each.options.level < each.kind->top_level() ||
           each.is_process() == shared.selection.externals.empty();
  });
  return lineup;
}

std::unique_ptr<speed::EngineMeter> BenchFlags::meter_for(const Registry& registry, const Language& language,
                                                          const Kit& kit, const Contender& contender) const {
  speed::Step trivial{.trial = {{"trivial", kit.trivial_program}, request()},
                      .expected = {.output = kit.trivial_output}};
  trivial.trial.request.fuel = kUnlimitedFuel;
  auto meter = std::make_unique<speed::EngineMeter>(registry, language, contender, shared.profile, trivial);
  if (!kit.shapes.empty() && !shared.fuel) {
    const speed::Workload first = speed::workload_of(kit.shapes[0], shared.profile, request());
    meter->settle_fuel(first.at(first.smallest));
  }
  return meter;
}

std::string name_in_history(const Contender& contender) {
  return Contender{contender.name, contender.kind, {.level = contender.options.level}}.label();
}

ExitCode bench_command(const Registry& registry, Arguments arguments) {
  BenchFlags flags;
  if (!flags.parse(arguments)) return kAgree;
  const Registry with_engines = flags.shared.take_engines(registry);
  return flags.searches ? search_for_twins(with_engines, flags) : measure_workloads(with_engines, flags);
}

}  // namespace burdiff
