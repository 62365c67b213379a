// `burdiff rules`
#include <fmt/format.h>

#include "fuzz/kits.h"
#include "fuzz/oracle/diagnosis_json.h"
#include "fuzz/store/record_json.h"
#include "tools/burdiff/shared_flags.h"
#include "tools/burdiff/subcommands.h"

namespace burdiff {

ExitCode rules_command(const Registry& registry, Arguments arguments) {
  Flags flags("burdiff rules", "Lists a language's rules, by the names that findings and --avoid use.",
              "Examples:\n  burdiff rules 'print/*'\n  burdiff rules --lang burlesque --json");
  SharedFlags shared;
  std::vector<std::string> patterns;
  bool as_json = false;
  flags.texts("RULE", "", patterns, "List only these, and those within them; * stands for any text");
  shared.add_language_flag(flags);
  flags.flag("--json", as_json, "Print them as JSON, with their probes");
  if (!flags.parse(arguments)) return kAgree;

  const Kit kit = kit_for(shared.language_of(registry, {}).name);
  const RuleTable& table = *kit.rules;
  RuleSet chosen;
  for (const std::string& pattern : patterns.empty() ? std::vector<std::string>{"*"} : patterns)
    chosen |= table.matching(pattern);
  nlohmann::json listed = nlohmann::json::array();
  for (const RuleId id : chosen.ids()) {
    const Rule& rule = table[id];
    if (!as_json) {
      fmt::print("{:<44} {} ({})\n", rule.name, rule.words, rule.section);
      continue;
    }
    std::vector<std::string> programs;
    for (const Probe& probe : rule.probes) {
      if (!probe.spare) programs.push_back(probe.text);
    }
    listed.push_back({{"rule", rule.name},
                      {"words", rule.words},
                      {"section", rule.section},
                      {"within", rule.within ? nlohmann::json(table[*rule.within].name) : nlohmann::json()},
                      {"probes", programs}});
  }
  if (as_json)
    fmt::print("{}",
               json_text({{"version", kResultsVersion}, {"language", kit.language}, {"rules", listed}}));
  return kAgree;
}

}  // namespace burdiff
