#pragma once

#include <functional>

#include "fuzz/kit/kit.h"

namespace burdiff {

/// Whether a trial still shows what is being reduced.
using Predicate = std::function<bool(const Trial&)>;

struct ReducerOptions {
  /// Off where the predicate does not heed seed, fuel and input. A kit that has `admits` leaves them alone
  /// too.
  bool reduce_settings = true;
  /// Called with each new best, and its tokens.
  std::function<void(const Trial&, std::size_t)> on_progress;
  /// Asked before each test, with the number of tests so far.
  std::function<bool(std::size_t)> should_stop;
};

/// Applies the kit's moves until none helps. `trial` must parse, and satisfy the predicate; so does the
/// result. It depends on nothing but the predicate's answers.
Trial reduce(const Language& language, const Kit& kit, Trial trial, const Predicate& predicate,
             const ReducerOptions& options = {});

}  // namespace burdiff
