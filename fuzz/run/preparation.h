// What every implementation of Runs does before and after the engines run. It starts no process.
#pragma once

#include "fuzz/run/test.h"

namespace burdiff {

/// Generates, rewrites and checks a test's program, and fills in what that shows of the result. It returns
/// the program as the engines are to get it, or nothing if it is not to be run.
std::optional<Trial> prepare(const Subject& subject, const Test& test, Result& result);

/// The test's lineup with its passes switched off.
Lineup lineup_under(const Lineup& lineup, const Setting& setting);

/// Completes the result from what the engines did with the prepared program.
void conclude(const Subject& subject, const Test& test, const Trial& prepared, Examination examination,
              Result& result);

/// The program with these rewrites written into its text. It is unchanged if none of them applies.
Trial rewritten(const Subject& subject, const Trial& trial, RewriteSet rewrites);

}  // namespace burdiff
