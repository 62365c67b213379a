#include "fuzz/campaign/campaign.h"

#include <fmt/format.h>

#include "fuzz/campaign/folder.h"
#include "fuzz/campaign/jobs.h"
#include "fuzz/campaign/preflight.h"
#include "fuzz/campaign/triage.h"
#include "fuzz/oracle/stopwatch.h"

namespace burdiff {
namespace {

/// What keeps a stored campaign from going on with these settings, or "".
std::string conflict_with(const CampaignRecord& stored, const CampaignSettings& now) {
  const CampaignSettings& then = stored.settings;
  if (!stored.merged_from.empty()) return "was merged from others";
  if (then.language != now.language) return "has --lang " + escape(then.language);
  if (then.seed != now.seed) return fmt::format("has --seed {}", then.seed);
  if (then.profile != now.profile) return "has another --profile";
  if (then.fuel != now.fuel) return fmt::format("has --fuel {}", then.fuel);
  if (then.shard != now.shard || then.shards != now.shards)
    return fmt::format("has --shard {}/{}", then.shard, then.shards);
  if (then.selection == now.selection) return "";
  return escape(fmt::format("has other engines: {} {}", fmt::join(then.selection.engines, ","),
                            fmt::join(then.selection.externals, " ")));
}

class Campaign {
 public:
  Campaign(const Subject& subject, const std::filesystem::path& path, const CampaignBudget& budget,
           const CampaignObserver& observer)
      : subject_(subject),
        budget_(budget),
        observer_(observer),
        folder_(path, subject.language),
        record_(folder_.load().value_or(CampaignRecord{.settings = subject.settings})),
        oracle_(subject.registry, subject.language, subject.settings.profile),
        seconds_before_(record_.seconds) {
    if (const std::string conflict = conflict_with(record_, subject.settings); !conflict.empty()) {
      throw Trouble(fmt::format("{} holds a campaign that {}; resume it as it was, or choose another --out",
                                escape(path.string()), conflict));
    }
    for (const Contender& contender : subject.lineup) {
      std::vector<std::uint64_t*>& counters = pass_counters_.emplace_back();
      if (contender.kind == nullptr) continue;
      for (const Pass& pass : contender.kind->passes) {
        counters.push_back(pass.enabled(contender.options) ? &record_.passes[contender.name + ":" + pass.name]
                                                           : nullptr);
      }
    }
  }

  CampaignRecord run() {
    const CampaignSettings& settings = subject_.settings;
    const std::uint64_t total =
        budget_.runs > settings.shard ? (budget_.runs - settings.shard - 1) / settings.shards + 1 : 0;
    record_.fixed = find_fixed(subject_, budget_.known);
    save();
    try {
      Jobs jobs(subject_, budget_.jobs, record_.runs, total);
      while (record_.runs < total && wants_more()) {
        for (const Screened& screened : jobs.take()) {
          if (!screened.failures.empty() && !wants_more()) break;
          add(screened);
          if (findings_ >= budget_.max_findings) break;
        }
        if (seconds() - record_.seconds >= kSaveSeconds) save();
        show("");
      }
    } catch (const Interrupted&) {
      // The run that was in hand is not in the record, so the next start makes it again.
    }
    save();
    return std::move(record_);
  }

 private:
  static constexpr double kSaveSeconds = 1;

  [[nodiscard]] double seconds() const { return seconds_before_ + clock_.seconds(); }
  [[nodiscard]] bool wants_more() const {
    return clock_.seconds() < budget_.seconds && findings_ < budget_.max_findings;
  }

  void show(const std::string& activity) const {
    if (observer_.on_progress) observer_.on_progress(record_, findings_, activity);
  }

