#include "engines/bur/tree/tracer.h"

#include <fmt/format.h>

#include "engines/bur/syntax/printer.h"
#include "engines/bur/tree/number_text.h"

namespace burdiff::bur::tree {
namespace {

/// The topmost values, with the top last.
std::string top_of(std::span<const double> values) {
  constexpr std::size_t kMostShown = 8;
  std::string text = values.size() > kMostShown ? fmt::format("({} more)", values.size() - kMostShown) : "";
  for (const double value : values.last(std::min(values.size(), kMostShown)))
    text += (text.empty() ? "" : " ") + number_text(value);
  return text;
}

class Tracer final : public Watcher {
 public:
  Tracer(const Program& program, const std::function<void(std::string_view)>& trace)
      : program_(program), trace_(trace) {}

  void before(const Instruction& instruction, const State& state) override {
    std::string variable;
    if (const auto* load = std::get_if<Load>(&instruction.operation))
      variable = fmt::format("  {} is {}", escape(program_.variables[load->variable]),
                             number_text(state.variables[load->variable]));
    const std::string place = fmt::format("{}:{}", instruction.position.line, instruction.position.column);
    trace_(fmt::format("{:<7} {:<12} stack [{}]  math [{}]  calls {}  coins {}{}\n", place,
                       escape(print(program_, instruction.operation)), top_of(state.stack),
                       top_of(state.math), state.calls, state.coins, variable));
  }

 private:
  const Program& program_;
  const std::function<void(std::string_view)>& trace_;
};

}  // namespace

Outcome run_traced(const Program& program, const Request& request, Console& console,
                   const std::function<void(std::string_view)>& trace) {
  Tracer tracer(program, trace);
  return run_watched(program, request, console, tracer);
}

}  // namespace burdiff::bur::tree
