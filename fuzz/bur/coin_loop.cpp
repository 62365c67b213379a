#include "fuzz/bur/coin_loop.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <deque>
#include <span>

#include "fuzz/bur/edits.h"

namespace burdiff::bur {
namespace {

bool are_same_cells(const Cells& a, const Cells& b) {
  const auto same = [](const std::vector<double>& left, const std::vector<double>& right) {
    return std::ranges::equal(left, right, [](double x, double y) {
      return std::bit_cast<std::uint64_t>(x) == std::bit_cast<std::uint64_t>(y);
    });
  };
  return same(a.variables, b.variables) && same(a.stack, b.stack) && same(a.math, b.math);
}

/// It keeps, for each state in which a level starts, the states in which that level is known to end. It runs
/// every level again until no more turn up. Each function returns false if it must give up.
class CoinExplorer {
 public:
  CoinExplorer(const Function& loop, const Cells& start) : body_(loop.body), levels_{{start, {}}} {}

  std::optional<std::vector<Cells>> explore() && {
    while (std::exchange(has_grown_, false)) {
      for (std::size_t level = levels_.size(); level-- > 0;) {
        if (!run(levels_[level], body_, levels_[level].start, false)) return std::nullopt;
      }
    }
    if (std::ranges::any_of(levels_, [](const Level& level) { return level.ends.empty(); }))
      return std::nullopt;
    return std::move(levels_.front().ends);
  }

 private:
  /// With so few, and one coin in each, the chance of going 5,000 levels deep is below 2^-100.
  static constexpr std::size_t kMostLevels = 4;
  static constexpr std::size_t kMostEnds = 6;

  struct Level {
    Cells start;
    std::vector<Cells> ends;
  };

  static bool move(std::vector<double>& from, double& to) {
    if (from.empty()) return false;
    to = from.back();
    from.pop_back();
    return true;
  }

  static bool take_operands(Cells& cells, double& a, double& b) {
    return move(cells.stack, a) && move(cells.stack, b) && !std::isnan(a) && !std::isnan(b);
  }

  bool run(Level& level, std::span<const Instruction> rest, Cells cells, bool has_tossed) {
    while (!rest.empty()) {
      const Operation& operation = rest.front().operation;
      rest = rest.subspan(1);
      double a = 0;
      double b = 0;
      if (const auto* push = std::get_if<Push>(&operation)) {
        cells.stack.push_back(push->value);
      } else if (const auto* load = std::get_if<Load>(&operation)) {
        cells.stack.push_back(cells.variables[load->variable]);
      } else if (const auto* store = std::get_if<Store>(&operation)) {
        if (!move(cells.stack, cells.variables[store->variable])) return false;
      } else if (std::holds_alternative<Fetch>(operation)) {
        if (!move(cells.math, cells.stack.emplace_back())) return false;
      } else if (!take_operands(cells, a, b)) {
        return false;
      } else if (const auto* call = std::get_if<CallIf>(&operation)) {
        if (compares(a, call->comparison, b)) return recurse(level, rest, cells, has_tossed);
      } else if (const bool reversed = std::get<Divide>(operation).reversed;
                 a != 0 && !(reversed && b == 0)) {
        cells.math.push_back(reversed ? a / b : b / a);
      } else {
        const double from = a == 0 ? b : a;
        cells.math.push_back(from + 1);
        if (std::exchange(has_tossed, true) || !run(level, rest, cells, true)) return false;
        cells.math.back() = from - 1;
      }
    }
    if (std::ranges::any_of(level.ends, [&](const Cells& end) { return are_same_cells(end, cells); }))
      return true;
    level.ends.push_back(std::move(cells));
    has_grown_ = true;
    return level.ends.size() <= kMostEnds;
  }

  bool recurse(Level& level, std::span<const Instruction> rest, const Cells& cells, bool has_tossed) {
    const auto callee =
        std::ranges::find_if(levels_, [&](const Level& each) { return are_same_cells(each.start, cells); });
    if (callee == levels_.end()) {
      levels_.push_back({cells, {}});
      has_grown_ = true;
      return levels_.size() <= kMostLevels;
    }
    // The callee may be this very level, whose list grows meanwhile.
    for (std::size_t end = 0, count = callee->ends.size(); end < count; ++end) {
      if (!run(level, rest, callee->ends[end], has_tossed)) return false;
    }
    return true;
  }

  std::span<const Instruction> body_;
  std::deque<Level> levels_;
  bool has_grown_ = true;
};

}  // namespace

bool may_wait_for_coin(const Program& program, std::uint32_t function) {
  int self_calls = 0;
  bool divides = false;
  bool has_zero = false;
  for (const Instruction& instruction : program.functions[function].body) {
    const Operation& operation = instruction.operation;
    const auto* call = std::get_if<CallIf>(&operation);
    if (std::holds_alternative<Print>(operation) || std::holds_alternative<Call>(operation) ||
        (call != nullptr && call->function != function))
      return false;
    self_calls += call != nullptr ? 1 : 0;
    divides = divides || std::holds_alternative<Divide>(operation);
    has_zero = has_zero || (std::holds_alternative<Push>(operation) && std::get<Push>(operation).value == 0);
  }
  return self_calls == 1 && divides && has_zero;
}

std::optional<std::vector<Cells>> endings_of(const Function& loop, const Cells& start) {
  return CoinExplorer(loop, start).explore();
}

}  // namespace burdiff::bur
