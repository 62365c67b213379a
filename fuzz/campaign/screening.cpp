#include "fuzz/campaign/screening.h"

#include "engines/process/command.h"
#include "engines/process/files.h"
#include "fuzz/oracle/watchdog.h"
#include "fuzz/oracle/wire.h"

namespace burdiff {
namespace {

Tally tally_of(const Examination& examination) {
  if (examination.judgement.verdict == Verdict::disagree) return Tally::disagreed;
  if (examination.judgement.verdict == Verdict::inconclusive) return Tally::inconclusive;
  switch (examination.outcomes[0].status) {
    case Status::trapped: return Tally::trapped;
    case Status::out_of_fuel: return Tally::out_of_fuel;
    case Status::rejected: return Tally::rejected;
    default: return Tally::halted;
  }
}

}  // namespace

Screener::Screener(const Subject& subject, const CampaignSettings& settings, double patience)
    : subject_(subject),
      settings_(settings),
      patience_(patience),
      oracle_(subject.registry, subject.language, subject.profile, TimeOuts::believe) {
  for (auto contender = subject.lineup.rbegin(); contender != subject.lineup.rend(); ++contender) {
    if (contender->runs_commands() || !contender->kind->emits("c")) continue;
    for (const char* compiler : {"gcc", "clang"}) {
      if (command_exists(compiler)) compiling_.emplace_back(*contender).options.compiler = compiler;
    }
  }
}

/// A share of the programs avoid nothing: they count the hits, and meet the bugs that lie behind known ones.
/// The others take turns among the engines that have bugs, and among the rules of a cause that needs several.
RuleSet Screener::rules_to_avoid(std::uint64_t run) const {
  constexpr std::size_t kOneFreeIn = 8;
  std::vector<const Breakage::Entry*> broken;
  for (const Breakage::Entry& entry : task_->breakage.entries) {
    if (entry.since <= run && !entry.rules.empty()) broken.push_back(&entry);
  }
  Random random(~settings_.seed, run);
  if (random.one_in(kOneFreeIn)) return {};
  RuleSet avoid = task_->breakage.lacking;
  const std::uint64_t turn = random.next();
  std::set<std::string_view> engines;
  for (const Breakage::Entry* entry : broken) engines.insert(entry->symptom.engine);
  const std::string_view engine = engines.empty() ? "" : random.pick(engines);
  for (const Breakage::Entry* entry : broken) {
    const std::vector<RuleId> rules = entry->rules.ids();
    if (entry->symptom.engine == engine) avoid.insert(rules[turn % rules.size()]);
  }
  return avoid;
}

std::optional<Trial> Screener::trial_for(std::uint64_t run) const {
  Brief brief{.fuel = settings_.fuel, .avoid = rules_to_avoid(run)};
  const auto keep = [this](const Trial& draft) { write_file(task_->draft_file, wire::pack(draft)); };
  if (!task_->draft_file.empty()) brief.on_draft = keep;
  std::optional<Trial> trial = subject_.generate(settings_.seed, run, brief);
  if (!trial) return std::nullopt;
  if (brief.on_draft) keep(*trial);

  // A program that is expected to hang is not given long to do it.
  const auto may_hang = [&](const Breakage::Entry& entry) {
    return entry.symptom.kind == FailureKind::hang ||
           (subject_.profile == Profile::portable && entry.symptom.kind == FailureKind::wrong_result);
  };
  const std::vector<Breakage::Entry>& entries = task_->breakage.entries;
  if (std::none_of(entries.begin(), entries.end(), may_hang)) return trial;
  const RuleSet used = rules_of(*trial);
  for (const Breakage::Entry& entry : entries) {
    if (may_hang(entry) && used.includes(entry.rules))
      trial->request.limits.seconds = std::min(subject_.limits.seconds, patience_);
  }
  return trial;
}

RuleSet Screener::rules_of(const Trial& trial) const {
  const std::optional<Observation> seen =
      observe_trial(subject_.language, subject_.kit, trial, subject_.profile);
  return seen ? seen->rules : RuleSet{};
}

void Screener::sort_failures(std::uint64_t run, const Lineup& lineup, const Trial& trial,
                             const Examination& examination, Screened& screened) {
  const Watchdog watchdog(4 * subject_.limits.seconds);
  std::optional<RuleSet> used;
  for (const Symptom& symptom : symptoms_in(oracle_, lineup, trial, examination)) {
    const bool reference_died =
        symptom.engine == oracle_.reference().name && symptom.kind != FailureKind::wrong_result;
    if (!used) used = reference_died ? RuleSet{} : rules_of(trial);
    const std::vector<std::string> causes = task_->breakage.explain(symptom, *used, subject_.profile);
    screened.hits.insert(screened.hits.end(), causes.begin(), causes.end());
    if (causes.empty()) screened.failures.push_back({run, {trial, *used, lineup, symptom, examination}});
  }
}

/// A C compiler takes a thousand times as long as libtcc to start, so it gets a share of the programs, many
/// to a file. Which ones depends on their numbers alone, and the prime period spreads them over the shards.
void Screener::add_compiler_batch(std::uint64_t run, Screened& screened) {
  constexpr std::uint64_t kPeriod = 32749;
  constexpr std::uint64_t kFirst = 499;
  constexpr std::uint64_t kBatch = 24;
  constexpr std::size_t kLargestSource = 2000;
  if (compiling_.empty() || run % kPeriod != kFirst) return;
  const Lineup lineup{oracle_.reference(), compiling_[run / kPeriod % compiling_.size()]};
  std::vector<std::uint64_t> runs;
  std::vector<Trial> trials;
  for (std::uint64_t earlier = run + 1 - kBatch; earlier <= run; ++earlier) {
    std::optional<Trial> trial = trial_for(earlier);
    if (!trial || trial->source.text.size() > kLargestSource) continue;
    runs.push_back(earlier);
    trials.push_back(std::move(*trial));
  }
  const std::vector<Examination> examinations = oracle_.examine(lineup, trials);
  screened.compiler = lineup[1].options.compiler;
  screened.compiled = trials.size();
  for (std::size_t i = 0; i < trials.size(); ++i) {
    // What libtcc shows too has been met already.
    if (examinations[i].judgement.verdict == Verdict::disagree &&
        oracle_.examine(subject_.lineup, trials[i]).judgement.verdict != Verdict::disagree)
      sort_failures(runs[i], lineup, trials[i], examinations[i], screened);
  }
}

std::vector<Screened> Screener::screen(const ScreeningTask& task) {
  constexpr std::uint64_t kBatch = 64;
  task_ = &task;
  std::vector<Screened> results;
  const auto goes_on = [&] { return results.empty() || results.back().failures.empty(); };
  while (results.size() < task.count && goes_on()) {
    const std::size_t wanted = std::min(kBatch, task.count - results.size());
    std::vector<Trial> trials;
    {
      const Watchdog watchdog(4 * subject_.limits.seconds);
      while (trials.size() < wanted) {
        std::optional<Trial> trial =
            trial_for(settings_.run_after(task.done + results.size() + trials.size()));
        if (!trial) break;
        trials.push_back(std::move(*trial));
      }
    }
    auto trial = trials.begin();
    oracle_.examine(subject_.lineup, trials, [&](const Examination& examination) {
      const std::uint64_t run = settings_.run_after(task.done + results.size());
      Screened& screened = results.emplace_back(Screened{.tally = tally_of(examination)});
      for (const Outcome& outcome : examination.outcomes)
        screened.passes_fired.push_back(outcome.passes_fired);
      if (screened.tally == Tally::disagreed)
        sort_failures(run, subject_.lineup, *trial, examination, screened);
      add_compiler_batch(run, screened);
      ++trial;
      return goes_on();
    });
    if (trials.size() < wanted && goes_on()) results.push_back({.tally = Tally::inconclusive});
  }
  return results;
}

}  // namespace burdiff
