#include "tools/burdiff/campaign_flags.h"

#include <fmt/format.h>

#include "engines/process/interrupt.h"
#include "fuzz/kits.h"
#include "fuzz/store/record_json.h"
#include "tools/report/terminal.h"

namespace burdiff {

namespace {

std::string progress_text(const CampaignProgress& progress) {
  const std::string work =
      progress.probes_left > 0 || progress.runs == 0
          ? fmt::format("{} done and {} left", counted(progress.probes_done, "probe"), progress.probes_left)
          : fmt::format("{}, {:.0f} a second", counted(progress.runs, "program"),
                        static_cast<double>(progress.runs) / std::max(progress.seconds, 1.0));
  return fmt::format(
      "{:.0f} s, {}, {}{}", progress.seconds, work, counted(progress.findings, "finding"),
      progress.waiting == 0 ? "" : fmt::format("; {} to examine", counted(progress.waiting, "failure")));
}

}  // namespace

/// Generated programs are short, so a hang can be known much sooner than in a user's program.
CampaignFlags::CampaignFlags()
    : shared{.limits = {.memory_bytes = std::uint64_t{64} << 20,
                        .output_bytes = std::uint64_t{2} << 20,
                        .seconds = 0}} {}

void CampaignFlags::add_flags(Flags& flags, const Registry& registry) {
  flags.seconds("--time", into(budget.seconds), "End after this long");
  shared.add_jobs_flag(flags);
  shared.add_rule_flags(flags);
  shared.add_engine_flags(flags, "1, or 5 with an external engine");
  output.add_flags(flags, registry);
}

ExitCode CampaignFlags::run(const Registry& built_in) {
  const Registry registry = shared.take_engines(built_in);
  const Language& language = shared.language_of(registry, {});
  const Kit kit = kit_for(language.name);
  const bool has_externals = !shared.selection.externals.empty();
  if (budget.probes_only && has_externals && shared.selection.engines.empty())
    shared.selection.engines = {reference_of(registry, language).name};
  const Lineup lineup = select_lineup(registry, language, shared.selection);
  if (lineup.size() < 2) throw Trouble("a campaign needs at least two engines to compare");
  if (shared.limits.seconds == 0) shared.limits.seconds = has_externals ? 5 : 1;
  settings.language = language.name;
  settings.seed = shared.seed.value_or(0);
  if (shared.seed_was_drawn && settings.shards > 1)
    throw Trouble("shards must have one seed, so draw it yourself: --seed random cannot go with --shard");
  if (shared.seed_was_drawn &&
      std::filesystem::exists(std::filesystem::path(output.folder) / "campaign.json")) {
    settings.seed = load_campaign(output.folder).settings.seed;
    fmt::print(stderr, "burdiff: {} resumes with its own seed instead, {}\n", escape(output.folder),
               settings.seed);
  }
  settings.fuel = shared.profile == Profile::portable ? kit.fuel : shared.fuel.value_or(kit.fuel);
  settings.profile = shared.profile;
  settings.selection = selection_of(lineup);
  settings.avoid = shared.avoid;
  settings.only = shared.only;
  const bool repeats = budget.probes_only && !output.folder.empty() &&
                       std::filesystem::exists(std::filesystem::path(output.folder) / "campaign.json");
  if (!since.empty() || repeats) {
    const CampaignRecord earlier = load_campaign(since.empty() ? output.folder : since);
    if (!since.empty() && (earlier.settings.language != language.name || earlier.rules.empty()))
      throw Trouble(fmt::format("--since: {} holds no table of {}'s rules", escape(since), language.name));
    output.earlier_rules = earlier.rules;
  }
  budget.known = output.known;
  budget.jobs = shared.jobs;
  output.lists_rules = budget.probes_only;

  const InterruptGuard guard;
  StatusLine status;
  const auto show = [&](const CampaignProgress& progress) { status.show(progress_text(progress)); };
  const CampaignRecord record = run_campaign(shared.subject_of(registry, language, kit, lineup), settings,
                                             output.folder, budget, {[&] { return status.due(); }, show});
  status.clear();
  return output.present(registry, record);
}

}  // namespace burdiff
