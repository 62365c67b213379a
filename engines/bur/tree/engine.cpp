#include "engines/bur/tree/engine.h"

#include <cmath>

#include "engines/bur/syntax/ast.h"
#include "engines/bur/tree/coins.h"
#include "engines/bur/tree/number_text.h"
#include "engines/bur/tree/tracer.h"

namespace burdiff::bur::tree {
namespace {

bool holds(double a, Comparison comparison, double b) {
  switch (comparison) {
    case Comparison::equal: return a == b;
    case Comparison::greater: return a > b;
    case Comparison::less: return a < b;
    case Comparison::greater_equal: return a >= b;
    case Comparison::less_equal: return a <= b;
  }
  return false;
}

/// One run of one program.
class Walker {
 public:
  Walker(const Program& program, const Request& request, Console& console)
      : program_(program),
        request_(request),
        console_(console),
        variables_(program.variables.size(), 0.0),
        coins_(request.seed) {}

  template <typename Before>
  Outcome run(Before before) && {
    enter(program_.main);
    while (!frames_.empty() && !ending_) {
      const Instruction& instruction = advance();
      position_ = instruction.position;
      before(instruction, State{stack_, variables_, calls_, math_, coins_.taken()});
      std::visit([this](auto operation) { this->execute(operation); }, instruction.operation);
      if (!ending_ && memory_in_use() > request_.limits.memory_bytes) {
        ending_ = {.status = Status::limit, .cause = "memory"};
      }
    }
    if (ending_) return std::move(*ending_);
    Outcome halted;
    halted.state.push_back({fact::kStack, std::move(stack_)});
    halted.state.push_back({fact::kMathStack, std::move(math_)});
    halted.state.push_back({fact::kVariables, std::move(variables_)});
    halted.state.push_back({fact::kCalls, calls_});
    halted.state.push_back({fact::kCoins, coins_.taken()});
    return halted;
  }

 private:
  /// What a function that has been called has yet to do. It is never empty.
  using Frame = std::span<const Instruction>;

  void enter(std::uint32_t function) {
    const std::vector<Instruction>& body = program_.functions[function].body;
    if (!body.empty()) frames_.emplace_back(body);
  }

  /// A frame is dropped as its last instruction is taken, so a loop of tail calls needs no memory.
  const Instruction& advance() {
    Frame& frame = frames_.back();
    const Instruction& instruction = frame.front();
    frame = frame.subspan(1);
    if (frame.empty()) frames_.pop_back();
    return instruction;
  }

  [[nodiscard]] std::uint64_t memory_in_use() const {
    return (stack_.size() + math_.size()) * sizeof(double) + frames_.size() * sizeof(Frame);
  }

  void trap(const char* cause) {
    ending_ = {.status = Status::trapped, .cause = cause, .position = position_};
  }

  /// Traps unless the main stack holds `count` values.
  bool require(std::size_t count) {
    if (stack_.size() >= count) return true;
    trap("stack-underflow");
    return false;
  }

  double pop() {
    const double value = stack_.back();
    stack_.pop_back();
    return value;
  }

  void execute(Push push) { stack_.push_back(push.value); }

  void execute(Load load) { stack_.push_back(variables_[load.variable]); }

  void execute(Store store) {
    if (require(1)) variables_[store.variable] = pop();
  }

  void execute(Divide divide) {
    if (!require(2)) return;
    const double a = pop();
    const double b = pop();
    if (a == 0) {
      math_.push_back(b + coins_.toss());
    } else if (!divide.reversed) {
      math_.push_back(b / a);
    } else if (b == 0) {
      math_.push_back(a + coins_.toss());
    } else {
      math_.push_back(a / b);
    }
  }

  void execute(Fetch /*fetch*/) {
    if (math_.empty()) {
      trap("math-underflow");
      return;
    }
    stack_.push_back(math_.back());
    math_.pop_back();
  }

  void execute(Call call) {
    if (calls_ == request_.fuel) {
      ending_ = {.status = Status::out_of_fuel};
      return;
    }
    ++calls_;
    enter(call.function);
  }

  void execute(CallIf call) {
    if (!require(2)) return;
    const double a = pop();
    const double b = pop();
    if (holds(a, call.comparison, b)) execute(Call{call.function});
  }

  void execute(Print print) {
    if (!require(1)) return;
    const double value = pop();
    std::string text;
    if (!print.as_byte) {
      text = number_text(value);
    } else if (std::fabs(value) < 0x1p31) {
      text += static_cast<char>(static_cast<std::int32_t>(value) & 0xFF);
    } else {
      trap("bad-character");
      return;
    }
    if (print.line_feed) text += '\n';
    if (!console_.write(text)) ending_ = {.status = Status::limit, .cause = "output", .position = position_};
  }

  const Program& program_;
  const Request& request_;
  Console& console_;
  std::vector<Frame> frames_;
  std::vector<double> stack_;
  std::vector<double> math_;
  std::vector<double> variables_;
  Coins coins_;
  std::uint64_t calls_ = 0;
  Position position_;              ///< Of the instruction being executed.
  std::optional<Outcome> ending_;  ///< Set when the run stops before main returns.
};

class TreeEngine final : public Engine {
 public:
  explicit TreeEngine(const EngineOptions& options) : trace_(options.trace) {}

  Outcome run(const burdiff::Program& program, const Request& request, Console& console) override {
    if (trace_) return run_traced(dynamic_cast<const Program&>(program), request, console, trace_);
    return Walker(dynamic_cast<const Program&>(program), request, console)
        .run([](const Instruction& /*instruction*/, const State& /*state*/) {});
  }

 private:
  std::function<void(std::string_view)> trace_;
};

}  // namespace

Outcome run_watched(const Program& program, const Request& request, Console& console, Watcher& watcher) {
  return Walker(program, request, console).run([&](const Instruction& instruction, const State& state) {
    watcher.before(instruction, state);
  });
}

EngineKind kind() {
  return {.language = "bur",
          .name = "tree",
          .create = [](const EngineOptions& options) { return std::make_unique<TreeEngine>(options); },
          .traces = true};
}

}  // namespace burdiff::bur::tree
