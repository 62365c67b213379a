#include "engines/burlesque/tree/engine.h"

#include <algorithm>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/tree/display.h"
#include "engines/burlesque/tree/machine.h"
#include "engines/gmp/allocation.h"

namespace burdiff::burlesque::tree {
namespace {

class TreeEngine final : public Engine {
 public:
  explicit TreeEngine(Watcher* watcher = nullptr) : watcher_(watcher) { gmp::end_when_memory_runs_out(); }

  Outcome run(const burdiff::Program& program, const Request& request, Console& console) override {
    Machine machine(request, watcher_);
    try {
      if (request.with_input) {
        std::string input;
        while (const auto byte = console.read()) {
          input += static_cast<char>(*byte);
          machine.need_bytes(static_cast<double>(input.size() * sizeof(char32_t)));
        }
        machine.push({code_points(input)});
      }
      machine.run_program(static_cast<const Program&>(program).code());
      if (std::ranges::any_of(machine.stack(), reaches_endless))
        throw Stop{Status::limit, kEndless, "printing the stack would need all of an endless value"};
    } catch (const Stop& stop) {
      return {.status = stop.status,
              .cause = stop.cause,
              .position = machine.position(),
              .message = stop.message};
    }
    if (watcher_ != nullptr) watcher_->print(machine.stack());
    while (!machine.stack().empty()) {
      const Value value = machine.pop();
      if (!value.is<Hidden>() && !console.write(to_utf8(display(value)) + "\n"))
        return {.status = Status::limit, .cause = "output"};
    }
    return {.state = {{"fuel used", machine.fuel_used()}}};
  }

 private:
  Watcher* watcher_;
};

}  // namespace

std::unique_ptr<Engine> watched_by(Watcher& watcher) { return std::make_unique<TreeEngine>(&watcher); }

EngineKind kind() {
  return {.language = "burlesque", .name = "tree", .create = [](const EngineOptions& /*options*/) {
            return std::make_unique<TreeEngine>();
          }};
}

}  // namespace burdiff::burlesque::tree
