#pragma once

#include <fmt/format.h>

#include <array>
#include <string>
#include <vector>

#include "engines/interface/source.h"

namespace burdiff::bur::c {

enum class Side : std::uint8_t { main, math };

/// A double as a C expression.
std::string literal(double value);

/// Writes the straight-line C of one function. An operand is a literal or a temporary.
///
/// With registers on, pushed operands stay here until flush(), and the checks for depth and fuel move up to
/// the last fence. That is exact because a run that traps or runs out of fuel shows only its output.
class Block {
 public:
  /// Bounds a function's native frame.
  static constexpr int kMostTemporaries = 48;

  explicit Block(bool registers) : registers_(registers) {}

  void push(Side side, std::string operand);
  std::string pop(Side side, Position position);
  /// Evaluates an expression into a new temporary.
  std::string hold(std::string_view expression);
  void spend(std::uint64_t calls);

  template <typename... Arguments>
  void line(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    pending_ += indent_;
    fmt::memory_buffer text;
    fmt::format_to(fmt::appender(text), format, std::forward<Arguments>(arguments)...);
    pending_.append(text.data(), text.size());
    pending_ += '\n';
  }

  /// No later check may move above this point.
  void fence();
  /// Brings the machine's stacks up to date, and fences. Temporaries last until the next is made.
  void flush();
  /// Called between instructions. It flushes if the next one might run out of temporaries.
  void settle();

  /// Each of these flushes, and then writes a line of control flow.
  void open(std::string_view head);
  void close(std::string_view tail = "}");
  void label(std::string_view name);

  /// The function's body, with its temporaries declared.
  std::string finish();

 private:
  struct Shadow {
    std::vector<std::string> pushed;
    int popped = 0;   ///< How many were taken from the machine's stack since the last flush.
    int checked = 0;  ///< How many of those a fence has covered.
  };

  void write_back(Side side);

  bool registers_;
  std::array<Shadow, 2> shadows_;
  std::uint64_t calls_ = 0;
  /// In the order in which the program would meet them, so that the right one fails first.
  std::vector<std::string> checks_;
  int temporaries_ = 0;
  int most_temporaries_ = 0;
  std::string indent_ = "  ";
  std::string pending_;
  std::string text_;
};

}  // namespace burdiff::bur::c
