#include "fuzz/campaign/findings.h"

#include "fuzz/campaign/version1.h"

namespace burdiff {
namespace {

/// Probes settle a cause, unless experiments show that a rule above it is broken. One that came from
/// experiments may have been too narrow, and gives way to any that explains its program.
bool gives_way(const Witness& narrow, const Witness& broad, Profile profile) {
  // With no fuel to stop it, a wrong value can make a loop endless.
  Symptom as_wrong = narrow.cause.symptom;
  as_wrong.kind = FailureKind::wrong_result;
  if (profile == Profile::portable && narrow.cause.symptom.kind == FailureKind::hang &&
      broad.cause.symptom == as_wrong && broad.cause.rules == narrow.cause.rules)
    return true;
  const bool lies_within = broad.cause.proof == Proof::experiment && broad.cause.rules.size() == 1 &&
                           narrow.cause.rules.size() == 1 &&
                           narrow.cause.rules[0].starts_with(broad.cause.rules[0] + "/");
  return (narrow.cause.proof != Proof::probes || lies_within) &&
         broad.cause.explains(narrow.cause.symptom, narrow.rules);
}

void fold_into(Finding& finding, const Finding& same) {
  finding.causes.insert(finding.causes.end(), same.causes.begin(), same.causes.end());
  finding.hits += same.hits;
  finding.first_run = std::min(finding.first_run, same.first_run);
  finding.found_after_seconds = std::min(finding.found_after_seconds, same.found_after_seconds);
}

}  // namespace

std::string Finding::title() const {
  return witness.features ? version1::title_of(witness) : witness.cause.title();
}

std::vector<Finding> distinct_findings(const CampaignRecord& record) {
  std::vector<const Witness*> live;
  for (const Witness& witness : record.witnesses) {
    if (!witness.retired && !witness.features) live.push_back(&witness);
  }
  std::sort(live.begin(), live.end(),
            [](const Witness* a, const Witness* b) { return a->order() < b->order(); });

  std::vector<Finding> findings;
  for (const Witness* witness : live) {
    const std::string cause = witness->cause.id();
    const auto same = std::find_if(findings.begin(), findings.end(),
                                   [&](const Finding& each) { return each.causes[0] == cause; });
    if (same == findings.end()) {
      const auto hits = record.hits.find(cause);
      findings.push_back(
          {witness->id,
           *witness,
           {cause},
           witness->run,
           witness->found_after_seconds,
           std::max<std::uint64_t>(1, witness->probe_hits + (hits == record.hits.end() ? 0 : hits->second))});
    } else if (same->id == cause) {
      same->id = witness->id;
    }
  }
  // From the last, so that of two that explain each other the earlier stays.
  for (std::size_t i = findings.size(); i-- > 0;) {
    const auto broader = std::find_if(findings.begin(), findings.end(), [&](const Finding& other) {
      return &other != &findings[i] && gives_way(findings[i].witness, other.witness, record.settings.profile);
    });
    if (broader == findings.end()) continue;
    fold_into(*broader, findings[i]);
    findings.erase(findings.begin() + static_cast<std::ptrdiff_t>(i));
  }

  for (Finding& old : version1::findings_of(record.witnesses)) {
    const auto has_id = [&](const Finding& each) { return each.id == old.id; };
    if (std::none_of(findings.begin(), findings.end(), has_id)) findings.push_back(std::move(old));
  }
  std::sort(findings.begin(), findings.end(), [](const Finding& a, const Finding& b) { return a.id < b.id; });
  return findings;
}

}  // namespace burdiff
