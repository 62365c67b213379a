#pragma once

#include "fuzz/run/runs.h"

namespace burdiff {

/// Generated programs that have nothing to do with any failure, and are the same in every campaign. Finding
/// out which rules they use costs no run of an engine.
class Samples {
 public:
  Samples(const Subject& subject, Runs& runs) : subject_(subject), runs_(runs) {}

  /// From now on they keep clear of these broken rules, which would make them fail for another reason.
  void avoid(std::vector<RuleSet> forbidden);
  [[nodiscard]] const std::vector<RuleSet>& avoided() const { return forbidden_; }

  /// The first `most` of which `is_wanted` says so, among the first `reach` that are drawn.
  std::vector<Trial> find(const std::function<bool(const RuleSet&)>& is_wanted, std::size_t most,
                          std::size_t reach);
  /// How many of those drawn so far use these rules.
  [[nodiscard]] std::size_t count_users(const RuleSet& rules) const;
  /// Draws until there have been so many.
  void draw(std::size_t count);

 private:
  const Subject& subject_;
  Runs& runs_;
  std::vector<RuleSet> forbidden_;
  std::size_t drawn_ = 0;
  std::vector<std::pair<RuleSet, Trial>> samples_;
};

}  // namespace burdiff
