#include "fuzz/triage/samples.h"

namespace burdiff {

void Samples::avoid(std::vector<RuleSet> forbidden) {
  if (forbidden == forbidden_) return;
  forbidden_ = std::move(forbidden);
  drawn_ = 0;
  samples_.clear();
}

void Samples::draw(std::size_t count) {
  constexpr std::uint64_t kSampleSeed = 0x5A3B1E;
  constexpr std::size_t kMostBytes = 8000;
  Recipe recipe{
      .seed = kSampleSeed, .fuel = subject_.kit.fuel, .most_bytes = kMostBytes, .is_evidence = true};
  for (const RuleSet& rules : forbidden_) recipe.avoid.insert(rules.ids().back());
  std::vector<Test> tests;
  for (recipe.number = drawn_; recipe.number < count; ++recipe.number) tests.push_back({.recipe = recipe});
  for (Result& result : runs_.run_all(std::move(tests))) {
    const auto is_used = [&](const RuleSet& rules) { return result.rules.includes(rules); };
    if (result.admissible && result.trial && std::ranges::none_of(forbidden_, is_used))
      samples_.emplace_back(std::move(result.rules), std::move(*result.trial));
  }
  drawn_ = std::max(drawn_, count);
}

std::vector<Trial> Samples::find(const std::function<bool(const RuleSet&)>& is_wanted, std::size_t most,
                                 std::size_t reach) {
  constexpr std::size_t kStep = 64;
  std::vector<Trial> found;
  for (std::size_t next = 0; found.size() < most && next < reach;) {
    if (next < samples_.size()) {
      if (is_wanted(samples_[next].first)) found.push_back(samples_[next].second);
      ++next;
    } else if (drawn_ < reach) {
      draw(drawn_ + kStep);
    } else {
      break;
    }
  }
  return found;
}

std::size_t Samples::count_users(const RuleSet& rules) const {
  return std::ranges::count_if(samples_, [&](const auto& sample) { return sample.first.includes(rules); });
}

}  // namespace burdiff
