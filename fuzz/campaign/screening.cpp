#include "fuzz/campaign/screening.h"

#include <fmt/core.h>

#include "engines/process/command.h"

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

/// Fine enough that a rare bug is seldom hidden behind a common one, and coarse enough that one bug does not
/// keep the reducer busy.
std::string symptom_of(const Dispute& dispute) {
  const auto& [aspect, index] = dispute.difference;
  if (aspect == "crash") return crash_kind(dispute.actual);
  if (aspect == "output") return kinds_of_bytes(dispute.expected, dispute.actual, index);
  return is_about_state(aspect)
             ? aspect
             : fmt::format("{} for {}", name_of(dispute.actual.status), name_of(dispute.expected.status));
}

}  // namespace

Screener::Screener(const Subject& subject)
    : subject_(subject), oracle_(subject.registry, subject.language, subject.settings.profile) {
  for (auto contender = subject.lineup.rbegin(); contender != subject.lineup.rend(); ++contender) {
    if (contender->runs_commands() || !contender->kind->emits("c")) continue;
    for (const char* compiler : {"gcc", "clang"}) {
      if (command_exists(compiler)) compiling_.emplace_back(*contender).options.compiler = compiler;
    }
  }
}

std::string Screener::bucket_of(const Lineup& lineup, const Trial& trial, const Examination& examination) {
  const Dispute dispute = dispute_of(lineup, examination, oracle_.profile());
  const std::string& name = dispute.suspect.name;
  if (is_flaky(oracle_, dispute, trial, 1)) return name + ": flaky";
  const std::string pass = blame_pass(oracle_, dispute, trial);
  return pass.empty() ? fmt::format("{}: {}", name, symptom_of(dispute))
                      : fmt::format("{}: pass {}", name, pass);
}

/// A C compiler takes a thousand times as long as libtcc to start, so it gets a share of the programs, many
/// to a file. Which ones depends on their numbers alone, and the prime period spreads them over the shards.
void Screener::add_compiler_batch(std::uint64_t run, Screened& screened) {
  constexpr std::uint64_t kPeriod = 8191;
  constexpr std::uint64_t kFirst = 499;
  constexpr std::uint64_t kBatch = 24;
  constexpr std::size_t kLargestSource = 2000;
  if (compiling_.empty() || run % kPeriod != kFirst) return;
  const Lineup lineup{oracle_.reference(), compiling_[run / kPeriod % compiling_.size()]};
  std::vector<std::uint64_t> runs;
  std::vector<Trial> trials;
  for (std::uint64_t earlier = run + 1 - kBatch; earlier <= run; ++earlier) {
    Trial trial = subject_.trial(earlier);
    if (trial.source.text.size() > kLargestSource) continue;
    runs.push_back(earlier);
    trials.push_back(std::move(trial));
  }
  const std::vector<Examination> examinations = oracle_.examine(lineup, trials);
  screened.compiler = lineup[1].options.compiler;
  screened.compiled = trials.size();
  for (std::size_t i = 0; i < trials.size(); ++i) {
    if (examinations[i].judgement.verdict != Verdict::disagree) continue;
    if (oracle_.examine(subject_.lineup, trials[i]).judgement.verdict == Verdict::disagree)
      continue;  // Met already.
    screened.failures.push_back({runs[i], bucket_of(lineup, trials[i], examinations[i]), lineup});
  }
}

std::vector<Screened> Screener::screen(std::uint64_t done, std::uint64_t count) {
  constexpr std::uint64_t kBatch = 64;
  std::vector<Screened> results;
  while (results.size() < count) {
    std::vector<Trial> trials(std::min(kBatch, count - results.size()));
    for (std::size_t i = 0; i < trials.size(); ++i)
      trials[i] = subject_.trial(subject_.run_after(done + results.size() + i));
    const std::vector<Examination> examinations = oracle_.examine(subject_.lineup, trials);
    for (std::size_t i = 0; i < trials.size(); ++i) {
      const std::uint64_t run = subject_.run_after(done + results.size());
      Screened& screened = results.emplace_back(Screened{.tally = tally_of(examinations[i])});
      for (const Outcome& outcome : examinations[i].outcomes)
        screened.passes_fired.push_back(outcome.passes_fired);
      if (screened.tally == Tally::disagreed)
        screened.failures.push_back({run, bucket_of(subject_.lineup, trials[i], examinations[i]), {}});
      add_compiler_batch(run, screened);
    }
  }
  return results;
}

}  // namespace burdiff
