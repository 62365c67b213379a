// From a failure to its cause. The steps get dearer, and each ends the matter if a known cause then covers
// it:
//
//     glance    no run           the symptom, and the rules that the program uses
//     sift      up to 20 runs    which pass cures it, or which rewrites do
//     confirm   2 to 6 runs      whether it repeats
//     reduce    hundreds         the smallest program with that symptom, kept away from known causes
//     prove     tens             probes and fresh programs, for or against the rules that are left
//
// Say that a server is known to unroll loops wrongly, and now fails on a program of 300 tokens. Sifting finds
// that "loads-used" cures it, which is not the known cure. It repeats. It is reduced with the known bug's
// rewrite applied, so that it cannot turn into that one. No rule is proved, so its cause is its own cures,
// and it is filed. Last, the original is run with the new cure: if it still fails it holds a third bug, and
// all this happens again.
#pragma once

#include <map>

#include "fuzz/cause/witness.h"
#include "fuzz/triage/probe_book.h"
#include "fuzz/triage/samples.h"

namespace burdiff {

/// What the cheap steps have shown.
struct Sifted {
  Sighting sighting;
  std::vector<Row> rows;
};

struct Explanation {
  /// The keys of its causes. There are none if it was no failure after all.
  std::vector<std::string> causes;
  Mark mark = Mark::none;
  /// What the reduced program uses, if it came to that.
  std::optional<RuleSet> needs;
  /// For a hasty time-out that was no failure, the run that had the whole limit.
  std::optional<Result> settled;
  /// It timed out once, and never again. That may have been the machine; a second one would be a finding.
  bool is_lone_time_out = false;
};

class Examiner {
 public:
  /// It is given each witness with a new cause, and must add that to the causes.
  using File = std::function<void(Witness)>;

  Examiner(const Subject& subject, Runs& runs, const Causes& causes, ProbeBook& book);

  [[nodiscard]] Sighting glance(const Failure& failure) const;
  /// Whether a known cause covers it at a glance.
  [[nodiscard]] bool is_covered(const Failure& failure) const {
    return !causes_.covering(glance(failure)).empty();
  }
  /// With `thorough`, it tries the rewrites even where runs are dear.
  Sifted sift(const Failure& failure, bool thorough = false);

  /// If the time runs out on a symptom that has no cause yet, it files what it has before OutOfTime goes on.
  Explanation examine(const Failure& failure, const File& file, std::optional<Sifted> sifted = {});

  /// If it is set and says so, a failure that has given one cause is not searched for more.
  std::function<bool()> has_enough;

 private:
  Explanation examine_confirmed(Failure failure, Sifted sifted, const File& file);
  Failure reduce_failure(const Failure& failure, const Sighting& sighting, std::optional<Manner> manner);
  [[nodiscard]] Setting guards_for(const Failure& failure, const Sighting& sighting) const;
  std::optional<Failure> without_setting(const Failure& reduced);
  std::optional<std::vector<std::string>> find_cause(const Failure& original, const Failure& reduced,
                                                     const File& file);
  std::optional<Failure> left_unexplained(const Failure& failure, const std::string& key);
  [[nodiscard]] Evidence evidence_of(const Failure& failure, std::vector<Row> rows) const;
  [[nodiscard]] bool has_cause(const Symptom& symptom, std::optional<Mark> mark = {}) const;

  const Subject& subject_;
  Runs& runs_;
  const Causes& causes_;
  ProbeBook& book_;
  Samples samples_;
  /// Servers that have answered differently in a fresh process.
  std::set<std::string> distrusted_;
  std::set<std::string> timed_out_once_;
  /// The smallest form so far of the failure in hand.
  std::optional<Failure> best_;
};

}  // namespace burdiff
