#pragma once

#include "fuzz/cause/cause.h"

namespace burdiff {

/// The causes that are known so far, in the order in which they were found.
class Causes {
 public:
  struct Entry {
    Cause cause;
    std::string key;
    RuleSet rules;
    /// How many programs of its shard a campaign runs before it avoids this cause.
    std::uint64_t since = 0;
  };

  explicit Causes(const RuleTable& table) : table_(table) {}

  /// It is left out if it is there already, or names a rule that the table lacks.
  void add(const Cause& cause, std::uint64_t since = 0);
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  [[nodiscard]] const Entry* find(const std::string& key) const;
  [[nodiscard]] bool has(const std::string& engine, Basis basis) const;

  /// What can be said of a failure with no further run.
  [[nodiscard]] Sighting sighting_of(const Symptom& symptom, const RuleSet& used) const;
  /// The keys of those that cover a failure. Where several bases do, only the earliest counts.
  [[nodiscard]] std::vector<std::string> covering(const Sighting& sighting) const;

  /// The proved rules of `engine`, a set for each cause, but for those that `used` has already.
  [[nodiscard]] std::vector<RuleSet> forbidden(const std::string& engine, const RuleSet& used = {}) const;
  /// A proved rule that stands in the way of testing `engine` on a program.
  [[nodiscard]] std::optional<RuleId> blocker(const std::string& engine, const RuleSet& used) const;
  /// The cause of wrong results that may have led to this crash or hang, or null.
  [[nodiscard]] const Entry* derailer(const Symptom& symptom, const RuleSet& used) const;

 private:
  const RuleTable& table_;
  std::vector<Entry> entries_;
};

}  // namespace burdiff
