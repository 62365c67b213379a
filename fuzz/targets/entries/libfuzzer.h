// Between libFuzzer's pointers and our strings.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

namespace burdiff::libfuzzer {

inline std::string_view view(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

inline std::size_t hand_over(const std::string& input, std::uint8_t* buffer) {
  std::copy(input.begin(), input.end(), buffer);
  return input.size();
}

/// libFuzzer saves the input when the process aborts.
inline int conclude(const std::optional<std::string>& fault) {
  if (!fault) return 0;
  std::fprintf(stderr, "finding: %s\n", fault->c_str());
  std::abort();
}

}  // namespace burdiff::libfuzzer
