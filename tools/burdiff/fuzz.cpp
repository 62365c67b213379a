// `burdiff fuzz`
#include <fmt/core.h>
#include <sched.h>

#include <charconv>

#include "fuzz/campaign/campaign.h"
#include "fuzz/kits.h"
#include "tools/burdiff/campaign_output.h"
#include "tools/burdiff/shared_flags.h"
#include "tools/report/terminal.h"

namespace burdiff {
namespace {

constexpr const char* kFuzzFooter = R"(Examples:
  burdiff fuzz --time 60 --out out
  burdiff fuzz --runs 100000 --out out --engines tree,mine --engine 'mine=./mybur'

The same command again resumes the campaign. Exit codes: 0 no new findings, 1 new findings, 2 trouble.)";

std::size_t usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

/// Generated programs are short, so a hang can be known much sooner than in a user's program.
Limits campaign_limits() {
  return {.memory_bytes = std::uint64_t{64} << 20, .output_bytes = std::uint64_t{2} << 20, .seconds = 0};
}

double default_timeout(const Lineup& lineup) {
  return std::any_of(lineup.begin(), lineup.end(),
                     [](const Contender& contender) { return contender.kind == nullptr; })
             ? 5
             : 1;
}

/// I may count from 0 or from 1, as job arrays differ: shard N is shard 0.
void set_shard(CampaignSettings& settings, const std::string& text) {
  const char* const end = text.data() + text.size();
  const auto first = std::from_chars(text.data(), end, settings.shard);
  const bool slash = first.ec == std::errc{} && *first.ptr == '/';
  const auto second = slash ? std::from_chars(first.ptr + 1, end, settings.shards) : first;
  if (!slash || second.ec != std::errc{} || second.ptr != end || settings.shards == 0 ||
      settings.shards > 1'000'000 || settings.shard > settings.shards) {
    throw Trouble("--shard takes I/N, such as 2/4, with I at most N, not '" + escape(text) + "'");
  }
  settings.shard %= settings.shards;
}

}  // namespace

ExitCode fuzz_command(const Registry& registry, Arguments arguments) {
  Flags flags("burdiff fuzz", "Runs generated programs, and files each distinct disagreement once, reduced.",
              kFuzzFooter);
  SharedFlags shared{.limits = campaign_limits()};
  CampaignBudget budget{.jobs = usable_cores()};
  CampaignSettings settings;
  CampaignOutput output;
  flags.text("--out", "DIR", into(output.folder), "The campaign's folder");
  flags.count("--runs", into(budget.runs), "End when this many programs have been run in all");
  flags.seconds("--time", into(budget.seconds), "End after this long");
  flags.count("--max-findings", into(budget.max_findings), "End with this many findings", 1);
  flags.count("--jobs", into(budget.jobs), "How many processes (default: one for each core)", 1, 1024);
  shared.add_program_flags(flags, "The generator's seed (default 0)", "by language");
  shared.add_engine_flags(flags, "1, or 5 with an external engine");
  flags.text(
      "--shard", "I/N", [&](const std::string& text) { set_shard(settings, text); },
      "Run only the I-th of N equal parts; see `burdiff merge`");
  output.add_flags(flags);
  if (!flags.parse(arguments)) return kAgree;
  if (output.folder.empty()) throw Trouble("fuzz needs --out DIR");
  if (budget.runs == CampaignBudget{}.runs && budget.seconds == CampaignBudget{}.seconds)
    throw Trouble("fuzz needs --runs N or --time SECONDS");

  const Language& language = shared.language_of(registry, {});
  const Kit kit = kit_for(language.name);
  const Lineup lineup = select_lineup(registry, language, shared.selection);
  if (lineup.size() < 2) throw Trouble("a campaign needs at least two engines to compare");
  if (shared.limits.seconds == 0) shared.limits.seconds = default_timeout(lineup);
  settings.language = language.name;
  settings.seed = shared.seed.value_or(0);
  settings.fuel = shared.profile == Profile::portable ? kit.fuel : shared.fuel.value_or(kit.fuel);
  budget.known = output.known;
  settings.profile = shared.profile;
  settings.selection = selection_of(lineup);
  const Subject subject{registry, language, kit, settings, lineup, shared.limits};

  const InterruptGuard guard;
  StatusLine status;
  const auto show = [&](const CampaignRecord& record, std::size_t findings, const std::string& activity) {
    if (!status.due()) return;
    const double rate = static_cast<double>(record.progress.back().runs) / std::max(record.seconds, 1.0);
    status.show(fmt::format("{:.0f} s, {} programs, {:.0f} a second, {}{}", record.seconds, record.runs, rate,
                            counted(findings, "finding"), activity.empty() ? "" : "; " + activity));
  };
  const CampaignRecord record = run_campaign(subject, output.folder, budget, {show});
  status.clear();
  return output.present(registry, record);
}

}  // namespace burdiff
