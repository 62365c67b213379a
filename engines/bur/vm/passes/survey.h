// What the loop passes know of each function of the source.
#pragma once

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
  };

  explicit Survey(const Program& program) : program_(&program) {}

  [[nodiscard]] const Program& program() const { return *program_; }

  const Entry& of(Operand function) {
    entries_.resize(program_->functions.size());
    std::unique_ptr<Entry>& entry = entries_[function];
    if (!entry) {
      entry = std::make_unique<Entry>(Entry{self_call_sites(*program_, function)});
      entry->retry = entry->self_calls.size() == 1 ? prove_retry(*program_, function)
                                                   : RetryProof{"it calls itself from several places"};
    }
    return *entry;
  }

 private:
  const Program* program_;
  std::vector<std::unique_ptr<Entry>> entries_;
};

}  // namespace burdiff::bur::vm
