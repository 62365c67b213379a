// Burlesque's syntax tree. `qx` is not in it: the parser writes `{x}`.
#pragma once

#include <cstdint>
#include <optional>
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

/// The name of a built-in, known or not, or else a marker.
struct Name {
  char32_t first = 0;
  char32_t second = 0;                            ///< 0 for `j`, `J`, `Q` and markers.
  auto operator<=>(const Name&) const = default;  // NOLINT(modernize-use-nullptr)

  [[nodiscard]] bool is_marker() const {
    return second == 0 && (first == ',' || first == ')' || first == ':' || first == '@');
  }
};

struct BlockLiteral {
  enum class Kind : std::uint8_t {
    block,
    map,    ///< `%:…V`: the default, and then keys and values in turn.
    group,  ///< A shorthand such as `m{…}` or `%a=1`: one item that runs these when it is run.
  };

  Items items;
  Kind kind = Kind::block;
  std::string spelling;  ///< Of a group.
};

struct Quotation {
  Items items;  ///< One for `(x)`, and one or more for `y…Y`.
};

struct Item {
  std::variant<IntLiteral, double, char32_t, std::u32string, Name, BlockLiteral, Quotation> form;
  Position position;
};

struct Program final : burdiff::Program {
  /// For engines that know no markers: here each `)x` is `{x}m[`.
  Items items;
  /// If that made a difference, the items as they were written.
  std::optional<Items> written;

  [[nodiscard]] const Items& code() const { return written ? *written : items; }
  [[nodiscard]] std::string dump() const override;
};

}  // namespace burdiff::burlesque
