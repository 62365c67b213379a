#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace burdiff {

inline std::string repeated(std::string_view text, std::int64_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

}  // namespace burdiff
