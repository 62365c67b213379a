#include "fuzz/cause/findings.h"

namespace burdiff {
namespace {

void fold_into(Finding& finding, const Finding& same) {
  finding.causes.insert(finding.causes.end(), same.causes.begin(), same.causes.end());
  finding.hits += same.hits;
  finding.first_run = std::min(finding.first_run, same.first_run);
  finding.found_after_seconds = std::min(finding.found_after_seconds, same.found_after_seconds);
}

std::vector<Finding> one_for_each_cause(std::span<const Witness> witnesses,
                                        const std::map<std::string, std::uint64_t>& hits) {
  std::vector<const Witness*> live;
  for (const Witness& witness : witnesses) {
    if (!witness.retired) live.push_back(&witness);
  }
  std::ranges::sort(live, [](const Witness* a, const Witness* b) {
    return std::pair(-a->version, a->order()) < std::pair(-b->version, b->order());
  });
  std::vector<Finding> findings;
  std::map<std::string, std::size_t> by_key;
  for (const Witness* witness : live) {
    const std::string key = witness->version == 1 ? witness->id : witness->cause.key();
    if (const auto [same, is_new] = by_key.try_emplace(key, findings.size()); !is_new) {
      // An id that was kept from an older format goes before the cause's own.
      if (witness->version == kCauseVersion && witness->id != witness->cause.id())
        findings[same->second].id = witness->id;
      continue;
    }
    const auto counted = hits.find(key);
    const std::uint64_t count = witness->probe_hits + (counted == hits.end() ? 0 : counted->second);
    findings.push_back({witness->id,
                        {*witness},
                        {key},
                        witness->run,
                        witness->found_after_seconds,
                        std::max<std::uint64_t>(1, count)});
  }
  return findings;
}

/// Folds each finding into another of which `takes` says so. It goes from the last, so that of two that take
/// each other the earlier stays.
void fold(std::vector<Finding>& findings, const auto& takes, bool keeps_witnesses) {
  for (std::size_t i = findings.size(); i-- > 0;) {
    const auto other = std::ranges::find_if(findings, [&](const Finding& each) {
      return &each != &findings[i] && takes(each.witness(), findings[i].witness());
    });
    if (other == findings.end()) continue;
    fold_into(*other, findings[i]);
    if (keeps_witnesses)
      other->witnesses.insert(other->witnesses.end(), findings[i].witnesses.begin(),
                              findings[i].witnesses.end());
    if (findings[i].witness().version == kCauseVersion && findings[i].id != findings[i].witness().cause.id())
      other->id = findings[i].id;
    findings.erase(findings.begin() + static_cast<std::ptrdiff_t>(i));
  }
}

}  // namespace

std::vector<Finding> distinct_findings(std::span<const Witness> witnesses,
                                       const std::map<std::string, std::uint64_t>& hits) {
  std::vector<Finding> findings = one_for_each_cause(witnesses, hits);
  const auto has_same_pass = [](const Witness& a, const Witness& b) {
    return a.version == kCauseVersion && b.version == kCauseVersion && a.cause.basis() == Basis::pass &&
           a.cause.pass == b.cause.pass && a.cause.symptom == b.cause.symptom;
  };
  fold(findings, has_same_pass, true);
  const auto covers_it = [](const Witness& broad, const Witness& narrow) {
    return broad.version == kCauseVersion && narrow.version == kCauseVersion &&
           broad.cause.basis() <= narrow.cause.basis() && broad.cause.symptom == narrow.cause.symptom &&
           covers(broad.cause, narrow.sighting());
  };
  fold(findings, covers_it, false);
  const auto is_shown_with = [](const Witness& a, const Witness& b) {
    return a.version == kCauseVersion && b.version == kCauseVersion && a.cause.basis() == Basis::none &&
           b.cause.basis() == Basis::none && a.cause.symptom == b.cause.symptom &&
           a.cause.mark == b.cause.mark;
  };
  fold(findings, is_shown_with, true);

  std::set<std::string> ids;
  for (Finding& finding : findings) {
    std::ranges::sort(finding.witnesses, {}, [](const Witness& each) {
      return std::tuple(each.cause.proof == Proof::unfinished, !each.passes_off.empty(),
                        each.cause.earlier_passes.size(), each.tokens, each.cause.shape);
    });
    // Two crashes of one rule or pass may differ only in their places, which an id leaves out.
    if (ids.contains(finding.id)) finding.id = finding.witness().cause.key();
    while (!ids.insert(finding.id).second) finding.id += "-again";
  }
  std::ranges::sort(findings, {}, &Finding::id);
  return findings;
}

}  // namespace burdiff
