#include "engines/hurgusburgus/tree/engine.h"

#include <fmt/core.h>

#include "engines/hurgusburgus/tree/machine.h"

namespace burdiff::hurgusburgus::tree {
namespace {

/// The deques, each marked with its program's number, and each program with a '.' before its next
/// instruction.
std::string picture_of(const Machine& machine, const std::string& title) {
  const auto mark = [](const Deque& deque) {
    return deque.runner ? fmt::format("#{}", deque.runner->number) : "";
  };
  std::string text = fmt::format("{}: {}\n", title, describe(machine.hurgusdeque(), mark));
  for (const Runner& runner : machine.runners()) {
    if (runner.deque == nullptr) continue;
    const Code& code = *runner.code;
    const auto next = code.begin() + static_cast<std::ptrdiff_t>(runner.next % code.size());
    text += fmt::format("  #{} {}.{}\n", runner.number, canonical_text({code.begin(), next}),
                        canonical_text({next, code.end()}));
  }
  return text;
}

class TreeEngine final : public Engine {
 public:
  explicit TreeEngine(const EngineOptions& options, Watcher watcher = {})
      : trace_(options.trace), watcher_(std::move(watcher)) {}

  Outcome run(const burdiff::Program& program, const Request& request, Console& console) override {
    Machine machine(static_cast<const Program&>(program).code, console, request.limits.memory_bytes);
    std::uint64_t used = 0;
    std::uint64_t round = 0;
    Position position;
    const auto trace = [&] {
      if (trace_) trace_(picture_of(machine, round == 0 ? "start" : fmt::format("round {}", round)));
    };
    try {
      for (; const Runner* runner = machine.turn(); ++used) {
        if (machine.round() != round) trace();
        round = machine.round();
        if (used == request.fuel) return {.status = Status::out_of_fuel};
        position = runner->instruction().position;
        if (watcher_) watcher_(machine, *runner);
        machine.step();
      }
    } catch (const Stop& stop) {
      return {.status = stop.status, .cause = stop.cause, .position = position};
    }
    trace();
    return {.state = {{"deque", describe(machine.hurgusdeque(), [](const Deque&) { return ""; })},
                      {"fuel used", used}}};
  }

 private:
  std::function<void(std::string_view)> trace_;
  Watcher watcher_;
};

}  // namespace

std::unique_ptr<Engine> watched_by(Watcher watcher) {
  return std::make_unique<TreeEngine>(EngineOptions{}, std::move(watcher));
}

EngineKind kind() {
  return {.language = "hurgusburgus",
          .name = "tree",
          .create = [](const EngineOptions& options) { return std::make_unique<TreeEngine>(options); },
          .traces = true};
}

}  // namespace burdiff::hurgusburgus::tree
