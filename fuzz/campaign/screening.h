// The hot half of a campaign: generate, run, judge, and sort the failures roughly. Each job does this.
#pragma once

#include "fuzz/campaign/subject.h"
#include "fuzz/oracle/wire.h"

namespace burdiff {

struct Failure {
  std::uint64_t run = 0;
  std::string bucket;
  /// Empty for the campaign's own lineup; else the one that it took, with a C compiler.
  Lineup lineup;
};

/// What one run adds to the record.
struct Screened {
  Tally tally = Tally::halted;
  std::vector<std::uint32_t> passes_fired;  ///< By contender.
  std::vector<Failure> failures;
  std::string compiler;        ///< If a batch went through one after this run,
  std::uint64_t compiled = 0;  ///< and its size.
};

void fields(auto& wire, Failure& x) { wire(x.run, x.bucket, x.lineup); }
void fields(auto& wire, Screened& x) { wire(x.tally, x.passes_fired, x.failures, x.compiler, x.compiled); }

class Screener {
 public:
  explicit Screener(const Subject& subject);

  /// The `count` runs of the shard that follow its first `done`.
  std::vector<Screened> screen(std::uint64_t done, std::uint64_t count);

 private:
  std::string bucket_of(const Lineup& lineup, const Trial& trial, const Examination& examination);
  void add_compiler_batch(std::uint64_t run, Screened& screened);

  const Subject& subject_;
  Oracle oracle_;
  /// The lineup's C engines, each with gcc or clang in place of libtcc.
  Lineup compiling_;
};

}  // namespace burdiff
