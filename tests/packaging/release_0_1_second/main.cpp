// Uses what the second release added to the headers.
#include <iostream>

#include "tools/burdiff/command.h"

using namespace burdiff;

namespace {

class Unwilling final : public Engine {
 public:
  Outcome run(const Program& program, const Request& request, Console& console) override {
    console.write_error("not today");
    return {.status = Status::limit,
            .cause = request.wants_counts && program.companions.empty() ? limit_cause::kUnsupported
                                                                        : limit_cause::kTime,
            .exit = Exit{.signalled = false, .code = 3, .certain = true},
            .errors = ""};
  }
};

}  // namespace

int main(int count, char** arguments) {
  Registry registry = builtin_registry();
  const Pass pass{.name = "far", .level = 2, .summary = "Skips", .needs_no_counts = true};
  registry.engines.push_back(
      {.language = "bur",
       .name = "unwilling",
       .create = [](const EngineOptions& /*options*/) { return std::make_unique<Unwilling>(); },
       .passes = {pass}});
  if (count > 1) return burdiff_main(registry, count, arguments);
  const auto program = registry.language("bur").read({"p.bur", "~@, #42! !v ;"});
  const TestResult result{.name = "t", .failure = "", .position = {}, .module = std::nullopt};
  const Outcome outcome =
      run_captured(*registry.engine("bur", "vm").create({}), *program, {.wants_counts = false});
  std::cout << result.name << " " << limit_cause::kMemory << " " << limit_cause::kOutput << " "
            << outcome.output;
}
