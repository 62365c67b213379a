// Where a campaign's programs come from, and how they keep clear of the bugs that are known.
#pragma once

#include "fuzz/cause/causes.h"
#include "fuzz/run/test.h"
#include "fuzz/store/record.h"

namespace burdiff {

/// One generated program, and how it is to be run.
struct Plan {
  std::uint64_t run = 0;
  RuleSet avoid;
  Setting setting;
  /// How many known causes it keeps clear of. The more, the likelier that a failure is a new bug.
  std::size_t avoided = 0;
};

class Programs {
 public:
  Programs(const Subject& subject, const CampaignSettings& settings, const Causes& causes);

  /// Decides which passes and rewrites are worth switching off: a bug that few programs meet is not avoided.
  void weigh(const std::map<std::string, std::uint64_t>& hits, std::uint64_t runs);
  /// For the program that this shard runs after `done` others.
  [[nodiscard]] Plan plan(std::uint64_t done) const;
  /// The first is its own. After some programs a near-valid text follows, or a batch for a real C compiler.
  [[nodiscard]] std::vector<Test> tests_of(const Plan& plan) const;
  /// Whether a test is one of such a batch.
  [[nodiscard]] static bool is_for_compiler(const Test& test) {
    return test.recipe && test.recipe->most_bytes != SIZE_MAX && test.check != Check::invalid;
  }

  [[nodiscard]] WaitingRun stored(const Plan& plan) const;
  [[nodiscard]] Plan restored(const WaitingRun& waiting) const;

  /// What an engine says that it does not support.
  RuleSet lacking;

 private:
  const Subject& subject_;
  const CampaignSettings& settings_;
  const Causes& causes_;
  /// The lineup's C engines, each with gcc or clang in place of libtcc.
  Lineup compiling_;
  /// The keys of the causes that are not worth avoiding.
  std::set<std::string> rare_;
};

}  // namespace burdiff
