#include "fuzz/store/record_json.h"

#include "fuzz/store/witness_json.h"

namespace burdiff {

using nlohmann::json;

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ProgressSample, seconds, runs, findings)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(WaitingRun, run, avoid, passes_off, rewrites)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CampaignPart, seed, shard, shards)

void to_json(json& to, const RuleResult& result) {
  to = {{"rule", result.rule}, {"standing", name_of(result.standing)}};
  if (!result.blocked_by.empty()) to["blocked_by"] = result.blocked_by;
  if (!result.causes.empty()) to["causes"] = result.causes;
}

void from_json(const json& from, RuleResult& result) {
  const auto named = [](const std::string& word) -> std::optional<Standing> {
    const auto* found = std::find(kStandingNames.begin(), kStandingNames.end(), word);
    if (found == kStandingNames.end()) return std::nullopt;
    return static_cast<Standing>(found - kStandingNames.begin());
  };
  result = {from.at("rule"), stored_word(from, "standing", named), from.value("blocked_by", ""),
            from.value("causes", std::vector<std::string>{})};
}

namespace {

/// Names from a stored file become parts of paths.
void check_file_name(const std::filesystem::path& folder, const std::string& name) {
  if (name.empty() || name.find_first_of(std::string_view("/\0", 2)) != std::string::npos) {
    throw Trouble(fmt::format("{}: the campaign is damaged: '{}' is not a name", escape(folder.string()),
                              escape(name)));
  }
}

CampaignRecord record_from(const json& from) {
  CampaignRecord record;
  CampaignSettings& settings = record.settings;
  from.at("language").get_to(settings.language);
  from.at("seed").get_to(settings.seed);
  from.at("fuel").get_to(settings.fuel);
  from.at("profile").get_to(settings.profile);
  from.at("engines").get_to(settings.selection.engines);
  from.at("external_engines").get_to(settings.selection.externals);
  from.at("shard").get_to(settings.shard);
  from.at("shards").get_to(settings.shards);
  from.at("runs").get_to(record.runs);
  from.at("seconds").get_to(record.seconds);
  for (std::size_t i = 0; i < kTallyNames.size(); ++i)
    from.at("outcomes").at(kTallyNames[i]).get_to(record.tallies[i]);
  from.at("passes").get_to(record.passes);
  from.at("compiled").get_to(record.compiled);
  from.at("progress").get_to(record.progress);
  from.at("fixed").get_to(record.fixed);
  from.at("merged_from").get_to(record.merged_from);
  record.build_runs = from.value("build_runs", record.runs);
  record.build_agreed = from.value(
      "build_agreed", record.runs - record.tally(Tally::inconclusive) - record.tally(Tally::disagreed));
  if (from.at("version") == 1) return record;
  // A command need not be UTF-8, so it is stored escaped as well.
  settings.selection.externals.clear();
  for (const json& command : from.at("external_engines_escaped"))
    settings.selection.externals.push_back(unescape(command.get<std::string>()));
  from.at("avoid").get_to(settings.avoid);
  from.at("hits").get_to(record.hits);
  from.at("unexplained").get_to(record.unexplained);
  from.at("fingerprint").get_to(record.fingerprint);
  from.at("rules").get_to(record.rules);
  from.at("unsettled").get_to(record.unsettled);
  from.at("adopted").get_to(record.adopted);
  if (from.at("version") == 2) return record;
  settings.only = from.value("only", std::vector<std::string>{});
  from.at("waiting").get_to(record.waiting);
  from.at("dropped").get_to(record.dropped);
  from.at("probes_done").get_to(record.probes_done);
  from.at("probes_left").get_to(record.probes_left);
  from.at("gave_up").get_to(record.gave_up);
  return record;
}

}  // namespace