  std::optional<Witness> triage(const Failure& failure) {
    // Tests are counted, not timed, so that results repeat. The clock steps in only well after --time is up.
    constexpr std::size_t kMostTests = 20000;
    constexpr double kGraceSeconds = 20;
    const double found_after = seconds();
    const ReducerOptions options{.should_stop = [&](std::size_t tests) {
      show(fmt::format("reducing run {}: {} tests", failure.run, tests));
      return tests >= kMostTests || clock_.seconds() > budget_.seconds + kGraceSeconds;
    }};
    std::optional<Witness> witness = make_witness(oracle_, subject_, failure, options);
    if (witness) {
      witness->met_at = subject_.run_after(record_.runs);
      witness->found_after_seconds = found_after;
    }
    return witness;
  }

  /// A run enters the record whole or not at all.
  void add(const Screened& screened) {
    std::vector<Witness> fresh;
    for (const Failure& failure : screened.failures) {
      const std::size_t pending = std::count_if(
          fresh.begin(), fresh.end(), [&](const Witness& other) { return other.bucket == failure.bucket; });
      if (record_.witnesses_in(failure.bucket, subject_.settings.seed) + pending >= kWitnessesPerBucket)
        continue;
      if (std::optional<Witness> witness = triage(failure)) fresh.push_back(std::move(*witness));
    }
    ++record_.runs;
    ++record_.tallies[static_cast<std::size_t>(screened.tally)];
    if (screened.compiled > 0) record_.compiled[screened.compiler] += screened.compiled;
    count_passes(screened);
    if (fresh.empty()) return;
    record_.witnesses.insert(record_.witnesses.end(), fresh.begin(), fresh.end());
    std::sort(record_.witnesses.begin(), record_.witnesses.end(), comes_before);
    save();
  }

  /// Once a program, however many levels of an engine the pass fired at.
  void count_passes(const Screened& screened) {
    fired_.clear();
    for (std::size_t contender = 0; contender < pass_counters_.size(); ++contender) {
      for (std::size_t pass = 0; pass < pass_counters_[contender].size(); ++pass) {
        std::uint64_t* counter = pass_counters_[contender][pass];
        if (counter == nullptr || (screened.passes_fired[contender] >> pass & 1) == 0 ||
            std::count(fired_.begin(), fired_.end(), counter) > 0)
          continue;
        ++*fired_.emplace_back(counter);
      }
    }
  }

  /// Samples are thinned out, so that the record does not grow with time.
  void sample_progress() {
    constexpr double kSamples = 200;
    std::vector<ProgressSample>& samples = record_.progress;
    samples.push_back({record_.seconds, record_.runs, findings_});
    if (static_cast<double>(samples.size()) < 2 * kSamples) return;
    std::vector<ProgressSample> kept;
    for (const ProgressSample& sample : samples) {
      if (kept.empty() || &sample == &samples.back() ||
          sample.seconds - kept.back().seconds >= record_.seconds / kSamples)
        kept.push_back(sample);
    }
    samples = std::move(kept);
  }

  void save() {
    const std::vector<Finding> findings = distinct_findings(record_.witnesses);
    findings_ = std::count_if(findings.begin(), findings.end(), [&](const Finding& finding) {
      return !is_known(finding, record_, budget_.known);
    });
    record_.seconds = seconds();
    sample_progress();
    folder_.save(record_);
  }

  const Subject& subject_;
  const CampaignBudget& budget_;
  const CampaignObserver& observer_;
  CampaignFolder folder_;
  CampaignRecord record_;
  Oracle oracle_;
  Stopwatch clock_;
  double seconds_before_;
  std::size_t findings_ = 0;  ///< Those that are not known.
  /// By contender and pass, its count in the record.
  std::vector<std::vector<std::uint64_t*>> pass_counters_;
  std::vector<std::uint64_t*> fired_;
};

}  // namespace

CampaignRecord run_campaign(const Subject& subject, const std::filesystem::path& folder,
                            const CampaignBudget& budget, const CampaignObserver& observer) {
  preflight(subject);
  return Campaign(subject, folder, budget, observer).run();
}

}  // namespace burdiff
