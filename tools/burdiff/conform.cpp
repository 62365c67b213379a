// `burdiff conform`
#include "tools/burdiff/campaign_flags.h"

namespace burdiff {

ExitCode conform_command(const Registry& registry, Arguments arguments) {
  Flags flags("burdiff conform",
              "Tries each of a language's rules with a few tiny programs, and tells which hold.",
              R"(Examples:
  burdiff conform --engine 'mine=./mybur'
  burdiff conform --engine 'mine=python3 bur.py {file}' --profile portable --html rules.html

Exit codes: 0 no new findings, 1 new findings, 2 trouble, 3 too little was tested.)");
  CampaignFlags campaign;
  campaign.budget.runs = 0;
  campaign.budget.probes_only = true;
  campaign.shared.add_language_flag(flags);
  campaign.shared.add_profile_flag(flags);
  flags.text("--out", "DIR", into(campaign.output.folder),
             "Keep the findings as files, for `burdiff accept`");
  flags.text("--since", "DIR", into(campaign.since),
             "Tell what is newly broken and newly fixed since the run kept there");
  campaign.add_flags(flags, registry);
  return flags.parse(arguments) ? campaign.run(registry) : kAgree;
}

}  // namespace burdiff
