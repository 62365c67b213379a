// All that runs have shown about one reduced failure. Triage adds rows, and `blame` only reads them.
#pragma once

#include "fuzz/cause/cause.h"
#include "fuzz/kit/kit.h"

namespace burdiff {

/// One run of the engine.
struct Row {
  enum class Of : std::uint8_t {
    itself,     ///< The reduced program, with a pass off or with rewrites.
    placebo,    ///< The same with only what every rewrite adds, which should change nothing.
    probe,      ///< One of the language's probes.
    variant,    ///< The reduced program, changed a little.
    generated,  ///< A program that has nothing to do with it.
    reduction,  ///< Another failing program that spoke against the rule `aim`, once it has been reduced.
  };
  enum class Ending : std::uint8_t { passed, failed_alike, failed_otherwise };

  Of of = Of::itself;
  Ending ending = Ending::passed;
  RuleSet rules;
  /// The rule that a probe was written for.
  std::optional<RuleId> aim;
  std::string pass_off;
  RewriteSet rewrites = 0;
};

struct Evidence {
  Symptom symptom;
  Mark mark = Mark::none;
  /// What the reduced program uses, and its shape.
  RuleSet rules;
  std::string shape;
  /// The engine's passes, in the order in which it runs them.
  std::vector<std::string> passes;
  /// A proved cause of wrong results that the program of this crash or hang still has.
  std::optional<Cause> derailer;
  /// The engine has a bug with this symptom that no program can avoid, since it has no cause. Any failure
  /// may be that one.
  bool is_confounded = false;
  std::vector<Row> rows;
};

/// How the rows of one sort ended.
struct RowCount {
  std::size_t passed = 0;
  std::size_t alike = 0;
  std::size_t otherwise = 0;

  [[nodiscard]] std::size_t failed() const { return alike + otherwise; }
  [[nodiscard]] std::size_t all() const { return passed + failed(); }
  [[nodiscard]] double failing_share() const {
    return all() == 0 ? 0 : static_cast<double>(failed()) / static_cast<double>(all());
  }
};

RowCount count_rows(const Evidence& evidence, const auto& is_wanted) {
  RowCount count;
  for (const Row& row : evidence.rows) {
    if (!is_wanted(row)) continue;
    ++(row.ending == Row::Ending::passed         ? count.passed
       : row.ending == Row::Ending::failed_alike ? count.alike
                                                 : count.otherwise);
  }
  return count;
}

/// Of the rows that use all these rules.
inline RowCount count_users(const Evidence& evidence, Row::Of of, const RuleSet& rules) {
  return count_rows(evidence, [&](const Row& row) { return row.of == of && row.rules.includes(rules); });
}

}  // namespace burdiff
