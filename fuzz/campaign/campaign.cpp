#include "fuzz/campaign/campaign.h"

#include <fmt/format.h>

#include <deque>

#include "engines/process/files.h"
#include "fuzz/campaign/casebook.h"
#include "fuzz/campaign/folder.h"
#include "fuzz/campaign/resumption.h"
#include "fuzz/campaign/screening.h"
#include "fuzz/oracle/wire.h"
#include "fuzz/triage/preflight.h"

namespace burdiff {
namespace {

class Campaign {
 public:
  Campaign(const Subject& subject, const CampaignSettings& settings, const std::filesystem::path& path,
           const CampaignBudget& budget, const CampaignObserver& observer)
      : subject_(subject),
        budget_(budget),
        observer_(observer),
        lab_(subject, budget.jobs, preflight(subject)),
        record_{.settings = settings},
        casebook_(
            lab_, record_, budget.known, [this] { return seconds(); }, seconds_for_a_failure()),
        screeners_(budget.jobs, [this] { return screening_service(); }) {
    if (!path.empty()) record_ = folder_.emplace(path, subject.language).load().value_or(record_);
    if (const std::string conflict = conflict_with(record_, settings); !conflict.empty()) {
      throw Trouble(fmt::format("{} holds a campaign that {}; resume it as it was, or choose another --out",
                                escape(path.string()), conflict));
    }
    record_.settings.avoid = settings.avoid;
    seconds_before_ = record_.seconds;
    lab_.on_wait = [this] { wait(); };
    for (const Contender& contender : subject.lineup) {
      std::vector<std::uint64_t*>& counters = pass_counters_.emplace_back();
      if (contender.kind == nullptr) continue;
      for (const Pass& pass : contender.kind->passes)
        counters.push_back(pass.enabled(contender.options) ? &record_.passes[contender.name + ":" + pass.name]
                                                           : nullptr);
    }
  }

  CampaignRecord run() {
    const CampaignSettings& settings = record_.settings;
    const std::uint64_t total =
        budget_.runs > settings.shard ? (budget_.runs - settings.shard - 1) / settings.shards + 1 : 0;
    const std::string fingerprint = fingerprint_of(subject_.lineup);
    const bool changed = !record_.fingerprint.empty() && record_.fingerprint != fingerprint;
    const std::uint64_t done = record_.runs;
    save();
    try {
      activity_ = "probing";
      casebook_.open(rules_to_probe(), budget_.max_findings, changed);
      lab_.rest();
      save();
      // --runs vouches for so many programs on the engine as it is now, so a start that would run none of
      // them, or whose engine is another, runs those of the earlier starts again.
      if (budget_.runs != UINT64_MAX && (changed || done >= total)) screen(0, std::min(done, total), false);
      record_.fingerprint = fingerprint;
      screen(done, total, true);
    } catch (const Interrupted&) {
      // The run that was in hand is not in the record, so the next start makes it again.
    } catch (const OutOfTime&) {
      // Likewise.
    }
    save();
    return std::move(record_);
  }

 private:
  static constexpr double kSaveSeconds = 1;
  /// What is in hand when the time is up may take this much longer.
  static constexpr double kGraceSeconds = 2;

  [[nodiscard]] double seconds() const { return seconds_before_ + clock_.seconds(); }
  [[nodiscard]] bool wants_more() const {
    return clock_.seconds() < budget_.seconds && findings_ < budget_.max_findings;
  }

  /// With --runs, effort is counted and not timed, so that results repeat.
  [[nodiscard]] double seconds_for_a_failure() const {
    return budget_.runs == UINT64_MAX ? std::max(10.0, budget_.seconds / 5) : budget_.seconds;
  }

  /// A short campaign probes only the simplest rules.
  [[nodiscard]] RuleSet rules_to_probe() const {
    constexpr std::uint64_t kRulesPerRun = 3;
    RuleSet rules;
    for (RuleId rule = 0; rule < subject_.rules().size(); ++rule) {
      if (budget_.probes_only ||
          (!subject_.rules()[rule].rejects && rules.size() / kRulesPerRun < budget_.runs))
        rules.insert(rule);
    }
    return rules;
  }

  void wait() const {
    if (observer_.on_progress) observer_.on_progress(record_, findings_, activity_);
    if (clock_.seconds() > budget_.seconds + kGraceSeconds) throw OutOfTime{};
  }

  [[nodiscard]] Worker::Service screening_service() const {
    return [screener = std::make_shared<Screener>(subject_, record_.settings, lab_.patience())](
               std::string_view request) {
      ScreeningTask task;
      wire::unpack(request, task);
      const Stopwatch clock;
      const std::vector<Screened> results = screener->screen(task);
      return wire::pack(results, clock.seconds());
    };
  }

