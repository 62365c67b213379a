// What a bug is: a way of failing, and the rules that bring it on.
#pragma once

#include <string>
#include <vector>

#include "fuzz/kit/random.h"
#include "fuzz/kit/rules.h"
#include "fuzz/oracle/symptom.h"

namespace burdiff {

/// What speaks for a cause's rules.
enum class Proof : std::uint8_t {
  unfinished,   ///< Nothing: there was no time to look.
  association,  ///< Every failing variant used them, but so do many programs that pass.
  experiment,   ///< Most programs that use them fail.
  probes,       ///< The rule's own probes fail.
};

std::string_view name_of(Proof proof);
std::optional<Proof> proof_named(std::string_view name);

struct Cause {
  Symptom symptom;
  /// A program must use them all. A pass or flakiness needs none.
  std::vector<std::string> rules;
  std::string words;
  Proof proof = Proof::probes;

  static Cause of(Symptom symptom, const RuleSet& rules, const RuleTable& table, Proof proof);

  /// Such as "vm-tail-calls" or "mine-crash-variable-read-unset-3fa94c07". It is the same in any campaign.
  [[nodiscard]] std::string id() const;
  /// "reading a variable that was never set: crashes"
  [[nodiscard]] std::string title() const;
  /// Whether a program that uses these rules, and fails so, has this cause.
  [[nodiscard]] bool explains(const Symptom& failure, const std::vector<std::string>& used) const;
};

/// The causes that are known so far, in the form in which programs are checked against them.
class Breakage {
 public:
  struct Entry {
    Symptom symptom;
    RuleSet rules;
    std::string id;
    /// The first run that is generated around it.
    std::uint64_t since = 0;
  };

  void add(const Cause& cause, const RuleTable& table, std::uint64_t since = 0);

  /// The ids of all that explain a failure.
  [[nodiscard]] std::vector<std::string> explain(const Symptom& symptom, const RuleSet& used,
                                                 Profile profile) const;
  /// The sets of rules that a program for `engine` must not use, apart from those that `used` has already.
  [[nodiscard]] std::vector<RuleSet> forbidden(const std::string& engine, const RuleSet& used = {}) const;
  /// A rule that stands in the way of testing `engine` on a program.
  [[nodiscard]] std::optional<RuleId> blocker(const std::string& engine, const RuleSet& used) const;

  std::vector<Entry> entries;
  /// What an engine says that it does not support.
  RuleSet lacking;
  /// The rules of each probe that passed.
  std::vector<RuleSet> sound;
};

void fields(auto& wire, Breakage::Entry& x) { wire(x.symptom, x.rules, x.id, x.since); }
void fields(auto& wire, Breakage& x) { wire(x.entries, x.lacking); }

/// Nothing if one of the names is not in the table.
std::optional<RuleSet> rules_named(const RuleTable& table, const std::vector<std::string>& names);

}  // namespace burdiff
