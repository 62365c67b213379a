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
constexpr std::uint64_t kUnknownBits = 0x7FF80000C0130000;  // A NaN that no division gives.

bool depends_on_coins(double value) { return std::bit_cast<std::uint64_t>(value) == kUnknownBits; }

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
    if (!take_operands(a, b) || a == 0 || (divide.reversed && b == 0)) return false;
    return put(state.math, divide.reversed ? a / b : b / a);
  }

  bool operator()(CallIf conditional) {
    double a = 0;
    double b = 0;
    if (!take_operands(a, b)) return false;
    const std::array holds{a == b, a > b, a < b, a >= b, a <= b};
    return !holds[static_cast<std::size_t>(conditional.comparison)] || call(conditional.function);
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
    const Body& body = program_.functions[function].body;
    if (const auto retry = as_plain_retry(body, function)) return --calls_left_ >= 0 && take(*retry);
    frames_.emplace_back(body);
    return --calls_left_ >= 0;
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

  bool take_operands(double& a, double& b) {
    return take_from(state.stack, a) && take_from(state.stack, b) && !depends_on_coins(a) &&
           !depends_on_coins(b);
  }

  bool take(const PlainRetry& retry) {
    std::vector<double>& variables = state.variables;
    if (retry.spare && !take_from(state.stack, variables[retry.was])) return false;
    const double result = variables[retry.now] = variables[retry.was] + retry.direction;
    if (retry.spare) variables[*retry.spare] = std::bit_cast<double>(kUnknownBits);
    return std::abs(result) < kSmall && (!retry.spare || put(state.stack, result));
  }

  const Program& program_;
  std::vector<std::span<const Instruction>> frames_;
  int calls_left_ = 10000;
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
