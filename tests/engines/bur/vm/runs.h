// Runs a program on the vm engine, and compares its optimised runs with its plain one.
#pragma once

#include <gtest/gtest.h>

#include "engines/bur/syntax/parser.h"
#include "engines/bur/vm/engine.h"

namespace burdiff::bur::vm {

inline Program parsed(const std::string& text) { return parse({"test.bur", text}); }

inline Outcome run(const std::string& text, const EngineOptions& options = {}, const Request& request = {}) {
  return run_captured(*kind().create(options), parsed(text), request);
}

/// Level 2, whole and without each pass in turn.
inline std::vector<EngineOptions> choices_of_passes() {
  std::vector<EngineOptions> choices(1);
  for (const Pass& pass : kind().passes) choices.push_back({.disabled_passes = {pass.name}});
  return choices;
}

inline void expect_passes_change_nothing(const std::string& text, const Request& request = {}) {
  const Outcome plain = run(text, {.level = 0}, request);
  for (const EngineOptions& options : choices_of_passes()) {
    SCOPED_TRACE(text + " without " + testing::PrintToString(options.disabled_passes));
    const Outcome outcome = run(text, options, request);
    EXPECT_EQ(outcome.status, plain.status);
    EXPECT_EQ(outcome.cause, plain.cause);
    EXPECT_EQ(outcome.position, plain.position);
    EXPECT_EQ(outcome.output, plain.output);
    ASSERT_EQ(outcome.state.size(), plain.state.size());
    for (std::size_t i = 0; i < plain.state.size(); ++i) {
      EXPECT_EQ(outcome.state[i].value, plain.state[i].value) << plain.state[i].name;
    }
  }
}

}  // namespace burdiff::bur::vm
