#include "fuzz/campaign/campaign.h"

#include <fmt/format.h>

#include "fuzz/campaign/resumption.h"
#include "fuzz/campaign/review.h"
#include "fuzz/campaign/search_loop.h"
#include "fuzz/run/forked_runs.h"
#include "fuzz/run/preflight.h"
#include "fuzz/store/folder.h"

namespace burdiff {
namespace {

/// The campaign that is in the folder already, or a new one.
CampaignRecord record_to_resume(std::optional<CampaignFolder>& folder, const std::filesystem::path& path,
                                const Subject& subject, const CampaignSettings& settings) {
  CampaignRecord record{.settings = settings};
  if (!path.empty()) record = folder.emplace(path, subject.language, subject.rules()).load().value_or(record);
  if (const std::string conflict = conflict_with(record, settings); !conflict.empty()) {
    throw Trouble(fmt::format("{} holds a campaign that {}; resume it as it was, or choose another --out",
                              escape(path.string()), conflict));
  }
  record.settings.avoid = settings.avoid;
  record.settings.only = settings.only;
  record.fixed.clear();
  record.adopted.clear();
  record.unsettled = 0;
  return record;
}

class Campaign {
 public:
  Campaign(const Subject& subject, const CampaignSettings& settings, const std::filesystem::path& path,
           const CampaignBudget& budget, const CampaignObserver& observer)
      : subject_(subject),
        budget_(budget),
        observer_(observer),
        runs_(subject, budget.jobs, preflight(subject)),
        record_(record_to_resume(folder_, path, subject, settings)),
        seconds_before_(record_.seconds),
        casebook_(subject, runs_, record_, budget.known),
        search_(casebook_, budget, clock_, [this] { save_if_due(); }),
        rules_(rules_to_probe()) {
    runs_.on_wait = [this] { wait(); };
    casebook_.examiner.has_enough = [this] { return casebook_.new_findings() >= budget_.max_findings; };
  }

  CampaignRecord run() {
    const std::string fingerprint = fingerprint_of(subject_.lineup);
    const bool changed = !record_.fingerprint.empty() && record_.fingerprint != fingerprint;
    if (changed) record_.build_runs = record_.build_agreed = record_.dropped = 0;
    try {
      open(changed);
      search(fingerprint, changed);
    } catch (const Interrupted&) {
      // The runs that were in hand are not in the record, so the next start makes them again.
    } catch (const OutOfTime&) {
      // Likewise. But a program that has not ended after all the grace may be a hang.
      record_.unsettled += search_.is_running_programs() ? 1 : 0;
    }
    casebook_.record_standings(rules_);
    save();
    return std::move(record_);
  }

 private:
  void open(bool engines_changed) {
    std::vector<std::string> earlier;
    for (const Witness& witness : record_.witnesses) {
      if (!witness.retired) earlier.push_back(witness.file);
    }
    unreviewed_ = earlier.size() + budget_.known.size();
    casebook_.record_standings(rules_);
    save();
    review_known(casebook_, unreviewed_);
    casebook_.probe(rules_, budget_.max_findings, [this] { return seconds(); });
    review_witnesses(casebook_, earlier, engines_changed, unreviewed_);
    search_.take_over();
    casebook_.record_standings(rules_);
    save();
  }

  void search(const std::string& fingerprint, bool engines_changed) {
    const CampaignSettings& settings = record_.settings;
    const std::uint64_t total =
        budget_.runs > settings.shard ? (budget_.runs - settings.shard - 1) / settings.shards + 1 : 0;
    const std::uint64_t done = record_.runs;
    // --runs vouches for so many programs on the engine as it is now, so a start that would run none of them,
    // or whose engine is another, runs those of the earlier starts again.
    const bool runs_again = budget_.runs != UINT64_MAX && (engines_changed || done >= total);
    if (runs_again && total > 0) record_.build_runs = record_.build_agreed = 0;
    if (!runs_again || search_.run(0, std::min(done, total), false)) {
      record_.fingerprint = fingerprint;
      search_.run(done, total, true);
    }
    search_.finish();
    // Triage runs probes ahead of their turn. Those that failed could decide whether the campaign is green.
    if (casebook_.new_findings() == 0) casebook_.probe({}, 1, [this] { return seconds(); });
  }

  [[nodiscard]] double seconds() const { return seconds_before_ + clock_.seconds(); }

  /// A short campaign probes only the simplest rules.
  [[nodiscard]] RuleSet rules_to_probe() const {
    constexpr std::uint64_t kRulesPerRun = 3;
    RuleSet rules;
    for (RuleId rule = 0; rule < subject_.rules().size(); ++rule) {
      const bool can_fail = !subject_.rules()[rule].rejects || subject_.tries_invalid_text();
      if (subject_.only.empty()
              ? budget_.probes_only || (can_fail && rules.size() / kRulesPerRun < budget_.runs)
              : subject_.only.contains(rule))
        rules.insert(rule);
    }
    return rules;
  }

  /// What is in hand when the time is up may take a little longer. If it decides whether the campaign is
  /// green, it may take long enough for a run to time out.
  void wait() const {
    constexpr double kGraceSeconds = 2;
    constexpr double kLongestTimeOut = 6;
    if (observer_.is_due && observer_.is_due()) {
      observer_.show({seconds(), record_.runs, casebook_.new_findings(), casebook_.book.count_done(),
                      casebook_.book.count_left(rules_), search_.waiting()});
    }
    const bool decides =
        casebook_.new_findings() == 0 && (search_.is_running_programs() || search_.waiting() > 0);
    if (clock_.seconds() >
        budget_.seconds + kGraceSeconds + (decides ? std::min(kLongestTimeOut, subject_.limits.seconds) : 0))
      throw OutOfTime{};
  }

  /// Samples are thinned out, so that the record does not grow with time.
  void sample_progress() {
    constexpr double kSamples = 200;
    std::vector<ProgressSample>& samples = record_.progress;
    samples.push_back({record_.seconds, record_.runs, casebook_.new_findings()});
    if (static_cast<double>(samples.size()) < 2 * kSamples) return;
    std::vector<ProgressSample> kept;
    for (const ProgressSample& sample : samples) {
      if (kept.empty() || &sample == &samples.back() ||
          sample.seconds - kept.back().seconds >= record_.seconds / kSamples)
        kept.push_back(sample);
    }
    samples = std::move(kept);
  }

  void save_if_due() {
    constexpr double kSaveSeconds = 1;
    if (seconds() - record_.seconds >= kSaveSeconds || record_.witnesses.size() != witnesses_saved_) save();
  }

  void save() {
    record_.unexplained = search_.record_waiting() + casebook_.prober.count_unexamined() + unreviewed_;
    record_.seconds = seconds();
    witnesses_saved_ = record_.witnesses.size();
    sample_progress();
    if (folder_) folder_->save(record_);
  }

  Stopwatch clock_;
  const Subject& subject_;
  const CampaignBudget& budget_;
  const CampaignObserver& observer_;
  ForkedRuns runs_;
  std::optional<CampaignFolder> folder_;
  CampaignRecord record_;
  double seconds_before_;
  Casebook casebook_;
  SearchLoop search_;
  RuleSet rules_;
  /// Stored programs that are still to be run again.
  std::size_t unreviewed_ = 0;
  std::size_t witnesses_saved_ = 0;
};

}  // namespace

CampaignRecord run_campaign(const Subject& subject, const CampaignSettings& settings,
                            const std::filesystem::path& folder, const CampaignBudget& budget,
                            const CampaignObserver& observer) {
  return Campaign(subject, settings, folder, budget, observer).run();
}

}  // namespace burdiff
