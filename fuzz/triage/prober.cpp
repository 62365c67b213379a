#include "fuzz/triage/prober.h"

#include "fuzz/run/confirm.h"

namespace burdiff {

/// Examines the next probe that failed, and returns whether there was one.
bool Prober::examine_next(const Examiner::File& file) {
  const auto page = std::ranges::find_if(book_.pages, [&](const ProbeBook::Page& each) {
    return !each.failures.empty() && examined_[&each - book_.pages.data()] < each.failures.size();
  });
  if (page == book_.pages.end()) return false;
  std::size_t& index = examined_[page - book_.pages.begin()];
  const Failure failure = page->failures[index];
  const Explanation explanation = examiner_.examine(failure, file);
  for (const std::string& key : explanation.causes) {
    ++hits_[key];
    if (explanation.needs) needs_.try_emplace(key, *explanation.needs);
    const auto needs = needs_.find(key);
    page->is_excused =
        explanation.mark != Mark::none ||
        (needs != needs_.end() && !explanation.needs.value_or(needs->second).contains(page->rule));
  }
  flaky_ += explanation.mark == Mark::flaky ? 1 : 0;
  lone_time_outs_ += explanation.is_lone_time_out ? 1 : 0;
  if (explanation.settled) {
    book_.record(*page, {.trial = failure.trial, .lineup = failure.lineup}, *explanation.settled);
    index = std::min(index, page->failures.size());
  } else if (explanation.mark == Mark::leftover_state || explanation.is_lone_time_out) {
    // The probe itself is right when it is run again.
    page->failures.erase(page->failures.begin() + static_cast<std::ptrdiff_t>(index));
    if (page->failures.empty()) page->state = ProbeBook::State::passed;
  } else {
    ++index;
  }
  return true;
}

bool Prober::has_no_pass() const {
  return std::ranges::count(book_.pages, ProbeBook::State::passed, &ProbeBook::Page::state) == 0;
}

void Prober::run(const RuleSet& rules, const Examiner::File& file, const std::function<bool()>& is_enough) {
  // An engine that answers at random fails every probe, and says nothing about any rule.
  constexpr std::size_t kMostFlaky = 8;
  // Nor does one that fails whatever it is given.
  constexpr std::size_t kMostWithNoPass = 24;
  for (bool tried_alone = false; count_unexamined() > 0 || book_.run_until_failure(rules);) {
    while (examine_next(file)) {
      if ((is_enough && is_enough()) || (examined_.size() > kMostWithNoPass && has_no_pass())) return;
    }
    if (flaky_ > kMostFlaky && book_.count_done() < 2 * flaky_) return;
    if (tried_alone) continue;
    // If runs get in each other's way, halving would never end in a probe that fails by itself.
    const std::vector<Failure> joint = book_.joint_failures();
    tried_alone = !joint.empty();
    if (tried_alone && joint[0].symptom.kind != FailureKind::hang && !joint[0].dispute.suspect.is_server())
      confirm(runs_, joint[0]);
  }
}

std::size_t Prober::count_unexamined() const {
  std::size_t count = 0;
  for (std::size_t number = 0; number < book_.pages.size(); ++number) {
    const auto examined = examined_.find(number);
    const std::span rest =
        std::span(book_.pages[number].failures).subspan(examined == examined_.end() ? 0 : examined->second);
    count += std::ranges::count_if(rest, [&](const Failure& each) { return !examiner_.is_covered(each); });
  }
  return count;
}

}  // namespace burdiff
