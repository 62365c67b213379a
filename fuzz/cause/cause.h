// What a bug is, as far as runs of an engine have shown. Nothing in this folder runs anything or reads a
// file.
//
// A failure has a symptom: the engine, the kind of failure and, for a crash, its signature. A cause adds what
// cures it. There are four bases for a cause, and a failure gets the first that it earns:
//
//     pass       switching the pass off cures the program, and switching off any later one does not
//     rule       the reduced program uses the rule, and nearly all other programs that use it fail too
//     rewrites   these rewrites cure the reduced program, and the kit's others do not
//     none       nothing above holds, so only the reduced program itself is known
//
// Say that an engine's unrolled loop loses a trip. A program that counts to 9 fails, and reduces to one that
// counts to 7. That still uses the rule "call/recursive", but most programs that use the rule pass, so it has
// not earned it. The program is right once its loop has a second call site, and under no other rewrite. So
// `blame` gives the cause {two-call-sites}. From then on that cause `covers` each wrong result of this engine
// that the same one rewrite cures, whether the question is a hit, a merge or an acceptance.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fuzz/kit/rules.h"
#include "fuzz/oracle/symptom.h"

namespace burdiff {

/// Why a failure does not simply repeat.
enum class Mark : std::uint8_t {
  none,
  flaky,           ///< The engine answers differently from run to run.
  leftover_state,  ///< A server fails after certain earlier programs, and is right in a fresh process.
};

enum class Basis : std::uint8_t { pass, rule, rewrites, none };

/// What speaks for a cause. Users see these words.
enum class Proof : std::uint8_t {
  unfinished,   ///< The time was up before the failure had been examined.
  association,  ///< A guess, which only older stored formats hold.
  experiment,   ///< Nearly all generated programs that use the rules fail.
  probes,       ///< The rule's probes fail.
  cure,         ///< A pass or rewrites cure it.
  none,         ///< It was examined, and earned no cause.
};

std::string_view name_of(Proof proof);
std::optional<Proof> proof_named(std::string_view name);
/// "flaky" or "leftover-state", or else "".
std::string_view name_of(Mark mark);
std::optional<Mark> mark_named(std::string_view name);

struct Cause {
  Symptom symptom;
  Mark mark = Mark::none;
  std::string pass;
  /// The earlier passes whose removal cures the reduced program too, in the engine's order. The bug may lie
  /// in one of them, so a failure that does without one of them may be another bug, and is better evidence
  /// against `pass`.
  std::vector<std::string> earlier_passes;
  /// Sorted by name. A program must use them all.
  std::vector<std::string> rules;
  /// The gentlest first.
  std::vector<std::string> rewrites;
  /// With no basis and no mark: the reduced program, without its white space and its numbers.
  std::string shape;
  /// The rules or the rewrites, for a title.
  std::string words;
  Proof proof = Proof::none;

  [[nodiscard]] Basis basis() const;
  /// The finding's name, such as "vm-tail-calls" or "mine-crash-variable-read-unset-3fa94c07". It is the same
  /// in any campaign.
  [[nodiscard]] std::string id() const;
  /// The id, and what it leaves out: a crash's place, the shape, and the earlier passes.
  [[nodiscard]] std::string key() const;
  /// What the `kind` field of a finding says: the mark, if it has one and no basis, or else the kind.
  [[nodiscard]] std::string_view kind_word() const;
};

/// What is known of one failure so far. Each of the optional parts costs runs to find out.
struct Sighting {
  Symptom symptom;
  Mark mark = Mark::none;
  /// All that the program uses.
  std::vector<std::string> rules;
  /// The last pass whose removal cures it, or "" if there is none.
  std::optional<std::string> pass;
  /// The rewrites that cure it, the gentlest first.
  std::optional<std::vector<std::string>> rewrites;
  /// The shape of the program once it is reduced.
  std::optional<std::string> shape;
  /// It is a crash or a hang of a program that uses a rule which is proved to give wrong results. A wrong
  /// value sends an engine where the reference never went, so the program's rules say little about it.
  bool derailed = false;
  /// Those of the passes before `pass` that are known to cure it too.
  std::vector<std::string> earlier_passes;
};

/// Whether the failure has this cause. It is false while too little is known to say.
bool covers(const Cause& cause, const Sighting& sighting);

/// Nothing if one of the names is not in the table.
std::optional<RuleSet> rules_named(const RuleTable& table, const std::vector<std::string>& names);

}  // namespace burdiff
