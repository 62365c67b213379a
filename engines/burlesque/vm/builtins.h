// The built-ins, arranged so that finding the rule for two values is one look-up.
#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "engines/burlesque/vm/bytecode.h"

namespace burdiff::burlesque::vm {

/// What a rule does with the stack. The machine itself does all but the first two.
enum class Shape : std::uint8_t {
  unary,
  binary,
  duplicate,
  swap,
  /// Runs the Block on top over the String or Block below.
  map,
  /// Runs this built-in again on each element of the Block on top.
  each,
  /// Runs it again on pairs. A Block gives its elements in turn, and an Int stands in every pair.
  each_pair,
};

struct Rule {
  /// Both leave the result in their first value, and may spoil the second.
  using Unary = void (*)(Budget&, Value&);
  using Binary = void (*)(Budget&, Value&, Value&);

  constexpr Rule(Unary function) : shape(Shape::unary), unary(function) {}
  constexpr Rule(Binary function) : shape(Shape::binary), binary(function) {}
  constexpr Rule(Shape machine_shape) : shape(machine_shape) {}

  Shape shape;
  Unary unary = nullptr;
  Binary binary = nullptr;
};

struct Builtin {
  /// The index in `rules` for a place on the stack that holds no value.
  static constexpr std::size_t kAbsent = kTags;

  /// Takes the tags below the top and on top, as indices. Traps if no signature fits.
  [[nodiscard]] const Rule& rule_at(std::size_t below, std::size_t top) const {
    const Rule* const rule = rules[below][top];
    if (rule == nullptr) refuse(below, top);
    return *rule;
  }

  [[nodiscard]] const Rule& rule_for(const Value& below, const Value& top) const {
    return rule_at(static_cast<std::size_t>(below.tag()), static_cast<std::size_t>(top.tag()));
  }

  [[noreturn]] void refuse(std::size_t below, std::size_t top) const;

  std::string_view name;
  /// Either a definition, which the compiler puts in the name's place, or signatures and their rules.
  std::string_view definition;
  Items expansion;
  std::vector<std::string_view> signatures;
  std::array<std::array<const Rule*, kTags + 1>, kTags + 1> rules{};
  /// A Block's worth of bytecode that applies this built-in and nothing else.
  std::array<Instruction, 2> alone{};
};

std::span<const Builtin> builtins();

/// Null if there is none.
const Builtin* find_builtin(Name name);

}  // namespace burdiff::burlesque::vm
