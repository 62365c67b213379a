// Benchmarks are named SUITE/.../ENGINE. Each checks its program's output, and reports an error if it is
// wrong.
#pragma once

#include <benchmark/benchmark.h>

#include <functional>

#include "fuzz/oracle/lineup.h"
#include "fuzz/oracle/trial.h"

namespace burdiff::bench {

struct Setting {
  Registry registry = builtin_registry();
  std::vector<std::string> disabled_passes;

  /// Every engine of a language at every level; C through `compiler`.
  [[nodiscard]] Lineup lineup(const Language& language, const std::string& compiler = "gcc") const {
    return select_lineup(registry, language, {.disabled_passes = disabled_passes, .compiler = compiler});
  }
};

/// "vm:O2", whatever is switched off, so that runs can be compared.
std::string name_of(const Contender& contender);

benchmark::internal::Benchmark* add(const std::string& name, std::function<void(benchmark::State&)> body);

/// Times runs of a program that is compiled beforehand, and reports the most memory that one took.
void time_runs(benchmark::State& state, const Language& language, const Contender& contender,
               const Trial& trial, const std::function<bool(const std::string& output)>& is_right);

void add_workloads(const Setting& setting);
void add_recursion(const Setting& setting);
void add_scaling(const Setting& setting);
void add_built_ins(const Setting& setting);
void add_uxn();
void add_front_end(const Setting& setting);
void add_harness(const Setting& setting);

}  // namespace burdiff::bench
