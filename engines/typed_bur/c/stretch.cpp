#include "engines/typed_bur/c/stretch.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace burdiff::typed_bur::c {
namespace {

constexpr int kStackBytes = 256;

const char* array_of(Side side) { return side == Side::working ? "wst" : "rst"; }
const char* depth_of(Side side) { return side == Side::working ? "w" : "r"; }

std::string index_of(Side side, int offset) {
  std::string index = depth_of(side);
  if (offset != 0) index.append(offset < 0 ? " - " : " + ") += std::to_string(std::abs(offset));
  return index;
}

/// A campaign writes millions of lines, and this spares each the parsing of a format string.
template <typename... Pieces>
void append_all(std::string& text, const Pieces&... pieces) {
  (text.append(pieces), ...);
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
  Shadow& stack = shadow(side);
  if (wide) {
    stack.cells.push_back({Cell::Kind::high, value});
    stack.cells.push_back({Cell::Kind::low, value});
  } else {
    stack.cells.push_back({Cell::Kind::byte, value});
  }
  stack.highest = std::max(stack.highest, stack.top());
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
  std::string text;
  if (cells.size() == 2 && are_neighbours(first, cells[1])) {
    append_all(text, "tb_get_", array_of(first.side), "(m, ", index_of(first.side, first.offset), ")");
  } else if (cells.size() == 2) {
    text = value_of({first});
    append_all(text, " << 8 | ", value_of({cells[1]}));
  } else if (first.kind == Cell::Kind::stored) {
    append_all(text, "m->", array_of(first.side), "[", index_of(first.side, first.offset), "]");
  } else {
    append_all(text, first.value, first.kind == Cell::Kind::high ? " >> 8" : " & 0xff");
  }
  return text;
}

std::string Stretch::depth_now(Side side) { return index_of(side, shadow(side).top()); }

std::string Stretch::define(const std::string& expression) {
  std::string local = 't' + std::to_string(locals_++);
  append_all(statements_, "  ", local, " = ", expression, ";\n");
  return local;
}

void Stretch::add(const std::string& statement) { statements_.append("  ").append(statement).append("\n"); }

void Stretch::write_depth_check(std::string& code) {
  if (std::ranges::any_of(shadows_, [](const Shadow& stack) { return stack.highest > kStackBytes; }))
    return append_all(code, "  if (1) goto stack_limit;\n");
  const std::size_t start = code.size();
  const auto either = [&](Side side, const char* comparison, int bound) {
    append_all(code, code.size() == start ? "  if (" : " || ", depth_of(side), comparison,
               std::to_string(bound));
  };
  for (const Side side : {Side::working, Side::returning}) {
    const Shadow& stack = shadow(side);
    // Below `base` lie the word's return address and what its callers keep.
    if (stack.lowest < 0) either(side, side == Side::working ? " < " : " < base + ", -stack.lowest);
    if (stack.highest > 0) either(side, " > ", kStackBytes - stack.highest);
  }
  if (code.size() > start) code += ") goto stack_limit;\n";
}

void Stretch::write_stores(Side side) {
  const Shadow& stack = shadow(side);
  for (std::size_t i = 0; i < stack.cells.size(); ++i) {
    const Cell& cell = stack.cells[i];
    const int offset = stack.lowest + static_cast<int>(i);
    if (cell == stored_at(side, offset)) continue;
    const std::string index = index_of(side, offset);
    if (i + 1 < stack.cells.size() &&
        (are_halves(cell, stack.cells[i + 1]) || are_neighbours(cell, stack.cells[i + 1]))) {
      append_all(stores_, "  tb_set_", array_of(side), "(m, ", index, ", ",
                 value_of({cell, stack.cells[++i]}), ");\n");
    } else {
      append_all(stores_, "  m->", array_of(side), "[", index, "] = ", value_of({cell}), ";\n");
    }
  }
  if (const int change = stack.top(); change != 0)
    append_all(stores_, "  ", depth_of(side), change < 0 ? " -= " : " += ", std::to_string(std::abs(change)),
               ";\n");
}

int Stretch::finish(std::string& code) {
  // The loads that the stores need join the statements, and so come before any store.
  write_stores(Side::working);
  write_stores(Side::returning);
  write_depth_check(code);
  append_all(code, statements_, stores_);
  for (Shadow& stack : shadows_) {
    stack.cells.clear();
    stack.lowest = stack.highest = 0;
  }
  known_.clear();
  statements_.clear();
  stores_.clear();
  return std::exchange(locals_, 0);
}

}  // namespace burdiff::typed_bur::c
