// A diagnosis as JSON. These field names are a promise: see docs/formats.md.
#pragma once

#include <nlohmann/json.hpp>

#include "fuzz/oracle/diagnosis.h"

namespace burdiff {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Position, line, column)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Diagnosis::Camp, engines, status, ending, output_before, output_after,
                                   output_bytes)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Diagnosis, camps, engine, aspect, index, summary, position, excerpt, pass,
                                   flaky)

/// Bytes that are not UTF-8, as a file's name may hold, become U+FFFD.
inline std::string json_text(const nlohmann::json& value) {
  return value.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

}  // namespace burdiff
