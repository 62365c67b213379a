#include "fuzz/campaign/record_json.h"

#include "fuzz/campaign/stored_json.h"
#include "fuzz/oracle/reproduce.h"

namespace burdiff {

using nlohmann::json;

NLOHMANN_JSON_SERIALIZE_ENUM(Profile, {{Profile::exact, "exact"}, {Profile::portable, "portable"}})
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ProgressSample, seconds, runs, findings)

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CampaignPart, seed, shard, shards)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Witness, campaign_seed, run, met_at, bucket, found_after_seconds, original,
                                   reduced, original_tokens, tokens, features, diagnosis, reproduction_flags)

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
          {"witnesses", json::array()},
          {"findings", json::array()}};
  for (std::size_t i = 0; i < kTallyNames.size(); ++i) to["outcomes"][kTallyNames[i]] = record.tallies[i];
  for (const Witness& witness : record.witnesses) to["witnesses"].push_back(witness_file_name(witness));
  for (const Finding& finding : findings) to["findings"].push_back(finding.id);
  return json_text(to);
}

std::string witness_json(const Witness& witness) {
  json to = witness;
  to["version"] = kCampaignVersion;
  return json_text(to);
}

std::string witness_file_name(const Witness& witness) {
  return fmt::format("{}-{}.json", witness.campaign_seed, witness.run);
}

std::string finding_json(const Finding& finding, const std::string& language, const std::string& reduced) {
  const Witness& witness = finding.witness;
  const Signature signature = signature_of(witness);
  return json_text({{"version", kCampaignVersion},
                    {"id", finding.id},
                    {"title", finding.title()},
                    {"language", language},
                    {"engine", signature.engine},
                    {"kind", signature.kind},
                    {"pass", signature.pass},
                    {"features", signature.features},
                    {"campaign_seed", witness.campaign_seed},
                    {"run", witness.run},
                    {"seed", witness.reduced.request.seed},
                    {"fuel", witness.reduced.request.fuel},
                    {"tokens", witness.tokens},
                    {"original_tokens", witness.original_tokens},
                    {"disagreement", witness.diagnosis},
                    {"reproduce", reproduction_command(reduced, witness.reproduction_flags)}});
}

CampaignRecord load_campaign(const std::filesystem::path& folder) {
  if (std::error_code ignored; !std::filesystem::exists(folder / "campaign.json", ignored)) {
    throw Trouble(escape(folder.string()) + ": this is no campaign's folder: it holds no campaign.json");
  }
  return read_stored_json(folder / "campaign.json", kCampaignVersion, [&](const json& from) {
    CampaignRecord record = record_from(from);
    for (const std::string& name : from.at("witnesses").get<std::vector<std::string>>()) {
      check_file_name(folder, name);
      record.witnesses.push_back(
          read_stored_json(folder / "witnesses" / name, kCampaignVersion,
                           [](const json& witness) { return witness.get<Witness>(); }));
      check_file_name(folder, signature_of(record.witnesses.back()).id());
    }
    return record;
  });
}

}  // namespace burdiff
