#include "fuzz/campaign/known.h"

#include "engines/process/files.h"
#include "fuzz/campaign/stored_json.h"

namespace burdiff {
namespace {

constexpr int kKnownVersion = 2;

/// People edit this file, so only what decides is required.
KnownFinding entry_from(const nlohmann::json& from, const Registry& registry) {
  KnownFinding entry{.id = from.at("id"),
                     .title = from.value("title", ""),
                     .note = from.contains("note") && from["note"].is_string() ? from["note"] : "",
                     .language = from.at("language"),
                     .program = from.at("program"),
                     .contender = from.value("contender", "")};
  try {
    entry.language = registry.language(entry.language).name;
  } catch (const Trouble& trouble) {
    throw BadStoredValue(trouble.what());
  }
  if (from.contains("cause") && !from["cause"].is_null()) {
    entry.cause = from["cause"].get<Cause>();
    entry.signature = version1::signature_of({.cause = *entry.cause});
    if (from.contains("signature"))
      entry.signature.tokens = from["signature"].value("tokens", std::uint64_t{0});
  } else {
    const nlohmann::json& signature = from.at("signature");
    entry.signature = {signature.at("engine"), stored_word(signature, "kind", failure_kind_named),
                       signature.value("pass", ""), signature.at("features"),
                       signature.value("tokens", std::uint64_t{0})};
  }
  return entry;
}

nlohmann::json entry_json(const KnownFinding& entry) {
  const auto& [engine, kind, pass, features, tokens] = entry.signature;
  return {{"id", entry.id},
          {"title", entry.title},
          {"note", entry.note},
          {"language", entry.language},
          {"signature",
           {{"engine", engine},
            {"kind", name_of(kind)},
            {"pass", pass},
            {"features", features},
            {"tokens", tokens}}},
          {"cause", entry.cause ? nlohmann::json(*entry.cause) : nlohmann::json()},
          {"program", entry.program},
          {"contender", entry.contender}};
}

std::string shape_of(const Trial& trial) {
  std::string shape = trial.source.text;
  std::replace_if(
      shape.begin(), shape.end(), [](char c) { return c >= '0' && c <= '9'; }, '0');
  return shape;
}

std::string_view from_last(std::string_view text, std::string_view mark) {
  return text.substr(std::min(text.rfind(mark), text.size()));
}

}  // namespace

KnownFinding known_finding_of(const Finding& finding, const std::string& language, const std::string& note) {
  const Witness& witness = finding.witness;
  KnownFinding entry{finding.id,   finding.title(), note, language, version1::signature_of(witness),
                     std::nullopt, witness.reduced};
  if (!witness.features && witness.cause.proof != Proof::unfinished) entry.cause = witness.cause;
  if (!entry.cause && !witness.features) entry.title = version1::title_of(witness);
  if (!witness.diagnosis.camps.empty()) entry.contender = witness.diagnosis.camps.back().engines.back();
  return entry;
}

std::vector<KnownFinding> load_known(const std::filesystem::path& path, const Registry& registry) {
  return read_stored_json(path, kKnownVersion, [&](const nlohmann::json& from) {
    std::vector<KnownFinding> known;
    for (const nlohmann::json& entry : from.at("findings").get<std::vector<nlohmann::json>>()) {
      const auto placed = [&](std::string_view cause) {
        const std::string id =
            entry.is_object() && entry.contains("id") ? " (" + entry["id"].dump() + ")" : "";
        return Trouble(
            fmt::format("{}: finding {}{}: {}", escape(path.string()), known.size() + 1, id, cause));
      };
      try {
        known.push_back(entry_from(entry, registry));
      } catch (const nlohmann::json::exception& error) {
        throw placed(escape(std::strchr(error.what(), ']') + 2));
      } catch (const BadStoredValue& error) {
        throw placed(error.what());
      }
    }
    return known;
  });
}

void save_known(const std::filesystem::path& path, std::span<const KnownFinding> known) {
  nlohmann::json findings = nlohmann::json::array();
  for (const KnownFinding& entry : known) findings.push_back(entry_json(entry));
  write_result_file(path, json_text({{"version", kKnownVersion}, {"findings", findings}}));
}

bool accepts(const KnownFinding& entry, const Finding& finding, const CampaignRecord& record) {
  if (entry.language != record.settings.language ||
      std::count(record.fixed.begin(), record.fixed.end(), entry.id) > 0)
    return false;
  const Witness& witness = finding.witness;
  const Cause& cause = witness.cause;
  const version1::Signature signature = version1::signature_of(witness);
  if (witness.features) return entry.signature.covers(signature) || signature.covers(entry.signature);
  if (entry.cause) {
    // Experiments may name one bug a little differently from another program. Probes do not.
    return entry.cause->id() == cause.id() ||
           (cause.proof != Proof::probes && entry.cause->explains(cause.symptom, witness.rules));
  }
  if (const auto adopted = record.adopted.find(entry.id); adopted != record.adopted.end()) {
    // One slip can break two rules, and version 1 could not tell programs apart by their digits.
    const bool is_twin = !adopted->second.empty() && signature.engine == entry.signature.engine &&
                         signature.kind == entry.signature.kind &&
                         signature.kind == FailureKind::wrong_result &&
                         shape_of(witness.reduced) == shape_of(entry.program);
    return is_twin || std::count(finding.causes.begin(), finding.causes.end(), adopted->second) > 0;
  }
  if (entry.id == finding.id) return true;
  return entry.signature.kind == FailureKind::flaky && entry.signature.covers(signature);
}

bool is_known(const Finding& finding, const CampaignRecord& record, std::span<const KnownFinding> known) {
  return std::any_of(known.begin(), known.end(),
                     [&](const KnownFinding& entry) { return accepts(entry, finding, record); });
}

/// Its title is the summary of that failure, unless somebody has rewritten it.
bool fails_as_accepted(const KnownFinding& entry, const Symptom& symptom, const Diagnosis& diagnosis,
                       Profile profile) {
  const std::string& title = entry.title;
  const FailureKind kind = entry.signature.kind;
  if (symptom.engine != entry.signature.engine || symptom.pass != entry.signature.pass) return false;
  // Version 1 took an exit code under this profile for the end of the output.
  if (profile == Profile::portable && kind == FailureKind::wrong_result && symptom.crash.is_orderly())
    return true;
  if (symptom.kind != kind) return false;
  if (kind == FailureKind::crash) {
    const std::string ending = "(" + symptom.crash.text().substr(0, symptom.crash.text().find(':'));
    const bool is_sanitizers = ending.find("sanitizer") != std::string::npos;
    return title.find(" crashed (") == std::string::npos || is_sanitizers ||
           title.find(ending) != std::string::npos;
  }
  if (!symptom.pass.empty() || !title.starts_with("output differs at byte")) return true;
  return diagnosis.summary.substr(0, diagnosis.summary.find(':')) == title.substr(0, title.find(':')) &&
         from_last(diagnosis.summary, " prints ") == from_last(title, " prints ");
}

}  // namespace burdiff
