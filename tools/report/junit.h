#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace burdiff {

struct JunitCase {
  enum class Result : std::uint8_t { passed, failure, error, skipped };
  std::string name;
  Result result = Result::passed;
  double seconds = 0;
  std::string message;
  std::string details;
};

std::string junit_xml(const std::string& suite, const std::vector<JunitCase>& cases);

}  // namespace burdiff