std::string campaign_json(const CampaignRecord& record, std::span<const Finding> findings) {
  const CampaignSettings& settings = record.settings;
  json to{{"version", kCampaignVersion},
          {"language", settings.language},
          {"seed", settings.seed},
          {"fuel", settings.fuel},
          {"profile", settings.profile},
          {"engines", settings.selection.engines},
          {"external_engines", settings.selection.externals},
          {"shard", settings.shard},
          {"shards", settings.shards},
          {"runs", record.runs},
          {"seconds", record.seconds},
          {"passes", record.passes},
          {"compiled", record.compiled},
          {"progress", record.progress},
          {"fixed", record.fixed},
          {"merged_from", record.merged_from},
          {"external_engines_escaped", json::array()},
          {"avoid", settings.avoid},
          {"only", settings.only},
          {"hits", record.hits},
          {"unexplained", record.unexplained},
          {"fingerprint", record.fingerprint},
          {"rules", record.rules},
          {"unsettled", record.unsettled},
          {"adopted", record.adopted},
          {"build_runs", record.build_runs},
          {"build_agreed", record.build_agreed},
          {"waiting", record.waiting},
          {"dropped", record.dropped},
          {"probes_done", record.probes_done},
          {"probes_left", record.probes_left},
          {"gave_up", record.gave_up},
          {"witnesses", json::array()},
          {"retired", json::array()},
          {"findings", json::array()}};
  for (std::size_t i = 0; i < kTallyNames.size(); ++i) to["outcomes"][kTallyNames[i]] = record.tallies[i];
  for (const std::string& command : settings.selection.externals)
    to["external_engines_escaped"].push_back(escape(command));
  for (const Witness& witness : record.witnesses) {
    to["witnesses"].push_back(witness.file);
    if (witness.retired) to["retired"].push_back(witness.file);
  }
  for (const Finding& finding : findings) to["findings"].push_back(finding.id);
  return json_text(to);
}

std::string witness_json(const Witness& witness) {
  return witness.version < kCauseVersion ? witness.as_stored : json_text(witness);
}

std::string witness_file_name(const Witness& witness) {
  return fmt::format("{}-{:08x}.json", witness.id,
                     stable_hash(json_text({witness.cause, witness.original, witness.reduced})));
}

std::string finding_json(const Finding& finding, const std::string& language, const std::string& reproduce) {
  const Witness& witness = finding.witness();
  const Cause& cause = witness.cause;
  json others = json::array();
  for (const Witness& other : std::span(finding.witnesses).subspan(1))
    others.push_back(other.reduced.source.text);
  return json_text({{"version", kResultsVersion},
                    {"id", finding.id},
                    {"title", witness.title},
                    {"language", language},
                    {"engine", cause.symptom.engine},
                    {"kind", cause.kind_word()},
                    {"pass", cause.pass},
                    {"earlier_passes", cause.earlier_passes},
                    {"passes_off", witness.passes_off},
                    {"features", older::signature_of(witness).features},
                    {"failure", name_of(cause.symptom.kind)},
                    {"mark", name_of(cause.mark)},
                    {"place", escape(cause.symptom.crash.place())},
                    {"rewrites", cause.rewrites},
                    {"notes", witness.notes},
                    {"earlier", witness.earlier.size()},
                    {"others", others},
                    {"rules", witness.cause.rules},
                    {"crash", escape(witness.cause.symptom.crash.text())},
                    {"proof", name_of(witness.cause.proof)},
                    {"origin", witness.origin},
                    {"hits", finding.hits},
                    {"campaign_seed", witness.campaign_seed},
                    {"run", witness.run},
                    {"seed", witness.reduced.request.seed},
                    {"fuel", witness.reduced.request.fuel},
                    {"tokens", witness.tokens},
                    {"original_tokens", witness.original_tokens},
                    {"disagreement", witness.diagnosis},
                    {"reproduce", reproduce}});
}

std::vector<Finding> findings_named(const CampaignRecord& record, const std::vector<std::string>& ids,
                                    const std::string& folder) {
  std::vector<Finding> findings = record.findings();
  for (const std::string& id : ids) {
    if (std::ranges::count(findings, id, &Finding::id) == 0)
      throw Trouble(fmt::format("{} has no finding '{}'", escape(folder), escape(id)));
  }
  std::erase_if(findings,
                [&](const Finding& each) { return !ids.empty() && std::ranges::count(ids, each.id) == 0; });
  return findings;
}

CampaignRecord load_campaign(const std::filesystem::path& folder) {
  if (std::error_code ignored; !std::filesystem::exists(folder / "campaign.json", ignored)) {
    throw Trouble(escape(folder.string()) + ": this is no campaign's folder: it holds no campaign.json");
  }
  return read_stored_json(folder / "campaign.json", kCampaignVersion, [&](const json& from) {
    CampaignRecord record = record_from(from);
    const auto retired = from.value("retired", std::set<std::string>{});
    for (const std::string& name : from.at("witnesses").get<std::vector<std::string>>()) {
      check_file_name(folder, name);
      record.witnesses.push_back(
          read_stored_json(folder / "witnesses" / name, kCampaignVersion,
                           [](const json& witness) { return witness.get<Witness>(); }));
      Witness& witness = record.witnesses.back();
      witness.file = name;
      witness.retired = retired.contains(name);
      check_file_name(folder, witness.id);
      check_file_name(folder, witness.cause.key());
    }
    older::group_version1(record);
    if (from.at("version") == 2) older::group_version2(record, from.at("findings"));
    return record;
  });
}

}  // namespace burdiff