  /// The jobs run ahead with the causes that are known. What they have done past a new failure is dropped, so
  /// that each program depends only on the runs before it.
  void screen(std::uint64_t done, std::uint64_t total, bool counts) {
    constexpr double kTaskSeconds = 0.1;
    constexpr double kLargestTask = 1024;
    while (done < total && wants_more()) {
      activity_.clear();
      std::uint64_t handed_out = done;
      std::optional<Screened> stopper;
      bool died = false;
      const auto next = [&]() -> std::optional<std::string> {
        if (handed_out == total || !wants_more()) return std::nullopt;
        const ScreeningTask task{handed_out, std::min(task_size_, total - handed_out), casebook_.breakage()};
        handed_out += task.count;
        return wire::pack(task);
      };
      const auto take = [&](const std::optional<std::string>& answer) {
        if ((died = !answer)) return false;
        std::vector<Screened> results;
        double taken = 0;
        wire::unpack(*answer, results, taken);
        const auto size = static_cast<double>(results.size());
        task_size_ = static_cast<std::uint64_t>(
            std::clamp(size * kTaskSeconds / taken, 1.0, std::min(4 * size, kLargestTask)));
        if (!results.back().failures.empty()) {
          stopper = std::move(results.back());
          results.pop_back();
        }
        for (const Screened& screened : results) add(screened, counts);
        done += results.size();
        if (seconds() - record_.seconds >= kSaveSeconds) save();
        return !stopper;
      };
      screeners_.run(next, take, [this] { wait(); });
      if (died) stopper = screen_carefully(done);
      if (!stopper) continue;
      activity_ = fmt::format("looking into program {}", record_.settings.run_after(done++));
      const std::size_t witnesses = record_.witnesses.size();
      settle(*stopper);
      add(*stopper, counts);
      if (record_.witnesses.size() > witnesses) save();
    }
  }

  /// One run, after a job has died: it may be the one on which the reference takes the generator down.
  Screened screen_carefully(std::uint64_t done) {
    const TemporaryFolder scratch;
    const std::filesystem::path draft_file = scratch.path() / "draft";
    std::optional<std::string> request = wire::pack(ScreeningTask{done, 1, casebook_.breakage(), draft_file});
    std::vector<Screened> results;
    screeners_.run([&] { return std::exchange(request, std::nullopt); },
                   [&](const std::optional<std::string>& answer) {
                     if (answer) wire::unpack(*answer, results);
                     return false;
                   },
                   [this] { wait(); });
    task_size_ = 1;
    if (!results.empty()) return std::move(results[0]);
    if (!std::filesystem::exists(draft_file))
      throw Trouble("a job of the campaign died; running the same command again resumes it");
    Trial draft;
    wire::unpack(read_file(draft_file), draft);
    return {.tally = Tally::disagreed,
            .hits = casebook_.settle_death(draft, record_.settings.run_after(done))};
  }

  void settle(Screened& screened) {
    bool failed = !screened.hits.empty();
    for (const auto& [run, failure] : screened.failures) {
      const std::optional<std::vector<std::string>> causes = casebook_.settle(failure, run);
      if (!causes) continue;
      failed = true;
      record_.unexplained += causes->empty() ? 1 : 0;
      screened.hits.insert(screened.hits.end(), causes->begin(), causes->end());
    }
    if (!failed && screened.tally == Tally::disagreed) screened.tally = Tally::inconclusive;
  }

  void add(const Screened& screened, bool counts) {
    if (!counts) return;
    ++record_.runs;
    ++record_.tallies[static_cast<std::size_t>(screened.tally)];
    for (const std::string& cause : screened.hits) ++record_.hits[cause];
    if (screened.compiled > 0) record_.compiled[screened.compiler] += screened.compiled;
    // Once a program, however many levels of an engine the pass fired at.
    fired_.clear();
    for (std::size_t contender = 0; contender < screened.passes_fired.size(); ++contender) {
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
    findings_ = casebook_.new_findings();
    record_.seconds = seconds();
    sample_progress();
    if (folder_) folder_->save(record_);
  }

  Stopwatch clock_;
  const Subject& subject_;
  const CampaignBudget& budget_;
  const CampaignObserver& observer_;
  Lab lab_;
  std::optional<CampaignFolder> folder_;
  CampaignRecord record_;
  Casebook casebook_;
  Pool screeners_;
  double seconds_before_ = 0;
  std::size_t findings_ = 0;  ///< Those that are not known.
  std::string activity_;
  std::uint64_t task_size_ = 1;
  /// By contender and pass, its count in the record.
  std::vector<std::vector<std::uint64_t*>> pass_counters_;
  std::vector<std::uint64_t*> fired_;
};

}  // namespace

CampaignRecord run_campaign(const Subject& subject, const CampaignSettings& settings,
                            const std::filesystem::path& folder, const CampaignBudget& budget,
                            const CampaignObserver& observer) {
  return Campaign(subject, settings, folder, budget, observer).run();
}

}  // namespace burdiff
