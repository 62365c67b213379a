// Bur's syntax tree. It says what was written, and nothing of what it does.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "engines/interface/language.h"

namespace burdiff::bur {

/// `#NUMBER!`. The value is finite.
struct Push {
  double value = 0;
};
/// `~$NAME!`
struct Load {
  std::uint32_t variable = 0;
};
/// `~$NAME?`
struct Store {
  std::uint32_t variable = 0;
};
/// A backquote, with `114` after it if reversed.
struct Divide {
  bool reversed = false;
};
/// `?`: from the math stack to the main stack.
struct Fetch {};
/// `@NAME@`
struct Call {
  std::uint32_t function = 0;
};
/// Written `=`, `(`, `)`, `[` and `]`.
enum class Comparison : std::uint8_t { equal, greater, less, greater_equal, less_equal };
/// `‽` OP NAME `*`
struct CallIf {
  Comparison comparison = Comparison::equal;
  std::uint32_t function = 0;
};
/// `!`, `!v`, `!.` and `!v.`
struct Print {
  bool as_byte = false;
  bool line_feed = false;
};

using Operation = std::variant<Push, Load, Store, Divide, Fetch, Call, CallIf, Print>;

struct Instruction {
  Operation operation;
  Position position;  ///< Of its first character.
};

struct Function {
  std::string name;
  std::vector<Instruction> body;
  Position position;
};

/// Functions stand in the order of the source, so a call's target is never greater than the caller's index.
/// Variables are numbered in the order in which they first appear.
struct Program final : burdiff::Program {
  std::vector<Function> functions;
  std::vector<std::string> variables;
  std::uint32_t main = 0;

  [[nodiscard]] std::string dump() const override;
  [[nodiscard]] std::string element_name(std::string_view fact, std::size_t index) const override;
};

/// The names under which an engine reports a halted run's state.
namespace fact {
inline constexpr const char* kStack = "stack";          ///< Doubles, bottom first.
inline constexpr const char* kMathStack = "math";       ///< Doubles, bottom first.
inline constexpr const char* kVariables = "variables";  ///< Doubles, one for each of Program::variables.
inline constexpr const char* kCalls = "calls";          ///< A count: the fuel spent.
inline constexpr const char* kCoins = "coins";          ///< A count.
}  // namespace fact

}  // namespace burdiff::bur
