// `burdiff fuzz`
#include <charconv>

#include "tools/burdiff/campaign_flags.h"

namespace burdiff {
namespace {

constexpr const char* kFuzzFooter = R"(Examples:
  burdiff fuzz --time 60 --out out
  burdiff fuzz --runs 100000 --out out --engines tree,mine --engine 'mine=./mybur'

The same command again resumes the campaign.
Exit codes: 0 no new findings, 1 new findings, 2 trouble, 3 too little was tested.)";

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
  Flags flags("burdiff fuzz",
              "Runs generated programs, and files each bug once, reduced and with its cause named.",
              kFuzzFooter);
  CampaignFlags campaign;
  CampaignBudget& budget = campaign.budget;
  flags.text("--out", "DIR", into(campaign.output.folder), "The campaign's folder");
  flags.count("--runs", into(budget.runs), "End when this many programs have been run in all");
  flags.count("--max-findings", into(budget.max_findings), "End with this many findings", 1);
  campaign.shared.add_program_flags(flags, "The generator's seed (default 0)", "by language");
  flags.text(
      "--shard", "I/N", [&](const std::string& text) { set_shard(campaign.settings, text); },
      "Run only the I-th of N equal parts; see `burdiff merge`");
  campaign.shared.add_corpus_flag(flags);
  campaign.add_flags(flags, registry);
  if (!flags.parse(arguments)) return kAgree;
  if (campaign.output.folder.empty()) throw Trouble("fuzz needs --out DIR");
  if (budget.runs == CampaignBudget{}.runs && budget.seconds == CampaignBudget{}.seconds)
    throw Trouble("fuzz needs --runs N or --time SECONDS");
  return campaign.run(registry);
}

}  // namespace burdiff
