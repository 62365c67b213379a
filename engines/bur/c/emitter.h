#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {

struct Translation {
  /// C functions, to follow runtime/machine.h. Only `entry` is external.
  std::string text;
  std::string entry;
  /// A run that wants no counts may owe its coins.
  bool borrows = false;
  std::uint64_t native_stack_bytes = 0;
};

/// `prefix` starts each C name, so that many programs can share one file.
Translation translate(const Plan& plan, std::string_view prefix);

}  // namespace burdiff::bur::c
