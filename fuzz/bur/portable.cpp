#include "fuzz/bur/portable.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "fuzz/bur/edits.h"

namespace burdiff::bur {
namespace {

constexpr double kSmall = 100000;  // From here on, a shortest form may have an exponent.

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

  bool call(std::uint32_t function) {
    constexpr int kDeepest = 100;
    const Body& body = program_.functions[function].body;
    if (--calls_left_ < 0 || depth_ == kDeepest) return false;
    if (const auto retry = as_plain_retry(body, function)) return take(*retry);
    ++depth_;
    const bool portable = std::all_of(body.begin(), body.end(), [this](const Instruction& each) {
      return std::visit(std::ref(*this), each.operation);
    });
    --depth_;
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
    const double quotient = divide.reversed ? a / b : b / a;
    return std::abs(quotient) < kSmall && put(state.math, quotient);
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
    return take_from(state.stack, value) && prints_portably(value) &&
           (!print.as_byte || value == '\n' || (value >= ' ' && value <= '~'));
  }

  PortableState state;

 private:
  static bool put(std::vector<double>& stack, double value) {
    constexpr std::size_t kTallest = 200;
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
    return take_from(state.stack, a) && take_from(state.stack, b) && !std::isunordered(a, b);
  }

  bool take(const PlainRetry& retry) {
    std::vector<double>& variables = state.variables;
    if (retry.spare && !take_from(state.stack, variables[retry.was])) return false;
    const double result = variables[retry.now] = variables[retry.was] + retry.direction;
    if (retry.spare) variables[*retry.spare] = std::nan("");
    return std::abs(result) < kSmall && (!retry.spare || put(state.stack, result));
  }

  const Program& program_;
  int calls_left_ = 2000;
  int depth_ = 0;
};

bool reads_portably(const Instruction& instruction) {
  const auto* push = std::get_if<Push>(&instruction.operation);
  return push == nullptr || prints_portably(push->value * 8) || prints_portably(push->value);
}

}  // namespace

bool prints_portably(double value) {
  return std::abs(value) < kSmall && value == std::trunc(value) && !(value == 0 && std::signbit(value));
}

std::optional<PortableState> run_portably(const Program& program) {
  for (const Function& function : program.functions) {
    if (!std::all_of(function.body.begin(), function.body.end(), reads_portably)) return std::nullopt;
  }
  PortableRun run(program);
  if (program.main + 1 != program.functions.size() || !run.call(program.main)) return std::nullopt;
  return std::move(run.state);
}

}  // namespace burdiff::bur
