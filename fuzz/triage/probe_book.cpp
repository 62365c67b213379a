#include "fuzz/triage/probe_book.h"

namespace burdiff {
namespace {

constexpr std::size_t kMostJoined = 12;

}  // namespace

bool ProbeBook::Page::fails(const Symptom& symptom) const {
  return std::any_of(failures.begin(), failures.end(),
                     [&](const Failure& each) { return each.symptom == symptom; });
}

bool ProbeBook::Page::passes(const std::string& engine) const {
  return (state == State::passed || state == State::failed) &&
         std::none_of(failures.begin(), failures.end(),
                      [&](const Failure& each) { return each.symptom.engine == engine; });
}

ProbeBook::ProbeBook(Lab& lab, const Breakage& breakage)
    : lab_(lab), subject_(lab.subject), breakage_(breakage) {
  for (RuleId rule = 0; rule < subject_.rules().size(); ++rule) {
    starts_.push_back(pages.size());
    for (const Probe& probe : subject_.rules()[rule].probes) pages.push_back({rule, &probe});
  }
  starts_.push_back(pages.size());
}

std::span<const ProbeBook::Page> ProbeBook::pages_of(RuleId rule) const {
  return std::span(pages).subspan(starts_[rule], starts_[rule + 1] - starts_[rule]);
}

/// Spares are not needed until something is broken.
void ProbeBook::observe(const RuleSet& rules) {
  constexpr std::size_t kLongestJoined = 600;
  std::vector<Page*> unseen;
  std::vector<Test> tests;
  for (Page& page : pages) {
    if (page.state != State::unseen || !rules.contains(page.rule)) continue;
    if (page.probe->spare && breakage_.entries.empty() && subject_.avoided.empty()) continue;
    if (subject_.rules()[page.rule].rejects) {
      page.rules = subject_.rules().with_broader({page.rule});
      const bool wanted = subject_.profile == Profile::exact && !page.rules.intersects(subject_.avoided);
      page.state = wanted ? State::waiting : State::left_out;
      continue;
    }
    unseen.push_back(&page);
    tests.push_back({.trial = trial_of(subject_.kit, *page.probe)});
  }
  auto page = unseen.begin();
  for (TestOutcome& outcome : lab_.run_all(std::move(tests))) {
    const Probe& probe = *(*page)->probe;
    // An engine that knows no seed or fuel cannot be held to either.
    const bool needs_settings = probe.fuel || probe.seed != 0;
    const bool usable = outcome.admissible && !(needs_settings && subject_.profile == Profile::portable);
    const bool joins = subject_.kit.join && outcome.reference == Status::halted && !needs_settings &&
                       !probe.input && probe.text.size() <= kLongestJoined && !outcome.rules.empty();
    (*page)->state = usable ? State::waiting : State::left_out;
    (*page)->most_joined = joins ? kMostJoined : 1;
    (*page++)->rules = std::move(outcome.rules);
  }
}

/// Only if it is of no use for any engine that is in doubt.
bool ProbeBook::is_blocked(const RuleSet& rules) const {
  bool blocked = false;
  for (const Contender& contender : subject_.lineup) {
    if (breakage_.blocker(contender.name, rules)) {
      blocked = true;
    } else if (contender.kind == nullptr || !breakage_.forbidden(contender.name).empty()) {
      return false;
    }
  }
  return blocked;
}

bool ProbeBook::is_ready(const Page& page) const {
  constexpr int kMostSpares = 2;
  if (page.state != State::waiting || is_blocked(page.rules)) return false;
  if (!page.probe->spare) return true;
  int spares = 0;
  for (const Page& other : pages_of(page.rule)) {
    if (&other == &page) break;
    if (other.state == State::unseen || other.state == State::left_out) continue;
    if (!is_blocked(other.rules) && (!other.probe->spare || ++spares == kMostSpares)) return false;
  }
  return true;
}

std::vector<ProbeBook::Group> ProbeBook::next_groups(const RuleSet& rules) const {
  constexpr std::size_t kMostGroups = 64;
  std::vector<Group> groups;
  std::optional<std::size_t> open;
  for (std::size_t number = 0; number < pages.size() && groups.size() < kMostGroups; ++number) {
    const Page& page = pages[number];
    if (!rules.contains(page.rule) || !is_ready(page)) continue;
    if (open && page.most_joined == pages[groups[*open][0]].most_joined &&
        groups[*open].size() < page.most_joined) {
      groups[*open].push_back(number);
      continue;
    }
    if (page.most_joined > 1) open = groups.size();
    groups.push_back({number});
  }
  return groups;
}

Test ProbeBook::test_of(const Group& group) const {
  const Page& first = pages[group[0]];
  Test test{.trial = trial_of(subject_.kit, *first.probe),
            .lineup = subject_.lineup,
            .impatient = true,
            .unchecked = subject_.rules()[first.rule].rejects};
  if (group.size() == 1) return test;
  std::vector<std::unique_ptr<Program>> owned;
  std::vector<const Program*> parts;
  for (const std::size_t number : group) {
    parts.push_back(
        owned.emplace_back(subject_.language.read(trial_of(subject_.kit, *pages[number].probe).source))
            .get());
    test.required |= pages[number].rules;
  }
  for (const Breakage::Entry& entry : breakage_.entries) {
    if (!entry.rules.empty()) test.forbidden.push_back(entry.rules);
  }
  test.trial.source.text = subject_.kit.join(parts).value_or("");
  return test;
}

/// Whether all is as it was planned.
bool ProbeBook::record(const Group& group, const Test& test, const TestOutcome& outcome) {
  if (outcome.agreed() && (group.size() == 1 || outcome.reference == Status::halted)) {
    for (const std::size_t number : group) pages[number].state = State::passed;
    return true;
  }
  std::vector<Failure> failures = failures_in(test, outcome);
  if (group.size() == 1) {
    Page& page = pages[group[0]];
    page.state = !failures.empty()                     ? State::failed
                 : is_unsupported(outcome.examination) ? State::unsupported
                                                       : State::inconclusive;
    for (Failure& failure : failures) failure.rules = page.rules;
    page.failures = std::move(failures);
    return page.failures.empty();
  }

  joint_failures.insert(joint_failures.end(), failures.begin(), failures.end());
  const auto is_kept = [&](std::size_t number) { return outcome.rules.includes(pages[number].rules); };
  const bool some_lost = !std::all_of(group.begin(), group.end(), is_kept);
  for (const std::size_t number : group) {
    std::size_t& most = pages[number].most_joined;
    most = !is_kept(number) || (!some_lost && group.size() <= 3) ? 1
           : some_lost                                           ? most
                                                                 : (group.size() + 1) / 2;
  }
  return failures.empty();
}

bool ProbeBook::run_until_failure(const RuleSet& rules) {
  observe(rules);
  const std::vector<Group> groups = next_groups(rules);
  auto drawn = groups.begin();
  auto taken = groups.begin();
  lab_.run([&] { return drawn == groups.end() ? std::nullopt : std::optional(test_of(*drawn++)); },
           [&](const Test& test, const TestOutcome& outcome) { return record(*taken++, test, outcome); });
  return !groups.empty();
}

void ProbeBook::run(const std::vector<std::size_t>& numbers) {
  auto drawn = numbers.begin();
  auto taken = numbers.begin();
  lab_.run(
      [&] { return drawn == numbers.end() ? std::nullopt : std::optional(test_of({*drawn++})); },
      [&](const Test& test, const TestOutcome& outcome) { return record({*taken++}, test, outcome), true; });
}

RuleResult ProbeBook::result_of(RuleId rule, const Breakage& breakage) const {
  RuleResult result{subject_.rules()[rule].name};
  const auto some = [&](State state) {
    const std::span<const Page> own = pages_of(rule);
    return std::any_of(own.begin(), own.end(), [&](const Page& page) { return page.state == state; });
  };
  // A probe that passes although it uses a broken rule may only have been lucky.
  const auto is_shown_without = [&](RuleId broken) {
    return std::ranges::any_of(pages_of(rule), [&](const Page& page) {
      return page.state == State::passed && !page.rules.contains(broken);
    });
  };
  bool hindered = false;
  bool avoided = subject_.avoided.contains(rule);
  for (const Page& page : pages_of(rule)) {
    avoided = avoided || page.rules.intersects(subject_.avoided);
    for (const Contender& contender : subject_.lineup) {
      const std::optional<RuleId> blocker = breakage.blocker(contender.name, page.rules);
      if (!blocker || page.state == State::left_out || page.passes(contender.name)) continue;
      if (result.blocked_by.empty()) result.blocked_by = subject_.rules()[*blocker].name;
      hindered = hindered || (page.state == State::failed && *blocker == subject_.rules()[rule].within) ||
                 !is_shown_without(*blocker);
    }
    for (const Failure& failure : page.failures) {
      if (breakage.blocker(failure.symptom.engine, page.rules)) continue;
      const std::vector<std::string> ids = breakage.explain(failure.symptom, page.rules, subject_.profile);
      if (!ids.empty() && result.causes.empty()) result.causes = ids;
    }
  }
  for (const Breakage::Entry& entry : breakage.entries) {
    if (entry.rules == RuleSet{rule}) result.causes.push_back(entry.id);
  }
  if (!result.causes.empty()) {
    result.standing = Standing::fails;
  } else if (some(State::passed) && !hindered && (!some(State::failed) || !result.blocked_by.empty())) {
    result.standing = Standing::holds;
  } else if (!result.blocked_by.empty()) {
    result.standing = Standing::blocked;
  } else if (some(State::unsupported)) {
    result.standing = Standing::unsupported;
  } else if (some(State::inconclusive) || some(State::failed)) {
    result.standing = Standing::inconclusive;
  } else if (some(State::left_out) && !some(State::waiting)) {
    result.standing = avoided                                 ? Standing::avoided
                      : subject_.profile == Profile::portable ? Standing::not_portable
                                                              : Standing::inconclusive;
  }
  if (result.standing != Standing::blocked) result.blocked_by.clear();
  return result;
}

std::vector<RuleSet> ProbeBook::sound_probes() const {
  std::vector<RuleSet> sound;
  for (const Page& page : pages) {
    if (page.state == State::passed) sound.push_back(page.rules);
  }
  return sound;
}

/// Of a probe that is refused, the rules that no accepted probe uses.
RuleSet ProbeBook::unsupported_rules() const {
  RuleSet refused;
  RuleSet accepted;
  for (const Page& page : pages) {
    if (page.state == State::unsupported) refused.insert(page.rule);
    if (page.state == State::passed || page.state == State::failed) accepted |= page.rules;
  }
  return refused - accepted;
}

}  // namespace burdiff
