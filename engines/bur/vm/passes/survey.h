// What the loop passes know of each function of the source.
#pragma once

#include <map>
#include <memory>
#include <vector>

#include "engines/bur/vm/passes/retry_proof.h"
#include "engines/bur/vm/passes/walker.h"

namespace burdiff::bur::vm {

/// Looks at a function when it is first asked about, so a level without loop passes pays nothing.
class Survey {
 public:
  struct Entry {
    std::vector<std::size_t> self_calls;
    RetryProof retry;
    /// It is a retry loop after which the program can tell whether the first coin was right.
    bool needs_coins = false;
    bool is_complete = false;
  };

  explicit Survey(const Program& program) : program_(&program) {}

  [[nodiscard]] const Program& program() const { return *program_; }

  const Entry& of(Operand function);

  /// Some retry loop that has been looked at leaves in a variable whether its first coin was right.
  bool misses_leave_traces = false;

 private:
  Entry& entry_of(Operand function);
  bool trace_is_read(Operand variable);

  const Program* program_;
  std::map<Operand, bool> traces_read_;
  std::vector<std::unique_ptr<Entry>> entries_;
};

}  // namespace burdiff::bur::vm
