#include "fuzz/campaign/known.h"

#include "engines/process/files.h"
#include "fuzz/campaign/stored_json.h"

namespace burdiff {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Signature, engine, kind, pass, features, tokens)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(KnownFinding, id, title, note, language, signature, program)

namespace {

constexpr int kKnownVersion = 1;

}  // namespace

std::vector<KnownFinding> load_known(const std::filesystem::path& path) {
  return read_stored_json(path, kKnownVersion, [](const nlohmann::json& from) {
    return from.at("findings").get<std::vector<KnownFinding>>();
  });
}

void save_known(const std::filesystem::path& path, std::span<const KnownFinding> known) {
  write_result_file(
      path, json_text({{"version", kKnownVersion}, {"findings", std::vector(known.begin(), known.end())}}));
}

std::vector<std::string> find_fixed(const Subject& subject, std::span<const KnownFinding> known) {
  constexpr int kFlakyTries = 20;
  Oracle oracle(subject.registry, subject.language, subject.settings.profile);
  std::vector<std::string> fixed;
  for (const KnownFinding& entry : known) {
    const auto takes_part = [&](const Contender& contender) {
      return contender.name == entry.signature.engine;
    };
    if (entry.language != subject.language.name ||
        std::none_of(subject.lineup.begin(), subject.lineup.end(), takes_part))
      continue;
    Trial trial = entry.program;
    trial.request.limits = subject.limits;
    bool agree = true;
    for (int tries = entry.signature.kind == "flaky" ? kFlakyTries : 1; agree && tries > 0; --tries) {
      agree = oracle.examine(subject.lineup, trial).judgement.verdict == Verdict::agree;
    }
    if (agree) fixed.push_back(entry.id);
  }
  return fixed;
}

bool is_known(const Finding& finding, const CampaignRecord& record, std::span<const KnownFinding> known) {
  const Signature signature = signature_of(finding.witness);
  return std::any_of(known.begin(), known.end(), [&](const KnownFinding& entry) {
    // A later campaign may reduce the same bug further, or less far.
    return entry.language == record.settings.language &&
           std::count(record.fixed.begin(), record.fixed.end(), entry.id) == 0 &&
           (entry.signature.covers(signature) || signature.covers(entry.signature));
  });
}

}  // namespace burdiff
