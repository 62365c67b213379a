// Straight-line C that checks the stacks' depths, computes in the locals t0, t1, ... and writes the stacks
// only at its end. Until then this class knows which value each byte of them would hold.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace burdiff::typed_bur::c {

enum class Side : std::uint8_t { working, returning };

/// A byte of a stack.
struct Cell {
  enum class Kind : std::uint8_t { stored, byte, high, low };

  Kind kind = Kind::stored;
  /// Unless stored: a C local or literal, which is this byte or the short that it is a half of.
  std::string value;
  /// If stored: where it was when the stretch began, counted from the depth then.
  Side side = Side::working;
  int offset = 0;

  bool operator==(const Cell&) const = default;
};

/// The deepest first.
using Cells = std::vector<Cell>;

class Stretch {
 public:
  Cells pop(Side side, int bytes);
  void push(Side side, const Cells& cells);
  void push(Side side, const std::string& value, bool wide);

  /// A local or literal that holds these one or two bytes.
  std::string value_of(const Cells& cells);
  /// A C expression for a stack's depth at this point.
  std::string depth_now(Side side);
  /// A new local that holds a C expression.
  std::string define(const std::string& expression);
  void add(const std::string& statement);

  /// Appends all its C, after which the stacks are up to date and its locals still hold. It returns the
  /// number of those, and the next stretch begins.
  int finish(std::string& code);

 private:
  /// `cells` lie from the offset `lowest` up.
  struct Shadow {
    Cells cells;
    int lowest = 0;
    int highest = 0;

    [[nodiscard]] int top() const { return lowest + static_cast<int>(cells.size()); }
  };

  Shadow& shadow(Side side) { return shadows_[static_cast<std::size_t>(side)]; }
  std::string expression_of(const Cells& cells);
  void write_depth_check(std::string& code);
  void write_stores(Side side);

  std::array<Shadow, 2> shadows_;
  std::vector<std::pair<Cells, std::string>> known_;
  std::string statements_;
  std::string stores_;
  int locals_ = 0;
};

}  // namespace burdiff::typed_bur::c
