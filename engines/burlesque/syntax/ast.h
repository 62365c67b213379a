// Burlesque's syntax tree. `)x` is not in it: the parser writes `{x}m[`.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "engines/interface/language.h"

namespace burdiff::burlesque {

struct Item;
using Items = std::vector<Item>;

/// digits × 10^exponent. It is not worked out here, since it may be too large for memory.
struct IntLiteral {
  std::string digits;          ///< Decimal, perhaps after '-'.
  std::uint64_t exponent = 0;  ///< Saturated at 10^18.
};

/// The name of a built-in, known or not.
struct Name {
  char32_t first = 0;
  char32_t second = 0;                            ///< 0 for `j` and `J`.
  auto operator<=>(const Name&) const = default;  // NOLINT(modernize-use-nullptr)
};

struct BlockLiteral {
  Items items;
};

struct Quotation {
  Items items;  ///< Exactly one.
};

struct Item {
  std::variant<IntLiteral, double, char32_t, std::u32string, Name, BlockLiteral, Quotation> form;
  Position position;
};

struct Program final : burdiff::Program {
  Items items;

  [[nodiscard]] std::string dump() const override;
};

}  // namespace burdiff::burlesque
