#include "fuzz/campaign/queue.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace burdiff {
namespace {

std::string key_of(const Symptom& symptom) { return Cause{symptom}.key(); }

std::string key_of(const Sighting& sighting) {
  return fmt::format("{} {} {}", key_of(sighting.symptom), sighting.pass.value_or(""),
                     fmt::join(sighting.rewrites.value_or(std::vector<std::string>{}), ","));
}

/// Most failures weigh 1. One with a flood of output weighs more, so that memory stays bounded.
std::size_t weight_of(const Waiting& waiting) {
  constexpr std::size_t kBytesPerUnit = 32 << 10;
  const Dispute& dispute = waiting.failure.dispute;
  return 1 + (dispute.actual.output.size() + dispute.expected.output.size()) / kBytesPerUnit;
}

/// The lower, the likelier that it is a new bug, and the cheaper to reduce.
auto promise_of(const Waiting& waiting) {
  constexpr std::size_t kFuelPerByte = 8;
  const Trial& trial = waiting.failure.trial;
  return std::pair(waiting.plan ? -static_cast<std::ptrdiff_t>(waiting.plan->avoided) : PTRDIFF_MIN,
                   trial.source.text.size() + trial.request.fuel / kFuelPerByte);
}

}  // namespace

std::size_t Queue::times_examined(const std::string& key) const {
  const auto count = examined_.find(key);
  return count == examined_.end() ? 0 : count->second;
}

/// From 0 to 4: the largest share of its cures that it has in common with one known cause, in quarters.
int Queue::likeness_to_known(const Sighting& sighting) const {
  const std::vector<std::string> cures = sighting.rewrites.value_or(std::vector<std::string>{});
  std::size_t most = 0;
  for (const Causes::Entry& entry : causes_.entries()) {
    if (entry.cause.symptom != sighting.symptom) continue;
    const std::size_t common = std::ranges::count_if(
        entry.cause.rewrites, [&](const std::string& name) { return std::ranges::count(cures, name) > 0; });
    if (common > 0) most = std::max(most, 4 * common / (cures.size() + entry.cause.rewrites.size() - common));
  }
  return static_cast<int>(most);
}

void Queue::push(Waiting waiting) {
  constexpr std::size_t kMostWeight = 512;
  constexpr std::size_t kLongestBacklog = 2048;
  weight_ += weight_of(failures.emplace_back(std::move(waiting)));
  if (weight_ <= kMostWeight) return;
  std::vector<std::pair<Symptom, std::size_t>> crowds;
  for (const Waiting& each : failures) {
    const auto crowd =
        std::ranges::find(crowds, each.failure.symptom, &std::pair<Symptom, std::size_t>::first);
    ++(crowd == crowds.end() ? crowds.emplace_back(each.failure.symptom, 0) : *crowd).second;
  }
  const Symptom& commonest =
      std::ranges::max_element(crowds, {}, &std::pair<Symptom, std::size_t>::second)->first;
  const auto worst = std::ranges::max_element(failures, {}, [&](const Waiting& each) {
    return std::pair(each.plan && each.failure.symptom == commonest, promise_of(each));
  });
  if (!worst->plan || failures.size() == 1) return;
  backlog.size() < kLongestBacklog ? backlog.push_back(*worst->plan) : void(++dropped);
  remove(worst, false);
}

Queue::Place Queue::next() {
  // Cures that are new are worth a reduction soon. Those that have had one wait for many others to be sifted.
  constexpr std::size_t kSiftedBeforeNew = 4;
  constexpr std::size_t kSiftedBeforeOld = 24;
  std::optional<Place> to_sift;
  std::optional<Place> to_examine;
  std::tuple<bool, std::pair<std::ptrdiff_t, std::size_t>> sift_rank;
  std::tuple<std::size_t, int, std::pair<std::ptrdiff_t, std::size_t>> examine_rank;
  for (auto place = failures.begin(); place != failures.end(); ++place) {
    if (const std::optional<Sifted>& sifted = place->sifted) {
      const auto rank = std::tuple(times_examined(key_of(sifted->sighting)),
                                   likeness_to_known(sifted->sighting), promise_of(*place));
      if (!to_examine || rank < examine_rank) to_examine = place, examine_rank = rank;
    } else {
      const auto rank = std::tuple(times_examined(key_of(place->failure.symptom)) > 0, promise_of(*place));
      if (!to_sift || rank < sift_rank) to_sift = place, sift_rank = rank;
    }
  }
  const bool is_new = std::get<0>(examine_rank) == 0 && std::get<1>(examine_rank) < 2;
  if (to_sift && (!to_examine || sifted_in_a_row_ < (is_new ? kSiftedBeforeNew : kSiftedBeforeOld))) {
    ++sifted_in_a_row_;
    return *to_sift;
  }
  sifted_in_a_row_ = 0;
  return to_examine.value_or(failures.begin());
}

std::optional<Queue::Place> Queue::next_novel() {
  const auto rank = [&](const Waiting& each) {
    return std::pair(times_examined(key_of(each.failure.symptom)) > 0, promise_of(each));
  };
  const auto best = std::ranges::min_element(failures, {}, rank);
  return best == failures.end() || rank(*best).first ? std::nullopt : std::optional(best);
}

void Queue::remove(Place place, bool was_examined) {
  if (was_examined) {
    ++examined_[key_of(place->failure.symptom)];
    if (const std::optional<Sifted>& sifted = place->sifted) ++examined_[key_of(sifted->sighting)];
  }
  weight_ -= weight_of(*place);
  failures.erase(place);
}

}  // namespace burdiff
