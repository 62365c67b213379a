#pragma once

#include <string>

#include "engines/bur/c/lifting/summariser.h"

namespace burdiff::bur::c {

/// Writes the summaries of one program as C.
class SummaryWriter {
 public:
  /// The summariser may be null if nothing is to be defined. `prefix` starts the C names of the integer
  /// loops.
  SummaryWriter(const Summariser* summariser, std::string_view prefix)
      : summariser_(summariser), prefix_(prefix) {}

  /// Appends `int name(bur_machine *m)` to `text`, after any integer loops that it is the first to need. That
  /// function does what the summary says and returns 1, or changes nothing and returns 0. This one returns
  /// false, and appends nothing, if the C would be too long.
  bool define(const std::string& name, const Lifted& lifted, std::string& text);

 private:
  class Body;

  std::string function_text(const std::string& name, const Summary& summary, bool drops_variables);
  /// Also adds the loop's definition to `pending_`, unless it has been written before.
  std::string loop_name(std::size_t loop);

  const Summariser* summariser_;
  std::string prefix_;
  std::set<std::size_t> defined_loops_;
  std::string pending_;
};

}  // namespace burdiff::bur::c
