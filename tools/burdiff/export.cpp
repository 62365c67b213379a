// `burdiff export`
#include <fmt/core.h>

#include "engines/process/files.h"
#include "fuzz/kits.h"
#include "fuzz/oracle/annotations.h"
#include "fuzz/oracle/oracle.h"
#include "fuzz/store/record_json.h"
#include "tools/burdiff/subcommands.h"
#include "tools/flags/flags.h"
#include "tools/flags/output_files.h"
#include "tools/report/terminal.h"

namespace burdiff {
namespace {

/// A test that the user has since changed is theirs.
void write_test(const std::filesystem::path& path, const std::string& bytes) {
  check_output("--out", path, "this same test", [&](std::string_view content) { return content == bytes; });
  write_result_file(path, bytes);
}

/// It returns whether the reference could say what to expect.
bool export_witness(Oracle& oracle, const Witness& witness, const std::filesystem::path& path) {
  const Language& language = oracle.language();
  const Trial& trial = witness.reduced;
  Outcome expected = oracle.run(oracle.reference(), trial);
  if (witness.cause.symptom.engine == oracle.reference().name || expected.status >= Status::limit)
    return false;
  // An engine's own words for a rejection are its own affair.
  expected.message.clear();
  // A comment would be a part of the test if the bug is in reading comments, or text that is no program.
  const RuleTable& table = *kit_for(language.name).rules;
  const bool stands_apart =
      language.comment_open.empty() || expected.status == Status::rejected ||
      table.has_any(rules_named(table, witness.cause.rules).value_or(RuleSet{}), Tag::comment);
  const Language commenting = stands_apart ? without_comments(language) : language;
  const std::string lines = write_annotations(commenting, trial) + write_expectation(commenting, expected);
  const std::string& text = trial.source.text;
  if (stands_apart) write_test(path.string() + ".expect", lines);
  write_test(path, encode(stands_apart ? text : text + (text.ends_with('\n') ? "" : "\n") + lines,
                          trial.request.encoding));
  return true;
}

}  // namespace

ExitCode export_command(const Registry& registry, Arguments arguments) {
  Flags flags("burdiff export", "Writes a campaign's findings as programs that state their expected results.",
              "Example:\n  burdiff export out --out tests\n  burdiff tests --engine 'mine=./mybur'");
  std::string folder;
  std::string out;
  std::vector<std::string> ids;
  flags.text("DIR", "", into(folder), "The campaign's folder");
  flags.text("--out", "DIR", into(out), "The folder for the programs");
  flags.texts("--id", "ID", ids, "Export only this finding; may be repeated");
  if (!flags.parse(arguments)) return kAgree;
  if (folder.empty() || out.empty()) throw Trouble("export needs a campaign's folder and --out DIR");

  const CampaignRecord record = load_campaign(folder);
  const Language& language = registry.language(record.settings.language);
  Oracle oracle(registry, language);
  std::size_t written = 0;
  for (const Finding& finding : findings_named(record, ids, folder)) {
    for (std::size_t i = 0; i < finding.witnesses.size(); ++i) {
      const std::string stem = i == 0 ? finding.id : fmt::format("{}-{}", finding.id, i);
      if (export_witness(oracle, finding.witnesses[i],
                         std::filesystem::path(out) / (stem + language.extensions.front()))) {
        ++written;
      } else {
        fmt::print(stderr, "burdiff: {} is left out: the reference cannot say what to expect of it\n",
                   escape(stem));
      }
    }
  }
  fmt::print("wrote {} to {}\n", counted(written, "program"), escape(out));
  return kAgree;
}

}  // namespace burdiff
