#include "fuzz/run/subject.h"

namespace burdiff {
namespace {

/// Whether a program that the generator did not write may be run.
bool is_fit_to_run(const Subject& subject, const Trial& trial, const Brief& brief) {
  if (brief.on_draft) brief.on_draft(trial);
  const std::optional<Observation> seen =
      observe_trial(subject.language, subject.kit, trial, subject.profile);
  return seen && seen->admissible && seen->outcome.status != Status::limit &&
         !seen->rules.intersects(brief.avoid) &&
         (subject.only.empty() || seen->rules.intersects(subject.only));
}

/// The program at `turn`, while there is one; after that, mutants of any.
std::optional<Trial> vary(const Subject& subject, std::span<const Trial> programs, std::uint64_t turn,
                          const Brief& brief, Random& random) {
  constexpr int kTries = 12;
  // Many mutants never end, so most get only a share of the fuel.
  constexpr std::uint64_t kLeastShare = 1000;
  const std::uint64_t share =
      random.one_in(8) ? brief.fuel : std::min(brief.fuel, std::max(brief.fuel / 40, kLeastShare));
  for (int tries = 0; tries < kTries && !programs.empty(); ++tries) {
    const bool is_whole = tries == 0 && turn < programs.size();
    Trial trial = programs[is_whole ? turn : random.below(programs.size())];
    if (!is_whole) {
      const std::unique_ptr<Program> program = subject.language.read(trial.source);
      trial.source.text =
          random.one_in(5)
              ? subject.kit.cross(*program, *subject.language.read(random.pick(programs).source), random)
              : subject.kit.mutate(*program, random);
      if (subject.profile == Profile::exact) trial.request.seed = random.next();
    }
    trial.request.fuel = subject.profile == Profile::portable
                             ? subject.kit.fuel
                             : std::min(trial.request.fuel, is_whole ? brief.fuel : share);
    trial.source.name = "program" + subject.language.extensions.front();
    trial.request.limits = subject.limits;
    if (is_fit_to_run(subject, trial, brief)) return trial;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Trial> Subject::generate(std::uint64_t seed, std::uint64_t number, Brief brief) const {
  constexpr std::uint64_t kAttempts = 16;
  constexpr std::uint64_t kSeedStep = 0x9E3779B97F4A7C15;
  // It is prime, so that each shard gets its share.
  constexpr std::uint64_t kOneFromCorpusIn = 3;
  brief.profile = profile;
  brief.avoid = rules().with_narrower(brief.avoid | avoided);
  Random random(seed + kAttempts * kSeedStep, number);
  if (number % kOneFromCorpusIn == 0) {
    if (std::optional<Trial> trial = vary(*this, corpus, number / kOneFromCorpusIn, brief, random))
      return trial;
  }
  for (std::uint64_t attempt = 0; attempt < kAttempts; ++attempt) {
    Trial trial = generate_trial(kit, seed + attempt * kSeedStep, number, brief);
    trial.source.name = "program" + language.extensions.front();
    trial.request.limits = limits;
    if (avoided.empty() && only.empty()) return trial;
    const std::optional<Observation> seen = observe_trial(language, kit, trial, profile);
    if (seen && !seen->rules.intersects(avoided) && (only.empty() || seen->rules.intersects(only)))
      return trial;
  }
  // The generator seldom reaches these rules, but their probes do.
  std::vector<Trial> probes;
  for (const RuleId rule : only.ids()) {
    for (const Probe& probe : rules()[rule].probes) {
      if (!rules()[rule].rejects) probes.push_back(trial_of(kit, probe));
    }
  }
  brief.avoid = avoided;
  if (std::optional<Trial> mutant = vary(*this, probes, UINT64_MAX, brief, random)) return mutant;
  return vary(*this, probes, random.below(probes.size()), brief, random);
}

}  // namespace burdiff
