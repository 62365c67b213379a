// A diagnosis as JSON. These field names are a promise: see docs/formats.md.
#pragma once

#include <nlohmann/json.hpp>

#include "fuzz/oracle/diagnosis.h"

namespace burdiff {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Position, line, column)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Parting, position, instruction, time, calls, expected, actual)

inline void to_json(nlohmann::json& to, const Diagnosis::Camp& camp) {
  to = {{"engines", camp.engines},
        {"status", name_of(camp.status)},
        {"ending", camp.ending},
        {"output_before", camp.output_before},
        {"output_after", camp.output_after},
        {"output_bytes", camp.output_bytes},
        {"exit_code", camp.exit_code ? nlohmann::json(*camp.exit_code) : nlohmann::json()},
        {"signal", camp.signal},
        {"stderr", camp.errors}};
}

inline void from_json(const nlohmann::json& from, Diagnosis::Camp& camp) {
  camp = {from.at("engines"),
          status_named(from.at("status").get<std::string>()).value_or(Status::crashed),
          from.at("ending"),
          from.at("output_before"),
          from.at("output_after"),
          from.at("output_bytes"),
          std::nullopt,
          from.value("signal", ""),
          from.value("stderr", "")};
  if (from.contains("exit_code") && !from["exit_code"].is_null())
    camp.exit_code = from["exit_code"].get<int>();
}

inline void to_json(nlohmann::json& to, const Diagnosis& diagnosis) {
  to = {{"camps", diagnosis.camps},
        {"engine", diagnosis.engine},
        {"aspect", diagnosis.difference.name()},
        {"index", diagnosis.difference.index},
        {"summary", diagnosis.summary},
        {"position", diagnosis.position},
        {"excerpt", diagnosis.excerpt},
        {"pass", diagnosis.pass},
        {"flaky", diagnosis.flaky},
        {"leftover_state", diagnosis.leftover_state}};
  if (diagnosis.parting) to["parting"] = *diagnosis.parting;
}

inline void from_json(const nlohmann::json& from, Diagnosis& diagnosis) {
  diagnosis = {
      from.at("camps"),   from.at("engine"),   Difference::named(from.at("aspect"), from.at("index")),
      from.at("summary"), from.at("position"), from.at("excerpt"),
      from.at("pass"),    from.at("flaky"),    from.value("leftover_state", false)};
  if (from.contains("parting")) diagnosis.parting = from["parting"].get<Parting>();
}

/// Bytes that are not UTF-8, as a file's name may hold, become U+FFFD.
inline std::string json_text(const nlohmann::json& value) {
  return value.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

}  // namespace burdiff
