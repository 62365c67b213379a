// What the two kinds of `burdiff bench` share: their flags, and the engines that those choose.
#pragma once

#include "fuzz/speed/meter.h"
#include "fuzz/speed/thresholds.h"
#include "tools/burdiff/shared_flags.h"
#include "tools/burdiff/subcommands.h"

namespace burdiff {

struct BenchFlags {
  SharedFlags shared;
  double seconds = 60;
  bool as_json = false;
  std::string html;
  std::string junit;

  std::vector<std::string> paths;
  bool with_shapes = false;
  std::string filter;
  bool lists = false;
  std::string printed;
  std::uint64_t printed_size = 0;
  int repetitions = 0;
  bool counts_instructions = false;
  bool runs_once = false;
  std::string history;
  std::string against;
  bool accepts = false;
  double tolerance = speed::kTolerance;
  std::string chart;
  std::string benchmark_json;

  bool searches = false;
  std::string out;
  std::string known;
  std::uint64_t most_pairs = UINT64_MAX;

  /// False if there is nothing more to do. Throws Trouble, also for flags that do not go together.
  [[nodiscard]] bool parse(Arguments arguments);

  /// As `bur FILE` runs a program: with no end to the fuel, unless --fuel gives one, and no counts wanted.
  [[nodiscard]] Request request() const;
  /// Those that --engines and --engine name, or else every engine but the reference at its highest level.
  [[nodiscard]] Lineup contenders(const Registry& registry, const Language& language) const;
  [[nodiscard]] std::unique_ptr<speed::EngineMeter> meter_for(const Registry& registry,
                                                              const Language& language, const Kit& kit,
                                                              const Contender& contender) const;
};

/// With its level, but without its compiler or the passes that are off.
std::string name_in_history(const Contender& contender);

ExitCode measure_workloads(const Registry& registry, const BenchFlags& flags);
ExitCode search_for_twins(const Registry& registry, const BenchFlags& flags);

}  // namespace burdiff
