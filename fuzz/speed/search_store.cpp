#include "fuzz/speed/search_store.h"

#include "engines/process/files.h"
#include "fuzz/store/json_layout.h"
#include "fuzz/store/known_file.h"
#include "fuzz/store/stored_json.h"

namespace burdiff::speed {
namespace {

namespace fs = std::filesystem;

constexpr int kSearchVersion = 1;
constexpr const char* kSearchFile = "search.json";
constexpr const char* kKnownMember = "missed_optimisations";

/// What a known finding needs.
nlohmann::json identity_json(const Miss& miss) {
  return {{"id", miss.id},         {"title", miss.title},
          {"note", miss.note},     {"language", miss.language},
          {"engine", miss.engine}, {"slow", miss.slow},
          {"choice", miss.choice}, {"twin_option", miss.twin_option}};
}

nlohmann::json miss_json(const Miss& miss) {
  nlohmann::json to = identity_json(miss);
  to.update({{"size", miss.size},
             {"seconds", miss.seconds},
             {"twin_seconds", miss.twin_seconds},
             {"hits", miss.hits},
             {"known", miss.is_known}});
  return to;
}

Miss miss_from(const nlohmann::json& from) {
  Miss miss{.language = from.at("language"),
            .engine = from.at("engine"),
            .slow = from.at("slow"),
            .choice = from.at("choice"),
            .twin_option = from.at("twin_option"),
            .id = from.at("id"),
            .title = from.value("title", ""),
            .size = from.value("size", std::uint64_t{0}),
            .seconds = from.value("seconds", 0.0),
            .twin_seconds = from.value("twin_seconds", 0.0),
            .hits = from.value("hits", std::uint64_t{0}),
            .is_known = from.value("known", false),
            .note = from.value("note", "")};
  if (!miss.slow.contains(miss.choice))
    throw BadStoredValue(fmt::format("{}: 'slow' lacks its 'choice'", miss.id));
  if (miss.id.empty() || miss.id[0] == '.' || miss.id.find('/') != std::string::npos)
    throw BadStoredValue(fmt::format("'{}' is no id", miss.id));
  return miss;
}

std::array<fs::path, 3> files_of(const fs::path& folder, const Language& language, const Miss& miss) {
  const fs::path home = folder / "findings" / miss.id;
  const std::string& extension = language.extensions.front();
  return {home / ("reduced" + extension), home / ("twin" + extension), home / "finding.json"};
}

}  // namespace

bool is_search_folder(const fs::path& folder) {
  std::error_code ignored;
  return fs::exists(folder / kSearchFile, ignored);
}

void check_search_folder(const fs::path& folder) {
  std::error_code ignored;
  if (!fs::exists(folder, ignored) || is_search_folder(folder)) return;
  if (!fs::is_directory(folder, ignored)) throw Trouble(escape(folder.string()) + ": this is not a folder");
  if (fs::exists(folder / "campaign.json", ignored) || fs::exists(folder / "findings", ignored))
    throw Trouble(escape(folder.string()) +
                  ": this folder holds other findings; give the search one of its own");
}

SearchRecord load_search(const fs::path& folder) {
  return read_stored_json(folder / kSearchFile, kSearchVersion, [](const nlohmann::json& from) {
    SearchRecord record{
        .language = from.at("language"), .engine = from.at("engine"), .fixed = from.at("fixed")};
    for (const nlohmann::json& entry : from.at("findings")) record.misses.push_back(miss_from(entry));
    return record;
  });
}

std::string search_json(const SearchRecord& record) {
  nlohmann::json findings = nlohmann::json::array();
  for (const Miss& miss : record.misses) findings.push_back(miss_json(miss));
  return json_text({{"version", kSearchVersion},
                    {"language", record.language},
                    {"engine", record.engine},
                    {"seed", record.seed},
                    {"loops", record.loops},
                    {"pairs", record.pairs},
                    {"dismissed", record.dismissed},
                    {"findings", findings},
                    {"fixed", record.fixed},
                    {"wrong_loops", record.wrong_loops},
                    {"wrong", record.wrong ? nlohmann::json(record.wrong->words) : nlohmann::json()}});
}

void save_search(const fs::path& folder, const Language& language, const SearchRecord& record) {
  write_result_file(folder / kSearchFile, search_json(record));
  for (const Miss& miss : record.misses) {
    if (miss.program.empty()) continue;
    const auto [slow, twin, facts] = files_of(folder, language, miss);
    nlohmann::json finding = miss_json(miss);
    finding["version"] = kSearchVersion;
    write_result_file(slow, miss.program);
    write_result_file(twin, miss.twin_program);
    write_result_file(facts, json_text(finding));
  }
  if (record.wrong)
    write_result_file(folder / ("wrong" + language.extensions.front()), record.wrong->program);
}

void remove_finding(const fs::path& folder, const Language& language, const Miss& miss) {
  std::error_code ignored;
  const auto files = files_of(folder, language, miss);
  for (const fs::path& file : files) fs::remove(file, ignored);
  fs::remove(files[0].parent_path(), ignored);
}

std::vector<Miss> load_known_misses(const fs::path& path) {
  return read_stored_json(path, kCauseVersion, [](const nlohmann::json& from) {
    std::vector<Miss> known;
    (void)from.at("findings");
    for (const nlohmann::json& entry : from.value(kKnownMember, nlohmann::json::array()))
      known.emplace_back(miss_from(entry)).is_known = true;
    return known;
  });
}

Accepted accept_misses(const fs::path& path, const SearchRecord& record, std::span<const std::string> ids,
                       const std::string& note) {
  for (const std::string& id : ids) {
    if (std::ranges::count(record.misses, id, &Miss::id) == 0)
      throw Trouble("the search has no finding " + escape(id));
  }
  amend_known(path, {}, {});
  const std::vector<Miss> known = load_known_misses(path);
  std::set<std::size_t> dropped;
  for (std::size_t i = 0; i < known.size(); ++i) {
    if (known[i].language == record.language && std::ranges::count(record.fixed, known[i].id) > 0)
      dropped.insert(i);
  }
  std::vector<std::string> added;
  for (Miss miss : record.misses) {
    miss.note = note;
    if (std::ranges::count(known, miss.id, &Miss::id) == 0 &&
        (ids.empty() || std::ranges::count(ids, miss.id) > 0))
      added.push_back(json_text(identity_json(miss)));
  }
  const std::string text = with_array_member(decode(read_file(path)), kKnownMember);
  write_result_file(path, with_array_amended(text, kKnownMember, dropped, added));
  return {added.size(), dropped.size(), known.size() + added.size() - dropped.size()};
}

}  // namespace burdiff::speed
