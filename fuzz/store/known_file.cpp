#include "fuzz/store/known_file.h"

#include "engines/process/files.h"
#include "fuzz/store/json_layout.h"
#include "fuzz/store/stored_json.h"

namespace burdiff {
namespace {

/// People edit this file, so only what decides is required.
KnownFinding entry_from(const nlohmann::json& from, const Registry& registry) {
  KnownFinding entry{.id = from.at("id"),
                     .title = from.value("title", ""),
                     .note = from.contains("note") && from["note"].is_string() ? from["note"] : "",
                     .language = from.at("language"),
                     .program = from.at("program"),
                     .contender = from.value("contender", ""),
                     .profile = from.value("profile", Profile::exact),
                     .answer = from.value("answer", "")};
  try {
    entry.language = registry.language(entry.language).name;
  } catch (const Trouble& trouble) {
    throw BadStoredValue(trouble.what());
  }
  if (from.contains("cause") && !from["cause"].is_null()) {
    entry.version = from["cause"].contains("mark") ? kCauseVersion : 2;
    from["cause"].get_to(entry.cause);
    entry.features = {entry.cause.rules.begin(), entry.cause.rules.end()};
  } else {
    entry.version = 1;
    from.at("signature").get_to(entry.cause);
    from["signature"].at("features").get_to(entry.features);
  }
  if (from.contains("signature")) entry.tokens = from["signature"].value("tokens", std::uint64_t{0});
  return entry;
}

/// A finding of an older folder gets an entry of its own version, since its cause was not earned either.
nlohmann::json entry_json(const KnownFinding& entry) {
  nlohmann::json to{{"id", entry.id},
                    {"title", entry.title},
                    {"note", entry.note},
                    {"language", entry.language},
                    {"signature",
                     {{"engine", entry.cause.symptom.engine},
                      {"kind", entry.cause.kind_word()},
                      {"pass", entry.cause.pass},
                      {"features", entry.features},
                      {"tokens", entry.tokens}}},
                    {"cause", entry.cause},
                    {"program", entry.program},
                    {"contender", entry.contender},
                    {"profile", entry.profile},
                    {"answer", entry.answer}};
  if (entry.version == 1) to["cause"] = nullptr;
  if (entry.version == 2) {
    to["cause"]["kind"] = entry.cause.kind_word();
    to["cause"].erase("mark");
  }
  return to;
}

}  // namespace

std::vector<KnownFinding> load_known(const std::filesystem::path& path, const Registry& registry) {
  return read_stored_json(path, kCauseVersion, [&](const nlohmann::json& from) {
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

void amend_known(const std::filesystem::path& path, const std::set<std::size_t>& dropped,
                 std::span<const KnownFinding> added) {
  const bool exists = std::filesystem::exists(path);
  if (exists && dropped.empty() && added.empty()) return;
  std::string text = exists ? decode(read_file(path))
                            : json_text({{"version", kCauseVersion}, {"findings", nlohmann::json::array()}});
  std::vector<std::string> entries;
  for (const KnownFinding& entry : added) entries.push_back(json_text(entry_json(entry)));
  text = with_array_amended(text, "findings", dropped, entries);
  if (!added.empty()) text = with_member_replaced(text, "version", std::to_string(kCauseVersion));
  write_result_file(path, text);
}

}  // namespace burdiff
