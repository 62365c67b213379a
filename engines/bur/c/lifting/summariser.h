#pragma once

#include "engines/bur/c/lifting/trace.h"

namespace burdiff::bur::c {

/// What the summariser made of a function.
struct Lifted {
  std::optional<Summary> summary;
  /// Why there is no summary, or null.
  const char* failure = nullptr;
  /// For a loop that has a summary: why the way down, or the way back, has no closed form. Otherwise null.
  const char* not_closed = nullptr;
  /// Whether it changes a variable that its summary leaves out, because nothing reads it.
  bool drops_variables = false;
};

/// Summarises the functions of a plan as they are asked for.
class Summariser {
 public:
  /// `fractions` are the places that may hold a fraction when the function is called.
  const Lifted& lift(const Plan& plan, std::uint32_t function, const std::set<Place>& fractions = {});

  Algebra algebra;
  std::vector<IntegerLoop> loops;

 private:
  std::map<std::pair<std::uint32_t, std::set<Place>>, Lifted> known_;
  int depth_ = 0;
};

}  // namespace burdiff::bur::c
