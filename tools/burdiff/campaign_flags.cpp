#include "tools/burdiff/campaign_flags.h"

#include <fmt/format.h>

#include "engines/process/interrupt.h"
#include "fuzz/campaign/record_json.h"
#include "fuzz/kits.h"
#include "tools/report/terminal.h"

namespace burdiff {

/// Generated programs are short, so a hang can be known much sooner than in a user's program.
CampaignFlags::CampaignFlags()
    : shared{.limits = {.memory_bytes = std::uint64_t{64} << 20,
                        .output_bytes = std::uint64_t{2} << 20,
                        .seconds = 0}} {}

void CampaignFlags::add_flags(Flags& flags, const Registry& registry) {
  flags.seconds("--time", into(budget.seconds), "End after this long");
  shared.add_jobs_flag(flags);
  shared.add_avoid_flag(flags);
  shared.add_engine_flags(flags, "1, or 5 with an external engine");
  output.add_flags(flags, registry);
}

ExitCode CampaignFlags::run(const Registry& registry) {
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
  budget.known = output.known;
  budget.jobs = shared.jobs;
  output.lists_rules = budget.probes_only;

  const InterruptGuard guard;
  StatusLine status;
  const auto show = [&](const CampaignRecord& record, std::size_t findings, const std::string& activity) {
    if (!status.due()) return;
    if (record.runs == 0) return status.show(activity);
    const double rate = static_cast<double>(record.progress.back().runs) / std::max(record.seconds, 1.0);
    status.show(fmt::format("{:.0f} s, {} programs, {:.0f} a second, {}{}", record.seconds, record.runs, rate,
                            counted(findings, "finding"), activity.empty() ? "" : "; " + activity));
  };
  const CampaignRecord record = run_campaign(shared.subject_of(registry, language, kit, lineup), settings,
                                             output.folder, budget, {show});
  status.clear();
  return output.present(registry, record);
}

}  // namespace burdiff
