#pragma once

#include "engines/bur/c/plan.h"

namespace burdiff::bur::c {

/// Follows the instructions of one function in a trace, and applies the summaries of what they call.
class Walk {
 public:
  /// It notes in `lifted` if a callee's summary leaves variables out.
  Walk(Summariser& summariser, const Plan& plan, std::uint32_t function, Lifted& lifted)
      : summariser_(summariser),
        algebra_(summariser.algebra),
        plan_(plan),
        function_(function),
        lifted_(lifted) {}

  /// Follows instructions `first` up to `last`. Any self-call among them gets a guard that it is not taken.
  void run(Trace& trace, std::size_t first, std::size_t last);

 private:
  void execute(Trace& trace, const Operation& operation);
  void call(Trace& trace, std::uint32_t function);
  void call_if(Trace& trace, CallIf conditional);

  Summariser& summariser_;
  Algebra& algebra_;
  const Plan& plan_;
  std::uint32_t function_;
  Lifted& lifted_;
};

}  // namespace burdiff::bur::c
