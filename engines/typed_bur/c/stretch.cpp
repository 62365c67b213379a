#include "engines/typed_bur/c/stretch.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

namespace burdiff::typed_bur::c {
namespace {

constexpr int kStackBytes = 256;

const char* array_of(Side side) { return side == Side::working ? "wst" : "rst"; }
const char* depth_of(Side side) { return side == Side::working ? "w" : "r"; }

std::string index_of(Side side, int offset) {
  if (offset == 0) return depth_of(side);
  return fmt::format("{} {} {}", depth_of(side), offset < 0 ? '-' : '+', std::abs(offset));
}

Cell stored_at(Side side, int offset) { return {.side = side, .offset = offset}; }

bool are_halves(const Cell& high, const Cell& low) {
  return high.kind == Cell::Kind::high && low.kind == Cell::Kind::low && high.value == low.value;
}

bool are_neighbours(const Cell& high, const Cell& low) {
  return high.kind == Cell::Kind::stored && low == stored_at(high.side, high.offset + 1);
}

}  // namespace

Cells Stretch::pop(Side side, int bytes) {
  Shadow& stack = shadow(side);
  Cells cells(static_cast<std::size_t>(bytes));
  for (auto cell = cells.rbegin(); cell != cells.rend(); ++cell) {
    if (stack.cells.empty()) stack.cells.push_back(stored_at(side, --stack.lowest));
    *cell = std::move(stack.cells.back());
    stack.cells.pop_back();
  }
  return cells;
}

void Stretch::push(Side side, const Cells& cells) {
  Shadow& stack = shadow(side);
  stack.cells.insert(stack.cells.end(), cells.begin(), cells.end());
  stack.highest = std::max(stack.highest, stack.top());
}

void Stretch::push(Side side, const std::string& value, bool wide) {
  if (wide) {
    push(side, Cells{{Cell::Kind::high, value}, {Cell::Kind::low, value}});
  } else {
    push(side, Cells{{Cell::Kind::byte, value}});
  }
}

std::string Stretch::value_of(const Cells& cells) {
  if (cells.size() == 1 ? cells[0].kind == Cell::Kind::byte : are_halves(cells[0], cells[1]))
    return cells[0].value;
  for (const auto& [known, local] : known_) {
    if (known == cells) return local;
  }
  std::string local = define(expression_of(cells));
  known_.emplace_back(cells, local);
  return local;
}

std::string Stretch::expression_of(const Cells& cells) {
  const Cell& first = cells[0];
  if (cells.size() == 2) {
    if (are_neighbours(first, cells[1]))
      return fmt::format("GET2({}, {})", array_of(first.side), index_of(first.side, first.offset));
    const std::string high = value_of({first});
    return fmt::format("{} << 8 | {}", high, value_of({cells[1]}));
  }
  if (first.kind == Cell::Kind::stored)
    return fmt::format("m->{}[{}]", array_of(first.side), index_of(first.side, first.offset));
  return first.value + (first.kind == Cell::Kind::high ? " >> 8" : " & 0xff");
}

std::string Stretch::depth_now(Side side) { return index_of(side, shadow(side).top()); }

std::string Stretch::define(const std::string& expression) {
  std::string local = fmt::format("t{}", locals_++);
  add(fmt::format("{} = {};", local, expression));
  return local;
}

void Stretch::add(const std::string& statement) { statements_.append("  ").append(statement).append("\n"); }

std::string Stretch::depth_check() {
  std::string faults;
  const auto either = [&](const std::string& fault) { faults += (faults.empty() ? "" : " || ") + fault; };
  for (const Side side : {Side::working, Side::returning}) {
    const Shadow& stack = shadow(side);
    // Below `base` lie the word's return address and what its callers keep.
    const char* floor = side == Side::working ? "" : "base + ";
    if (stack.lowest < 0) either(fmt::format("{} < {}{}", depth_of(side), floor, -stack.lowest));
    if (stack.highest > kStackBytes) return "  if (1) goto stack_limit;\n";
    if (stack.highest > 0) either(fmt::format("{} > {}", depth_of(side), kStackBytes - stack.highest));
  }
  return faults.empty() ? "" : fmt::format("  if ({}) goto stack_limit;\n", faults);
}

std::string Stretch::stores(Side side) {
  const Shadow& stack = shadow(side);
  std::string text;
  for (std::size_t i = 0; i < stack.cells.size(); ++i) {
    const Cell& cell = stack.cells[i];
    const int offset = stack.lowest + static_cast<int>(i);
    if (cell == stored_at(side, offset)) continue;
    const std::string index = index_of(side, offset);
    if (i + 1 < stack.cells.size() &&
        (are_halves(cell, stack.cells[i + 1]) || are_neighbours(cell, stack.cells[i + 1]))) {
      text += fmt::format("  SET2({}, {}, {});\n", array_of(side), index, value_of({cell, stack.cells[++i]}));
    } else {
      text += fmt::format("  m->{}[{}] = {};\n", array_of(side), index, value_of({cell}));
    }
  }
  const int change = stack.top();
  if (change != 0)
    text += fmt::format("  {} {}= {};\n", depth_of(side), change < 0 ? '-' : '+', std::abs(change));
  return text;
}

std::string Stretch::finish() {
  // The loads that the stores need join the statements, and so come before any store.
  const std::string working = stores(Side::working);
  const std::string returning = stores(Side::returning);
  return depth_check() + statements_ + working + returning;
}

}  // namespace burdiff::typed_bur::c
