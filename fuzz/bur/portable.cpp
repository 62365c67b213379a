#include "fuzz/bur/portable.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <span>

#include "fuzz/bur/edits.h"

namespace burdiff::bur {
namespace {

constexpr double kSmall = 100000;  // From here on, a shortest form may have an exponent.
/// A value that depends on coins is a NaN that no division gives. Its low bits number the set of what it may
/// be.
constexpr std::uint64_t kUnknownBits = 0x7FF80000C0130000;
constexpr std::uint64_t kMostSets = 0x10000;

bool depends_on_coins(double value) { return std::bit_cast<std::uint64_t>(value) - kUnknownBits < kMostSets; }

/// [~$was?]  FLIP ? ~$now?  [~$was!]  TEST  [~$spare? ~$now!]: with all of the bracketed parts, or none.
struct PlainRetry {
  std::uint32_t was = 0;
  std::uint32_t now = 0;
  std::optional<std::uint32_t> spare;
  int direction = 0;
};

template <typename Kind>
std::optional<std::uint32_t> variable_of(const Instruction& instruction) {
  const auto* access = std::get_if<Kind>(&instruction.operation);
  return access != nullptr ? std::optional(access->variable) : std::nullopt;
}

std::optional<PlainRetry> as_plain_retry(const Body& body, std::uint32_t function) {
  const bool on_stack = body.size() == 12;
  if (!on_stack && body.size() != 8) return std::nullopt;
  const Instruction* flip = &body[on_stack ? 1 : 0];
  const Instruction* test = &body[on_stack ? 7 : 5];
  const auto* divide = std::get_if<Divide>(&flip[2].operation);
  const auto* call = std::get_if<CallIf>(&test[2].operation);
  if (divide == nullptr || call == nullptr || call->function != function ||
      call->comparison == Comparison::equal)
    return std::nullopt;
  const bool zero_first = divide->reversed && std::holds_alternative<Push>(flip[0].operation);
  const auto* zero = std::get_if<Push>(&flip[zero_first ? 0 : 1].operation);
  const auto was = variable_of<Load>(flip[zero_first ? 1 : 0]);
  const auto now = variable_of<Store>(flip[4]);
  if (zero == nullptr || zero->value != 0 || !was || !now || was == now ||
      !std::holds_alternative<Fetch>(flip[3].operation))
    return std::nullopt;
  const bool now_on_top = variable_of<Load>(test[1]) == now;
  if (variable_of<Load>(test[now_on_top ? 0 : 1]) != was ||
      variable_of<Load>(test[now_on_top ? 1 : 0]) != now)
    return std::nullopt;
  const bool again_if_top_is_less =
      call->comparison == Comparison::less || call->comparison == Comparison::less_equal;
  PlainRetry retry{*was, *now, std::nullopt, again_if_top_is_less == now_on_top ? 1 : -1};
  if (!on_stack) return retry;
  retry.spare = variable_of<Store>(body[10]);
  const bool keeps_copy = variable_of<Store>(body[0]) == was && variable_of<Load>(body[6]) == was &&
                          variable_of<Load>(body[11]) == now;
  return keeps_copy && retry.spare && retry.spare != now ? std::optional(retry) : std::nullopt;
}

/// Each step returns whether the program is still portable.
class PortableRun {
 public:
  explicit PortableRun(const Program& program) : program_(program) {
    for (std::uint32_t function = 0; function < program.functions.size(); ++function) {
      plain_retries_.push_back(as_plain_retry(program.functions[function].body, function));
      may_wait_.push_back(may_wait_for_coin(program, function));
    }
    state.variables.resize(program.variables.size());
  }

  bool run() {
    constexpr std::size_t kDeepest = 5000;
    bool portable = call(program_.main);
    while (portable && !frames_.empty()) {
      if (frames_.back().empty()) {
        frames_.pop_back();
        continue;
      }
      const Operation& operation = frames_.back().front().operation;
      frames_.back() = frames_.back().subspan(1);
      portable = std::visit(std::ref(*this), operation) && frames_.size() <= kDeepest;
    }
    for (const double value : state.variables) state.possible.push_back(possible(value));
    return portable;
  }

  bool operator()(Push push) { return put(state.stack, push.value); }
  bool operator()(Load load) { return put(state.stack, state.variables[load.variable]); }
  bool operator()(Store store) { return take_from(state.stack, state.variables[store.variable]); }
  bool operator()(Call plain) { return call(plain.function); }

  bool operator()(Fetch /*fetch*/) {
    double value = 0;
    return take_from(state.math, value) && put(state.stack, value);
  }

  bool operator()(Divide divide) {
    double a = 0;
    double b = 0;
    if (!take_operands(a, b)) return false;
    if (!depends_on_coins(a) && !depends_on_coins(b) && a != 0 && !(divide.reversed && b == 0))
      return put(state.math, divide.reversed ? a / b : b / a);
    std::vector<double> results;
    for (const double top : possible(a)) {
      for (const double below : possible(b)) {
        const bool tosses = top == 0 || (divide.reversed && below == 0);
        const double start = top == 0 ? below : top;
        if (tosses) results.insert(results.end(), {start - 1, start + 1});
        if (!tosses) results.push_back(divide.reversed ? top / below : below / top);
      }
    }
    return put(state.math, one_of(std::move(results)));
  }

