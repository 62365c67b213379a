// Engines with a fault of the test's choosing.
#pragma once

#include "engines/registry.h"

namespace burdiff::testing {

/// Spoils what the reference made of a program.
using Fault = std::function<void(const Program&, const EngineOptions&, Outcome&)>;

class FaultyEngine final : public Engine {
 public:
  FaultyEngine(std::unique_ptr<Engine> sound, EngineOptions options, Fault fault)
      : sound_(std::move(sound)), options_(std::move(options)), fault_(std::move(fault)) {}

  Outcome run(const Program& program, const Request& request, Console& console) override {
    Outcome outcome = run_captured(*sound_, program, request);
    fault_(program, options_, outcome);
    return console.write(outcome.output) ? outcome : Outcome{.status = Status::limit, .cause = "output"};
  }

 private:
  std::unique_ptr<Engine> sound_;
  EngineOptions options_;
  Fault fault_;
};

/// The built-in engines, and one named "faulty" whose passes are "early" (level 1) and "late" (level 2).
inline Registry with_faulty_engine(const Fault& fault, const std::string& language = "bur") {
  Registry registry = builtin_registry();
  const auto create_sound = registry.engines_of(language).front()->create;
  registry.engines.push_back({.language = language,
                              .name = "faulty",
                              .create =
                                  [=](const EngineOptions& options) {
                                    return std::make_unique<FaultyEngine>(create_sound({}), options, fault);
                                  },
                              .passes = {{"early", 1, ""}, {"late", 2, ""}}});
  return registry;
}

}  // namespace burdiff::testing
