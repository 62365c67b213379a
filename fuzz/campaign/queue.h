#pragma once

#include <list>

#include "fuzz/campaign/programs.h"
#include "fuzz/triage/examiner.h"

namespace burdiff {

/// A failure that no known cause covers at a glance.
struct Waiting {
  Failure failure;
  /// How the program was generated. A failure of several probes in one program has no plan.
  std::optional<Plan> plan;
  /// Its program is being run for the first time, so it counts as a hit.
  bool counts = false;
  double found_after_seconds = 0;
  std::optional<Sifted> sifted;
};

/// Failures wait here while the search goes on. It decides which is worth the next runs: sifting is cheap and
/// reducing is dear, so it has several sifted, and then the one reduced whose cures are least like any seen
/// so far.
class Queue {
 public:
  using Place = std::list<Waiting>::iterator;

  explicit Queue(const Causes& causes) : causes_(causes) {}

  /// If it is full, a failure of the commonest symptom makes room, and only its plan is kept.
  void push(Waiting waiting);
  /// The one to work on: it is to be sifted if it has not been, and otherwise examined. The queue is not
  /// empty.
  Place next();
  /// One whose symptom has never been examined, if there is one.
  std::optional<Place> next_novel();
  void remove(Place place, bool was_examined);

  std::list<Waiting> failures;
  /// Programs that failed, and are to be run again when there is room.
  std::vector<Plan> backlog;
  /// Failures for which there was no room in the backlog.
  std::uint64_t dropped = 0;

  [[nodiscard]] bool empty() const { return failures.empty() && backlog.empty(); }

 private:
  [[nodiscard]] std::size_t times_examined(const std::string& key) const;
  [[nodiscard]] int likeness_to_known(const Sighting& sighting) const;

  const Causes& causes_;
  /// By symptom, and by symptom with cures.
  std::map<std::string, std::size_t> examined_;
  std::size_t sifted_in_a_row_ = 0;
  std::size_t weight_ = 0;
};

}  // namespace burdiff