  bool operator()(CallIf conditional) {
    double a = 0;
    double b = 0;
    if (!take_operands(a, b)) return false;
    const auto holds = [&](double top, double below) { return compares(top, conditional.comparison, below); };
    if (!depends_on_coins(a) && !depends_on_coins(b)) return !holds(a, b) || call(conditional.function);
    std::array<bool, 2> can_be{};
    for (const double top : possible(a)) {
      for (const double below : possible(b)) can_be[holds(top, below) ? 1 : 0] = true;
    }
    return can_be[0] != can_be[1] && (can_be[0] || call(conditional.function));
  }

  bool operator()(Print print) {
    double value = 0;
    if (!take_from(state.stack, value)) return false;
    if (!print.as_byte) return prints_portably(value);
    const int byte = std::abs(value) < 0x1p31 ? static_cast<std::int32_t>(value) & 0xFF : 0;
    return byte == '\n' || (byte >= ' ' && byte <= '~');
  }

  PortableState state;

 private:
  bool call(std::uint32_t function) {
    if (const auto& retry = plain_retries_[function]) return --calls_left_ >= 0 && take(*retry);
    if (may_wait_[function] && wait_for_coin(function)) return --calls_left_ >= 0;
    may_wait_[function] = false;
    frames_.emplace_back(program_.functions[function].body);
    return --calls_left_ >= 0;
  }

  /// Runs a loop that waits for a coin, if all its endings leave the stacks equally deep. It takes as long as
  /// dozens of calls, which is why plain retry loops are recognised by their text instead.
  bool wait_for_coin(std::uint32_t function) {
    constexpr int kCost = 40;
    calls_left_ -= kCost + static_cast<int>(state.stack.size() + state.math.size());
    const std::optional<std::vector<Cells>> endings = endings_of(program_.functions[function], state);
    if (!endings) return false;
    Cells merged = endings->front();
    for (const auto part : {&Cells::stack, &Cells::math, &Cells::variables}) {
      std::vector<double>& values = merged.*part;
      if (std::ranges::any_of(*endings,
                              [&](const Cells& each) { return (each.*part).size() != values.size(); }))
        return false;
      for (std::size_t i = 0; i < values.size(); ++i) {
        std::vector<double> seen;
        for (const Cells& each : *endings) seen.push_back((each.*part)[i]);
        values[i] = merge(std::move(seen));
      }
    }
    static_cast<Cells&>(state) = std::move(merged);
    return true;
  }

  double merge(std::vector<double> values) {
    const auto bits = [](double value) { return std::bit_cast<std::uint64_t>(value); };
    std::ranges::sort(values, {}, bits);
    values.erase(
        std::unique(values.begin(), values.end(), [&](double a, double b) { return bits(a) == bits(b); }),
        values.end());
    if (values.size() == 1) return values[0];
    return std::ranges::any_of(values, depends_on_coins) ? std::bit_cast<double>(kUnknownBits)
                                                         : one_of(std::move(values));
  }

  static bool put(std::vector<double>& stack, double value) {
    constexpr std::size_t kTallest = 5000;
    stack.push_back(value);
    return stack.size() <= kTallest;
  }

  static bool take_from(std::vector<double>& stack, double& value) {
    if (stack.empty()) return false;
    value = stack.back();
    stack.pop_back();
    return true;
  }

  bool take_operands(double& a, double& b) { return take_from(state.stack, a) && take_from(state.stack, b); }

  [[nodiscard]] std::vector<double> possible(double value) const {
    return depends_on_coins(value) ? sets_[std::bit_cast<std::uint64_t>(value) - kUnknownBits]
                                   : std::vector{value};
  }

  double one_of(std::vector<double> values) {
    constexpr std::size_t kLargestSet = 8;
    if (values.size() > kLargestSet || sets_.size() == kMostSets) return std::bit_cast<double>(kUnknownBits);
    sets_.push_back(std::move(values));
    return std::bit_cast<double>(kUnknownBits + sets_.size() - 1);
  }

  bool take(const PlainRetry& retry) {
    std::vector<double>& variables = state.variables;
    if (retry.spare && !take_from(state.stack, variables[retry.was])) return false;
    const double result = variables[retry.now] = variables[retry.was] + retry.direction;
    if (retry.spare) variables[*retry.spare] = std::bit_cast<double>(kUnknownBits);
    return std::abs(result) < kSmall && (!retry.spare || put(state.stack, result));
  }

  const Program& program_;
  /// These two are by function.
  std::vector<std::optional<PlainRetry>> plain_retries_;
  std::vector<bool> may_wait_;
  std::vector<std::span<const Instruction>> frames_;
  int calls_left_ = 10000;
  /// The first is empty, and stands for a value of which nothing is known.
  std::vector<std::vector<double>> sets_{1};
};

}  // namespace

bool prints_portably(double value) {
  return std::abs(value) < kSmall && value == std::trunc(value) && !(value == 0 && std::signbit(value));
}

std::optional<PortableState> run_portably(const Program& program) {
  PortableRun run(program);
  if (program.main + 1 != program.functions.size() || !run.run()) return std::nullopt;
  return std::move(run.state);
}

}  // namespace burdiff::bur
