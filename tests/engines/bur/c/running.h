// Runs Bur text on the c engine at its highest level.
#pragma once

#include <gtest/gtest.h>

#include "engines/bur/c/engine.h"
#include "engines/bur/syntax/parser.h"
#include "engines/registry.h"
#include "fuzz/oracle/verdict.h"

namespace burdiff::bur::c {

inline Outcome run_on_c(const std::string& text, const Request& request) {
  return run_captured(*kind().create({}), parse({"a.bur", text}), request);
}

inline std::string far_output(const std::string& text) {
  return run_on_c(text, {.wants_counts = false}).output;
}

inline std::string explanation_on_c(const std::string& text) {
  return kind().create({})->explain(parse({"a.bur", text}));
}

/// If the reference soon ends the program, a run that may owe its coins must end it in the same way.
inline void expect_exact_on_credit(const std::string& text) {
  const auto reference = builtin_registry().engine("bur", "tree").create({});
  const Outcome expected = run_captured(*reference, parse({"a.bur", text}), {.fuel = 20'000});
  if (expected.status == Status::out_of_fuel) return;
  EXPECT_FALSE(compare(expected, run_on_c(text, {.wants_counts = false}))) << text;
}

}  // namespace burdiff::bur::c
