#include "fuzz/store/known.h"

#include "fuzz/store/older.h"

namespace burdiff {

KnownFinding known_finding_of(const Finding& finding, const Witness& witness,
                              const CampaignSettings& settings, const std::string& note) {
  const std::vector<Diagnosis::Camp>& camps = witness.diagnosis.camps;
  // To accept a pass's bug is to accept it whichever passes prepare the way.
  Cause cause = witness.cause;
  cause.earlier_passes.clear();
  return {.id = finding.id,
          .title = witness.title,
          .note = note,
          .language = settings.language,
          .version = witness.version,
          .cause = std::move(cause),
          .program = witness.reduced,
          .contender = camps.empty() ? "" : camps.back().engines.back(),
          .profile = settings.profile,
          .answer = witness.answer,
          .features = older::signature_of(witness).features,
          .tokens = witness.tokens};
}

bool is_known(const Witness& witness, const CampaignRecord& record, std::span<const KnownFinding> known) {
  return std::ranges::any_of(known, [&](const KnownFinding& entry) {
    if (entry.language != record.settings.language || std::ranges::count(record.fixed, entry.id) > 0)
      return false;
    const auto adopted = record.adopted.find(entry.key());
    if (adopted != record.adopted.end() && adopted->second == witness.cause.key()) return true;
    if (entry.version < kCauseVersion || witness.version < kCauseVersion)
      return older::accepts(entry, witness, record);
    if (witness.cause.proof == Proof::unfinished && witness.reduced.source.text == entry.program.source.text)
      return entry.cause.symptom == witness.cause.symptom;
    return entry.cause.symptom == witness.cause.symptom && entry.cause.basis() <= witness.cause.basis() &&
           covers(entry.cause, witness.sighting());
  });
}

bool is_known(const Finding& finding, const CampaignRecord& record, std::span<const KnownFinding> known) {
  return std::ranges::all_of(finding.witnesses,
                             [&](const Witness& each) { return is_known(each, record, known); });
}

}  // namespace burdiff
