// Hurgusburgus's syntax tree. Code is also a value at run time, so it is shared and never changed.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "engines/interface/language.h"

namespace burdiff::hurgusburgus {

/// The instructions of one character.
inline constexpr std::string_view kOperators = "$:rlRL<>&|^?;#pnx@uvio";

struct Instruction;
using Code = std::vector<Instruction>;

struct Instruction {
  /// One of kOperators, or the bracket that opens a literal.
  char symbol = 'x';
  std::uint8_t byte = 0;             ///< For '('.
  std::vector<std::uint8_t> bytes;   ///< For '[', the front first.
  std::shared_ptr<const Code> code;  ///< For '{'.
  Position position;
};

struct Program final : burdiff::Program {
  std::shared_ptr<const Code> code;

  [[nodiscard]] std::string dump() const override;
};

}  // namespace burdiff::hurgusburgus
