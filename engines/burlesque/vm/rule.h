// What a built-in does once a signature fits.
#pragma once

#include <span>
#include <type_traits>

#include "engines/burlesque/vm/bytecode.h"

namespace burdiff::burlesque::vm {

class Machine;

enum class Shape : std::uint8_t {
  /// These three leave the result in their first value, and may spoil the others.
  unary,
  binary,
  ternary,
  /// It finds its arguments on the machine's stack, and does with that what it likes.
  free,
  definition,
  /// Runs this built-in again on each element of the Block on top.
  maps,
  /// Runs it again on pairs. A Block gives its elements in turn, and any other value stands in every pair.
  spreads,
  /// The compiler puts an instruction in its place.
  opcode,
  lacking,
};

struct Rule {
  using Unary = void (*)(Budget&, Value&);
  using Binary = void (*)(Budget&, Value&, Value&);
  using Ternary = void (*)(Budget&, Value&, Value&, Value&);
  using Free = void (*)(Machine&);

  constexpr Rule(std::convertible_to<Unary> auto function) : shape(Shape::unary), unary(function) {}
  constexpr Rule(std::convertible_to<Binary> auto function) : shape(Shape::binary), binary(function) {}
  constexpr Rule(std::convertible_to<Ternary> auto function) : shape(Shape::ternary), ternary(function) {}
  constexpr Rule(std::convertible_to<Free> auto function) : shape(Shape::free), free(function) {}
  constexpr Rule(const char* code) : shape(Shape::definition), text(code) {}
  constexpr Rule(Op instruction) : shape(Shape::opcode), op(instruction) {}
  constexpr Rule(Shape machine_shape) : shape(machine_shape), text(nullptr) {}

  static constexpr Rule lacking(const char* subject) {
    Rule rule(subject);
    rule.shape = Shape::lacking;
    return rule;
  }

  Shape shape;
  union {
    Unary unary;
    Binary binary;
    Ternary ternary;
    Free free;
    const char* text;
    Op op;
  };
};

struct Row {
  /// Separated by spaces.
  const char* names;
  /// In the words of the docs, and separated by commas. An empty one fits any stack.
  const char* signatures;
  Rule rule;
};

using Rows = std::span<const Row>;

}  // namespace burdiff::burlesque::vm
