#include "fuzz/bur/sketch_runs.h"

#include "engines/bur/tree/engine.h"
#include "fuzz/bur/repeater.h"

namespace burdiff::bur {
namespace {

constexpr Limits kSketchLimits{.memory_bytes = 16 << 20, .output_bytes = 48 << 10};

class LivelinessWatcher final : public tree::Watcher {
 public:
  LivelinessWatcher(const Program& program, std::span<const std::uint32_t> functions) {
    for (const std::uint32_t function : functions) {
      const Body& body = program.functions[function].body;
      if (!body.empty()) unentered_.push_back(body.data());
    }
  }

  void before(const Instruction& instruction, const tree::State& state) override {
    if (std::exchange(calls_, state.calls) != state.calls) std::erase(unentered_, &instruction);
  }

  [[nodiscard]] bool has_entered_all() const { return unentered_.empty(); }

 private:
  std::uint64_t calls_ = UINT64_MAX;
  std::vector<const Instruction*> unentered_;
};

}  // namespace

Outcome run_sketch(const Program& program, Request request) {
  request.limits = kSketchLimits;
  return run_captured(*tree::kind().create({}), program, request);
}

bool is_lively(const Sketch& sketch, std::uint64_t seed) {
  const Program& program = sketch.program;
  constexpr std::uint64_t kCallsWatched = 60;
  LivelinessWatcher watcher(program, sketch.meant_to_run);
  MemoryConsole console;
  const Outcome outcome = tree::run_watched(program, {.seed = seed, .fuel = kCallsWatched}, console, watcher);
  return outcome.status != Status::halted || watcher.has_entered_all();
}

bool ends_when_cold(const Sketch& sketch, std::uint64_t seed) {
  constexpr std::uint64_t kCallsWhenCold = 120;
  const double start = Repeater::start_for(static_cast<double>(sketch.long_trips));
  Program cold = sketch.program;
  for (Function& function : cold.functions) {
    for (Instruction& instruction : function.body) {
      auto* push = std::get_if<Push>(&instruction.operation);
      if (push == nullptr || push->value != start) continue;
      push->value = Repeater::start_for(2);
      return run_sketch(cold, {.seed = seed, .fuel = kCallsWhenCold}).status != Status::out_of_fuel;
    }
  }
  return true;
}

Outcome run_supplied(Program& program, const Request& request) {
  Outcome outcome = run_sketch(program, request);
  int value = 10;
  for (const int count : {3, 10, 30}) {
    if (outcome.status != Status::trapped || outcome.cause == "bad-character") break;
    Code supply;
    for (int left = count; left > 0; --left) {
      supply.push(++value);
      if (outcome.cause == "math-underflow") supply.push(1).divide();
    }
    Body& main = program.functions[program.main].body;
    main.insert(main.begin(), supply.body.begin(), supply.body.end());
    outcome = run_sketch(program, request);
  }
  return outcome;
}

}  // namespace burdiff::bur
