// A witness as it is stored, in any version.
#pragma once

#include "fuzz/store/older.h"
#include "fuzz/store/stored_json.h"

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
        {"reproduction_flags", escape(witness.reproduction_flags)},
        {"id", witness.id},
        {"cause", witness.cause},
        {"title", escape(witness.title)},
        {"notes", witness.notes},
        {"manner", name_of(witness.manner)},
        {"origin", witness.origin},
        {"since", witness.since},
        {"probe_hits", witness.probe_hits},
        {"earlier", witness.earlier},
        {"passes_off", witness.passes_off},
        {"rules", witness.rules},
        {"within", witness.within},
        {"answer", witness.answer},
        {"version", kCauseVersion}};
}

inline void from_json(const nlohmann::json& from, Witness& witness) {
  from.at("campaign_seed").get_to(witness.campaign_seed);
  from.at("run").get_to(witness.run);
  from.at("found_after_seconds").get_to(witness.found_after_seconds);
  from.at("original").get_to(witness.original);
  from.at("reduced").get_to(witness.reduced);
  from.at("original_tokens").get_to(witness.original_tokens);
  from.at("tokens").get_to(witness.tokens);
  witness.passes_off = from.value("passes_off", witness.passes_off);
  from.at("diagnosis").get_to(witness.diagnosis);
  from.at("reproduction_flags").get_to(witness.reproduction_flags);
  if (from.at("version") > 1) witness.reproduction_flags = unescape(witness.reproduction_flags);
  witness.version = from.contains("features") ? 1 : from.at("version").get<int>();
  if (witness.version == 1) {
    from["features"].get_to(witness.features);
  } else {
    from.at("id").get_to(witness.id);
    from.at("cause").get_to(witness.cause);
    from.at("origin").get_to(witness.origin);
    from.at("probe_hits").get_to(witness.probe_hits);
    from.at("rules").get_to(witness.rules);
  }
  if (witness.version < kCauseVersion) {
    witness.as_stored = json_text(from);
    return older::complete(witness);
  }
  witness.title = unescape(from.at("title").get<std::string>());
  witness.manner = stored_word(from, "manner", manner_named);
  from.at("notes").get_to(witness.notes);
  from.at("since").get_to(witness.since);
  from.at("earlier").get_to(witness.earlier);
  from.at("within").get_to(witness.within);
  from.at("answer").get_to(witness.answer);
}

}  // namespace burdiff
