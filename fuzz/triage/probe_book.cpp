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

ProbeBook::ProbeBook(const Subject& subject, Runs& runs, const Causes& causes)
    : subject_(subject), runs_(runs), causes_(causes) {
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
  const bool has_broken_rule =
      std::ranges::any_of(causes_.entries(), [](const Causes::Entry& entry) { return !entry.rules.empty(); });
  std::vector<Page*> unseen;
  std::vector<Test> tests;
  for (Page& page : pages) {
    if (page.state != State::unseen || !rules.contains(page.rule)) continue;
    if (page.probe->spare && !has_broken_rule && subject_.avoided.empty()) continue;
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
  for (Result& result : runs_.run_all(std::move(tests))) {
    const Probe& probe = *(*page)->probe;
    // An engine that knows no seed or fuel cannot be held to either.
    const bool needs_settings = probe.fuel || probe.seed != 0 || probe.encoding != Encoding::utf8;
    const bool usable = result.admissible && !(needs_settings && subject_.profile == Profile::portable);
    const bool joins = subject_.kit.join && result.reference == Status::halted && !needs_settings &&
                       !probe.input && probe.text.size() <= kLongestJoined && !result.rules.empty();
    (*page)->state = usable ? State::waiting : State::left_out;
    (*page)->most_joined = joins ? kMostJoined : 1;
    (*page++)->rules = std::move(result.rules);
  }
}

/// Only if it is of no use for any engine that is in doubt.
bool ProbeBook::is_blocked(const RuleSet& rules) const {
  bool blocked = false;
  for (const Contender& contender : subject_.lineup) {
    if (causes_.blocker(contender.name, rules)) {
      blocked = true;
    } else if (contender.is_process() || !causes_.forbidden(contender.name).empty()) {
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
            .check = subject_.rules()[first.rule].rejects ? Check::lenient : Check::full,
            .hasty = true};
  if (group.size() == 1) return test;
  std::vector<std::unique_ptr<Program>> owned;
  std::vector<const Program*> parts;
  for (const std::size_t number : group) {
    parts.push_back(
        owned.emplace_back(subject_.language.read(trial_of(subject_.kit, *pages[number].probe).source))
            .get());
    test.required |= pages[number].rules;
  }
  for (const Causes::Entry& entry : causes_.entries()) {
    if (!entry.rules.empty()) test.forbidden.push_back(entry.rules);
  }
  test.trial.source.text = subject_.kit.join(parts).value_or("");
  return test;
}

void ProbeBook::record(Page& page, const Test& test, const Result& result) {
  page.failures = failures_in(test, result, subject_.profile);
  for (Failure& failure : page.failures) failure.rules = page.rules;
  // The limit on time is our own judgement that the reference was slow, and not the engine's word.
  const bool is_tiny =
      !subject_.rules().has_any(page.rules, Tag::large) && !result.has_limit(limit_cause::kTime);
  page.state = result.agreed()                               ? State::passed
               : !page.failures.empty()                      ? State::failed
               : result.has_limit(limit_cause::kUnsupported) ? State::unsupported
               : result.ran && is_tiny                       ? State::gave_up
                                                             : State::inconclusive;
}

/// Whether all is as it was planned.
bool ProbeBook::record(const Group& group, const Test& test, const Result& result) {
  if (group.size() == 1) {
    record(pages[group[0]], test, result);
    return result.symptoms.empty();
  }
  if (result.agreed() && result.reference == Status::halted) {
    for (const std::size_t number : group) pages[number].state = State::passed;
    return true;
  }
  for (Failure& failure : failures_in(test, result, subject_.profile))
    joint_failures_.emplace_back(group, std::move(failure));
  const auto is_kept = [&](std::size_t number) { return result.rules.includes(pages[number].rules); };
  const bool some_lost = !std::all_of(group.begin(), group.end(), is_kept);
  for (const std::size_t number : group) {
    std::size_t& most = pages[number].most_joined;
    most = !is_kept(number) || (!some_lost && group.size() <= 3) ? 1
           : some_lost                                           ? most
                                                                 : (group.size() + 1) / 2;
  }
  return result.symptoms.empty();
}

bool ProbeBook::run_until_failure(const RuleSet& rules) {
  observe(rules);
  const std::vector<Group> groups = next_groups(rules);
  auto drawn = groups.begin();
  auto taken = groups.begin();
  runs_.run([&] { return drawn == groups.end() ? std::nullopt : std::optional(test_of(*drawn++)); },
            [&](const Test& test, const Result& result) { return record(*taken++, test, result); });
  return !groups.empty();
}

void ProbeBook::run(const std::vector<std::size_t>& numbers) {
  auto drawn = numbers.begin();
  auto taken = numbers.begin();
  runs_.run([&] { return drawn == numbers.end() ? std::nullopt : std::optional(test_of({*drawn++})); },
            [&](const Test& test, const Result& result) { return record({*taken++}, test, result), true; });
}

RuleResult ProbeBook::result_of(RuleId rule) const {
  RuleResult result{subject_.rules()[rule].name};
  const auto some = [&](State state) { return std::ranges::count(pages_of(rule), state, &Page::state) > 0; };
  // A probe that passes although it uses a broken rule may only have been lucky.
  const auto is_shown_without = [&](RuleId broken) {
    return std::ranges::any_of(pages_of(rule), [&](const Page& page) {
      return page.state == State::passed && !page.rules.contains(broken);
    });
  };
  bool hindered = false;
  bool is_suspect = false;
  bool avoided = subject_.avoided.contains(rule);
  for (const Page& page : pages_of(rule)) {
    avoided = avoided || page.rules.intersects(subject_.avoided);
    for (const Contender& contender : subject_.lineup) {
      const std::optional<RuleId> blocker = causes_.blocker(contender.name, page.rules);
      if (!blocker || page.state == State::left_out || page.passes(contender.name)) continue;
      if (result.blocked_by.empty()) result.blocked_by = subject_.rules()[*blocker].name;
      hindered = hindered || (page.state == State::failed && *blocker == subject_.rules()[rule].within) ||
                 !is_shown_without(*blocker);
    }
    for (const Failure& failure : page.failures)
      is_suspect = is_suspect || (!page.is_excused && !causes_.blocker(failure.symptom.engine, page.rules));
  }
  for (const Causes::Entry& entry : causes_.entries()) {
    if (entry.rules == RuleSet{rule}) result.causes.push_back(entry.key);
  }
  if (!result.causes.empty()) {
    result.standing = Standing::fails;
  } else if (some(State::passed) && !hindered && !is_suspect && !some(State::gave_up)) {
    result.standing = Standing::holds;
  } else if (!result.blocked_by.empty()) {
    result.standing = Standing::blocked;
  } else if (some(State::unsupported)) {
    result.standing = Standing::unsupported;
  } else if (some(State::inconclusive) || some(State::gave_up) || some(State::failed)) {
    result.standing = Standing::inconclusive;
  } else if (some(State::left_out) && !some(State::waiting)) {
    result.standing = avoided                                 ? Standing::avoided
                      : subject_.profile == Profile::portable ? Standing::not_portable
                                                              : Standing::inconclusive;
  }
  if (result.standing != Standing::blocked) result.blocked_by.clear();
  return result;
}

std::vector<Row> ProbeBook::rows_for(const Symptom& symptom) const {
  std::vector<Row> rows;
  for (const Page& page : pages) {
    const bool passes = page.passes(symptom.engine);
    if (!passes && (page.state != State::failed || causes_.blocker(symptom.engine, page.rules))) continue;
    const Row::Ending ending = passes                ? Row::Ending::passed
                               : page.fails(symptom) ? Row::Ending::failed_alike
                                                     : Row::Ending::failed_otherwise;
    rows.push_back({Row::Of::probe, ending, page.rules, page.rule});
  }
  return rows;
}

std::vector<Failure> ProbeBook::joint_failures() const {
  std::vector<Failure> failures;
  for (const auto& joint : joint_failures_) {
    const auto fails_alike = [&](std::size_t number) { return pages[number].fails(joint.second.symptom); };
    if (std::ranges::none_of(joint.first, fails_alike)) failures.push_back(joint.second);
  }
  return failures;
}

std::size_t ProbeBook::count_done() const {
  return std::ranges::count_if(
      pages, [](const Page& page) { return page.state > State::waiting && page.state != State::left_out; });
}

std::size_t ProbeBook::count_left(const RuleSet& rules) const {
  return std::ranges::count_if(pages, [&](const Page& page) {
    return rules.contains(page.rule) && (page.state == State::unseen ? !page.probe->spare : is_ready(page));
  });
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
