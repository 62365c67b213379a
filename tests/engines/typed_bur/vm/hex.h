// Bytes as the tests write them.
#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>

#include "engines/typed_bur/vm/state.h"

namespace burdiff::typed_bur::vm {

/// Spaces are skipped.
inline std::string from_hex(std::string text) {
  std::erase(text, ' ');
  std::string bytes;
  for (std::size_t i = 0; i < text.size(); i += 2)
    bytes += static_cast<char>(std::stoi(text.substr(i, 2), nullptr, 16));
  return bytes;
}

template <typename Bytes>
std::string to_hex(const Bytes& bytes) {
  std::string text;
  for (const auto byte : bytes) text += fmt::format("{:02x}", static_cast<std::uint8_t>(byte));
  return text;
}

inline std::string to_hex(const Stack& stack) { return to_hex(stack.bytes).substr(0, 2 * stack.depth); }

}  // namespace burdiff::typed_bur::vm
