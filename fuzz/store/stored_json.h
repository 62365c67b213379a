// What the stored formats have in common.
#pragma once

#include <fmt/format.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "fuzz/cause/cause.h"
#include "fuzz/oracle/diagnosis_json.h"
#include "fuzz/oracle/trial.h"

namespace burdiff {

/// A value that is no word of its field. read_stored_json adds the file's name.
struct BadStoredValue : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The value of an enumeration whose words `named` knows.
template <typename Named>
auto stored_word(const nlohmann::json& from, const char* field, Named named) {
  const std::string word = from.at(field);
  if (const auto value = named(word)) return *value;
  throw BadStoredValue(fmt::format("'{}' is not a {}", word, field));
}

inline void to_json(nlohmann::json& to, const Trial& trial) {
  const bool has_input = trial.request.with_input || !trial.input.empty();
  to = {{"source", trial.source.text},
        {"seed", trial.request.seed},
        {"fuel", trial.request.fuel},
        {"input", has_input ? nlohmann::json(escape(trial.input)) : nlohmann::json()}};
  if (trial.request.encoding != Encoding::utf8) to["encoding"] = name_of(trial.request.encoding);
}

inline void from_json(const nlohmann::json& from, Trial& trial) {
  from.at("source").get_to(trial.source.text);
  from.at("seed").get_to(trial.request.seed);
  from.at("fuel").get_to(trial.request.fuel);
  if (from.contains("encoding")) trial.request.encoding = stored_word(from, "encoding", encoding_named);
  trial.request.with_input = from.contains("input") && !from["input"].is_null();
  if (trial.request.with_input) trial.input = unescape(from["input"].get<std::string>());
}

NLOHMANN_JSON_SERIALIZE_ENUM(Profile, {{Profile::exact, "exact"}, {Profile::portable, "portable"}})

inline void to_json(nlohmann::json& to, const Cause& cause) {
  const Symptom& symptom = cause.symptom;
  to = {{"engine", symptom.engine},
        {"kind", name_of(symptom.kind)},
        {"mark", name_of(cause.mark)},
        {"crash", escape(symptom.crash.text())},
        {"place", escape(symptom.crash.place())},
        {"pass", cause.pass},
        {"earlier_passes", cause.earlier_passes},
        {"rules", cause.rules},
        {"rewrites", cause.rewrites},
        {"shape", escape(cause.shape)},
        {"words", cause.words},
        {"proof", name_of(cause.proof)}};
}

/// It also reads version 1's signatures, and version 2's causes. In those a mark stood in the place of the
/// kind.
inline void from_json(const nlohmann::json& from, Cause& cause) {
  const std::vector<std::string> none;
  const CrashSignature crash(unescape(from.value("crash", "")), unescape(from.value("place", "")));
  cause = {.symptom = {from.at("engine"),
                       crash.text().empty() ? FailureKind::wrong_result : FailureKind::crash, crash},
           .mark = mark_named(from.at("kind").get<std::string>()).value_or(Mark::none),
           .pass = from.value("pass", ""),
           .earlier_passes = from.value("earlier_passes", none),
           .rules = from.value("rules", none),
           .rewrites = from.value("rewrites", none),
           .shape = unescape(from.value("shape", "")),
           .words = from.value("words", ""),
           .proof = from.contains("proof") ? stored_word(from, "proof", proof_named) : Proof::unfinished};
  if (cause.mark == Mark::none) cause.symptom.kind = stored_word(from, "kind", failure_kind_named);
  if (from.contains("mark")) cause.mark = stored_word(from, "mark", mark_named);
  std::sort(cause.rules.begin(), cause.rules.end());
}

/// Reads a file of ours and hands its JSON to `read`. Whatever is wrong with it becomes Trouble that names
/// it.
template <typename Read>
auto read_stored_json(const std::filesystem::path& path, int newest_version, Read read) {
  constexpr std::size_t kMostBytes = std::size_t{1} << 30;
  const std::string text = decode(read_file(path, kMostBytes));
  try {
    const nlohmann::json json = nlohmann::json::parse(text, nullptr, true, /*ignore_comments=*/true);
    if (const int version = json.at("version"); version > newest_version) {
      throw Trouble(fmt::format("{}: its format is version {}, and this burdiff reads up to version {}",
                                escape(path.string()), version, newest_version));
    }
    return read(json);
  } catch (const nlohmann::json::exception& error) {
    const std::string_view cause = error.what();
    throw Trouble(fmt::format("{}: {}", escape(path.string()), escape(cause.substr(cause.find(']') + 2))));
  } catch (const BadStoredValue& error) {
    throw Trouble(fmt::format("{}: {}", escape(path.string()), escape(error.what())));
  }
}

}  // namespace burdiff
