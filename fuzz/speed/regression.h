// Telling a regression from noise. Nothing here runs anything.
#pragma once

#include <span>

#include "fuzz/speed/result.h"
#include "fuzz/speed/thresholds.h"

namespace burdiff::speed {

/// An earlier result that a new one must not be worse than.
struct Standard {
  const Record* record = nullptr;
  const Result* result = nullptr;
  bool is_same_machine = false;
};

/// A history, and the rules for judging by it.
struct Tracking {
  std::span<const Record> history;
  std::string machine;
  /// If set, the newest sound record whose commit begins so is the only standard.
  std::string against;
  double tolerance = kTolerance;

  /// The newest sound result, so that a gain cannot be lost unseen; and the last one that was accepted, or
  /// else the first, so that small losses cannot add up unseen. A result is sound if it was no regression,
  /// and had no pass switched off. If this kind of machine has none, those of another serve, for their
  /// classes.
  [[nodiscard]] std::vector<Standard> standards_of(const Result& result) const;

  /// Fills in the result's regressions and slowdown.
  void judge(Result& result) const;
};

/// The exact one-sided Mann-Whitney test: the chance that samples of one distribution are at least this much
/// larger.
double chance_of_being_so_slow(std::span<const double> now, std::span<const double> before);

}  // namespace burdiff::speed
