#pragma once

#include <functional>

#include "fuzz/kit/kit.h"

namespace burdiff {

/// The next candidate, or nothing if there is no more.
using Candidates = std::function<std::optional<Trial>()>;

struct Found {
  /// Counts the candidates before the first that still shows what is being reduced.
  std::optional<std::size_t> index;
  /// The budget is spent, and the reduction ends with what it has.
  bool last = false;
};

/// Finds the first candidate that holds. It may draw further ones, to try several at once.
using Search = std::function<Found(const Candidates&)>;

struct ReducerOptions {
  /// Off where the search does not heed seed, fuel and input.
  bool reduce_settings = true;
  /// Off where it is the reference that crashes or hangs.
  bool may_run_reference = true;
  /// Called with each new best, and its tokens.
  std::function<void(const Trial&, std::size_t)> on_progress;
};

/// Applies the kit's moves until none helps. `trial` must parse, and hold; so does the result. It depends on
/// nothing but the search's answers.
Trial reduce(const Language& language, const Kit& kit, Trial trial, const Search& search,
             const ReducerOptions& options = {});

/// For text that has no syntax tree. It deletes stretches of characters until none can go, and reports 0
/// tokens.
Trial reduce_text(Trial trial, const Search& search, const ReducerOptions& options = {});

}  // namespace burdiff
