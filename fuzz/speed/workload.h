// What `burdiff bench` measures: a shape at any size, or a program of one size.
#pragma once

#include <functional>
#include <string>

#include "fuzz/kit/shapes.h"
#include "fuzz/oracle/trial.h"

namespace burdiff::speed {

/// One program to run, and how it must end.
struct Step {
  std::uint64_t size = 1;
  Trial trial;
  Outcome expected;
};

struct Workload {
  std::string name;
  std::string summary;
  /// Both are 1 for a program of one size.
  std::uint64_t smallest = 1;
  std::uint64_t largest = 1;
  std::function<Step(std::uint64_t size)> at;

  [[nodiscard]] bool scales() const { return largest > smallest; }
  /// It changes when the program, its input, its seed or a fuel that the user chose does.
  [[nodiscard]] std::string fingerprint() const;
};

/// Each step is run as `request` says.
Workload workload_of(const Shape& shape, Profile profile, const Request& request);
Workload workload_of(std::string name, const Trial& trial, Outcome expected);

}  // namespace burdiff::speed
