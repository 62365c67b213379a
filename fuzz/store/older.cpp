#include "fuzz/store/older.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "fuzz/kit/random.h"

namespace burdiff::older {
namespace {

/// Version 1 took `narrow` to be the same bug if the same pass was to blame or, with no pass to blame, it
/// failed in the same way and needed all that `broad` needed. For two long programs half in common was
/// enough.
bool takes_in(const Signature& broad, const Signature& narrow) {
  constexpr std::uint64_t kLong = 12;
  if (broad.engine != narrow.engine || broad.pass != narrow.pass) return false;
  if (!broad.pass.empty()) return true;
  if (broad.kind != narrow.kind) return false;
  const std::size_t common = std::ranges::count_if(
      broad.features, [&](const std::string& each) { return narrow.features.contains(each); });
  const bool both_long = broad.tokens >= kLong && narrow.tokens >= kLong;
  return broad.kind == name_of(Mark::flaky) || common == broad.features.size() ||
         (both_long && 2 * common >= broad.features.size());
}

std::string id_of(const Signature& signature) {
  const auto& [engine, kind, pass, features, tokens] = signature;
  if (!pass.empty() || kind == name_of(Mark::flaky))
    return fmt::format("{}-{}", engine, pass.empty() ? kind : pass);
  return fmt::format("{}-{}-{:08x}", engine, kind, stable_hash(fmt::format("{}", fmt::join(features, ","))));
}

std::string version2_title(const Cause& cause) {
  const auto& [engine, kind, crash] = cause.symptom;
  if (cause.mark == Mark::leftover_state)
    return engine + " keeps state from an earlier program: it is right in a fresh process";
  if (cause.mark == Mark::flaky && !crash.text().empty())
    return fmt::format("{} is flaky: it crashed ({}), but not each time", engine, crash.text());
  if (cause.mark == Mark::flaky) return engine + " is flaky: it disagrees with itself on the same program";
  const char* fails = kind == FailureKind::crash  ? "crashes"
                      : kind == FailureKind::hang ? "hangs"
                                                  : "gives a wrong result";
  if (!cause.pass.empty()) return fmt::format("the pass '{}': {}", cause.pass, fails);
  if (cause.proof == Proof::unfinished)
    return fmt::format("{} {}; the time was up before its cause was found", engine, fails);
  if (cause.rules.empty()) return fmt::format("{} {}, and no rule explains it", engine, fails);
  return fmt::format("{}: {}{}", cause.words, cause.proof == Proof::association ? "sometimes " : "", fails);
}

/// Older versions knew no place for a crash, and no kind for leftover state.
bool has_symptom(const KnownFinding& entry, const Cause& now) {
  const Symptom& then = entry.cause.symptom;
  if (then.engine != now.symptom.engine) return false;
  if (entry.cause.mark == Mark::leftover_state || (entry.cause.mark == Mark::flaky && entry.version == 1))
    return true;
  return then.kind == now.symptom.kind &&
         (entry.version == 1 || then.crash.text() == now.symptom.crash.text());
}

/// Version 2 took a program to have a cause if it used the cause's rules.
bool uses_rules_of(const Cause& cause, const Witness& witness) {
  return cause.pass == witness.cause.pass && std::ranges::all_of(cause.rules, [&](const std::string& rule) {
           return std::ranges::count(witness.rules, rule) > 0;
         });
}

std::string without_digits(const Trial& trial) {
  std::string text = trial.source.text;
  std::ranges::replace_if(
      text, [](char c) { return c >= '0' && c <= '9'; }, '0');
  return text;
}

std::string_view from_last(std::string_view text, std::string_view mark) {
  return text.substr(std::min(text.rfind(mark), text.size()));
}

/// One older entry often stood for what are now several findings: the programs of a bug with no cause, or the
/// slightly different cures of one optimiser's bug. A finding that is unlike the entry's own is a bug that it
/// hid.
bool is_akin(const Witness& own, const Witness& other) {
  if (own.cause.symptom != other.cause.symptom || own.cause.basis() < Basis::rewrites ||
      other.cause.basis() < Basis::rewrites)
    return false;
  if (own.cause.basis() == Basis::none || other.cause.basis() == Basis::none)
    return own.manner == other.manner;
  return std::ranges::find_first_of(own.cause.rewrites, other.cause.rewrites) != own.cause.rewrites.end();
}

}  // namespace

Signature signature_of(const Witness& witness) {
  const Cause& cause = witness.cause;
  return {cause.symptom.engine, std::string(cause.kind_word()), cause.pass,
          witness.version == 1 ? witness.features : std::set(cause.rules.begin(), cause.rules.end()),
          witness.tokens};
}

void complete(Witness& witness) {
  const Diagnosis& diagnosis = witness.diagnosis;
  if (witness.version == 1) {
    const Aspect aspect = diagnosis.difference.aspect;
    const FailureKind kind = aspect == Aspect::crash  ? FailureKind::crash
                             : aspect == Aspect::hang ? FailureKind::hang
                                                      : FailureKind::wrong_result;
    witness.cause = {.symptom = {diagnosis.engine, kind},
                     .mark = diagnosis.flaky ? Mark::flaky : Mark::none,
                     .pass = diagnosis.pass,
                     .proof = Proof::unfinished};
    witness.id = id_of(signature_of(witness));
    witness.probe_hits = 1;
  }
  witness.title =
      witness.version == 2 || diagnosis.flaky
          ? version2_title(witness.cause)
          : diagnosis.summary + (diagnosis.pass.empty() ? "" : fmt::format(" (pass '{}')", diagnosis.pass));
}

void group_version1(CampaignRecord& record) {
  std::vector<Witness*> simplest_first;
  for (Witness& witness : record.witnesses) {
    if (witness.version == 1 && !witness.retired) simplest_first.push_back(&witness);
  }
  // A witness must come after all that could take it in.
  std::ranges::sort(simplest_first, {}, [](const Witness* witness) {
    return std::tuple(witness->cause.pass.empty() ? witness->features.size() : 0, witness->tokens,
                      witness->campaign_seed, witness->run);
  });
  std::vector<const Witness*> shown;
  for (Witness* witness : simplest_first) {
    const auto same = std::ranges::find_if(
        shown, [&](const Witness* each) { return takes_in(signature_of(*each), signature_of(*witness)); });
    if (same == shown.end()) {
      shown.push_back(witness);
      continue;
    }
    witness->retired = true;
    const std::uint64_t own = witness->id == (*same)->id ? 0 : std::exchange(record.hits[witness->id], 0);
    record.hits[(*same)->id] += 1 + own;
  }
}

void group_version2(CampaignRecord& record, const std::set<std::string>& shown_ids) {
  const auto is_shown = [&](const Witness& each) { return !each.retired && shown_ids.contains(each.id); };
  for (Witness& witness : record.witnesses) {
    if (witness.version != 2 || witness.retired || is_shown(witness)) continue;
    const auto broader = std::ranges::find_if(record.witnesses, [&](const Witness& each) {
      return is_shown(each) && each.cause.symptom.engine == witness.cause.symptom.engine &&
             uses_rules_of(each.cause, witness);
    });
    if (broader == record.witnesses.end() || broader->cause.key() == witness.cause.key()) continue;
    witness.retired = true;
    const std::uint64_t own = std::exchange(record.hits[witness.cause.key()], 0);
    record.hits[broader->cause.key()] += std::max<std::uint64_t>(1, witness.probe_hits + own);
  }
}

/// In version 1 the title is the summary of the failure, unless somebody has rewritten it.
bool fails_as_accepted(const KnownFinding& entry, const Witness& now, Profile profile) {
  const std::string& title = entry.title;
  const Symptom& symptom = now.cause.symptom;
  if (symptom.engine != entry.cause.symptom.engine || now.cause.pass != entry.cause.pass) return false;
  // Version 1 took an exit code under this profile for the end of the output.
  if (entry.version == 1 && profile == Profile::portable &&
      entry.cause.symptom.kind == FailureKind::wrong_result && symptom.crash.is_orderly())
    return true;
  // The line that tells of a crash is chosen better now, so only how the process ended can be compared.
  const auto ending_of = [](const CrashSignature& crash) {
    return crash.text().substr(0, crash.text().find(':'));
  };
  if (symptom.kind != entry.cause.symptom.kind) return false;
  if (entry.version == 2) return ending_of(symptom.crash) == ending_of(entry.cause.symptom.crash);
  if (symptom.kind == FailureKind::crash) {
    const std::string ending = "(" + ending_of(symptom.crash);
    return title.find(" crashed (") == title.npos || ending.find("sanitizer") != ending.npos ||
           title.find(ending) != title.npos;
  }
  if (!now.cause.pass.empty() || !title.starts_with("output differs at byte")) return true;
  const std::string& summary = now.diagnosis.summary;
  return summary.substr(0, summary.find(':')) == title.substr(0, title.find(':')) &&
         from_last(summary, " prints ") == from_last(title, " prints ");
}

bool accepts(const KnownFinding& entry, const Witness& witness, const CampaignRecord& record) {
  const Cause& cause = witness.cause;
  if (witness.version == 1) {
    const Signature accepted{entry.cause.symptom.engine, std::string(entry.cause.kind_word()),
                             entry.cause.pass, entry.features, entry.tokens};
    return takes_in(accepted, signature_of(witness)) || takes_in(signature_of(witness), accepted);
  }
  if (!has_symptom(entry, cause)) return false;
  if (entry.cause.mark != Mark::none) return cause.mark == entry.cause.mark;
  const auto adopted = record.adopted.find(entry.key());
  if (adopted != record.adopted.end() && adopted->second.empty()) return false;
  // One slip can break two rules, and version 1 could not tell programs apart by their digits.
  const bool is_twin = without_digits(witness.reduced) == without_digits(entry.program);
  if (is_twin &&
      (entry.version == 1 ? cause.symptom.kind == FailureKind::wrong_result : cause.basis() != Basis::rule))
    return true;
  if (witness.version == 2 && entry.version >= 2)
    return entry.cause.id() == cause.id() ||
           (cause.proof != Proof::probes && uses_rules_of(entry.cause, witness));
  if (adopted == record.adopted.end()) return entry.id == witness.id && cause.basis() != Basis::none;
  if (cause.basis() < Basis::rewrites && entry.cause.id() == cause.id() &&
      cause.symptom.kind != FailureKind::crash)
    return true;
  return std::ranges::any_of(record.witnesses, [&](const Witness& own) {
    return own.cause.key() == adopted->second && own.version == witness.version &&
           (witness.version == 2 ? uses_rules_of(own.cause, witness) && cause.proof != Proof::probes
                                 : is_akin(own, witness));
  });
}

}  // namespace burdiff::older
