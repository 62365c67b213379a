#pragma once

#include <fmt/core.h>

#include "fuzz/oracle/diagnosis_json.h"

namespace burdiff {

inline void to_json(nlohmann::json& to, const Trial& trial) {
  to = {{"source", trial.source.text},
        {"seed", trial.request.seed},
        {"fuel", trial.request.fuel},
        {"input", trial.request.with_input || !trial.input.empty() ? nlohmann::json(escape(trial.input))
                                                                   : nlohmann::json()}};
}

inline void from_json(const nlohmann::json& from, Trial& trial) {
  from.at("source").get_to(trial.source.text);
  from.at("seed").get_to(trial.request.seed);
  from.at("fuel").get_to(trial.request.fuel);
  trial.request.with_input = !from.at("input").is_null();
  if (trial.request.with_input) trial.input = unescape(from.at("input").get<std::string>());
}

/// Reads a file of ours and hands its JSON to `read`. Whatever is wrong with it becomes Trouble that names
/// it.
template <typename Read>
auto read_stored_json(const std::filesystem::path& path, int newest_version, Read read) {
  constexpr std::size_t kMostBytes = std::size_t{1} << 30;
  const std::string text = decode(read_file(path, kMostBytes));
  try {
    const nlohmann::json json = nlohmann::json::parse(text);
    if (const int version = json.at("version"); version > newest_version) {
      throw Trouble(fmt::format("{}: its format is version {}, and this burdiff reads up to version {}",
                                escape(path.string()), version, newest_version));
    }
    return read(json);
  } catch (const nlohmann::json::exception& error) {
    const std::string_view cause = error.what();
    throw Trouble(fmt::format("{}: {}", escape(path.string()), escape(cause.substr(cause.find(']') + 2))));
  }
}

}  // namespace burdiff
