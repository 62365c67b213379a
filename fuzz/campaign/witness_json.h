// A witness as it is stored, in either version.
#pragma once

#include "fuzz/campaign/stored_json.h"
#include "fuzz/campaign/version1.h"

namespace burdiff {

NLOHMANN_JSON_SERIALIZE_ENUM(Origin, {{Origin::generator, "generator"},
                                      {Origin::probe, "probe"},
                                      {Origin::known_file, "known-file"}})

inline void to_json(nlohmann::json& to, const Witness& witness) {
  to = {{"campaign_seed", witness.campaign_seed},
        {"run", witness.run},
        {"found_after_seconds", witness.found_after_seconds},
        {"original", witness.original},
        {"reduced", witness.reduced},
        {"original_tokens", witness.original_tokens},
        {"tokens", witness.tokens},
        {"diagnosis", witness.diagnosis},
        {"reproduction_flags", escape(witness.reproduction_flags)}};
  if (witness.features) {
    to["features"] = *witness.features;
  } else {
    to.update({{"id", witness.id},
               {"cause", witness.cause},
               {"origin", witness.origin},
               {"probe_hits", witness.probe_hits},
               {"rules", witness.rules}});
  }
}

inline void from_json(const nlohmann::json& from, Witness& witness) {
  from.at("campaign_seed").get_to(witness.campaign_seed);
  from.at("run").get_to(witness.run);
  from.at("found_after_seconds").get_to(witness.found_after_seconds);
  from.at("original").get_to(witness.original);
  from.at("reduced").get_to(witness.reduced);
  from.at("original_tokens").get_to(witness.original_tokens);
  from.at("tokens").get_to(witness.tokens);
  from.at("diagnosis").get_to(witness.diagnosis);
  from.at("reproduction_flags").get_to(witness.reproduction_flags);
  if (from.at("version") > 1) witness.reproduction_flags = unescape(witness.reproduction_flags);
  if (from.contains("features")) {
    witness.features = from["features"].get<std::set<std::string>>();
    witness.cause = {.symptom = version1::symptom_of(witness.diagnosis), .proof = Proof::unfinished};
    witness.id = version1::signature_of(witness).id();
    return;
  }
  from.at("id").get_to(witness.id);
  from.at("cause").get_to(witness.cause);
  from.at("origin").get_to(witness.origin);
  from.at("probe_hits").get_to(witness.probe_hits);
  from.at("rules").get_to(witness.rules);
}

}  // namespace burdiff
