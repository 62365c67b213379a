#include "engines/bur/vm/passes/survey.h"

namespace burdiff::bur::vm {

/// A variable is set just before it is read if its function has stored it since the last call.
bool Survey::may_be_read_later(Operand variable) {
  if (read_later_.empty()) {
    read_later_.resize(program_->variables.size());
    std::vector<std::size_t> stored_in(read_later_.size());
    std::size_t stretch = 0;
    for (const Function& function : program_->functions) {
      ++stretch;
      for (const auto& [operation, position] : function.body) {
        if (const auto* store = std::get_if<Store>(&operation)) stored_in[store->variable] = stretch;
        if (const auto* load = std::get_if<Load>(&operation);
            load != nullptr && stored_in[load->variable] != stretch)
          read_later_[load->variable] = true;
        if (std::holds_alternative<Call>(operation) || std::holds_alternative<CallIf>(operation)) ++stretch;
      }
    }
  }
  return read_later_[variable];
}

const Survey::Entry& Survey::of(Operand function) {
  entries_.resize(program_->functions.size());
  std::unique_ptr<Entry>& entry = entries_[function];
  if (entry) return *entry;
  entry = std::make_unique<Entry>(Entry{self_call_sites(*program_, function)});
  entry->retry = entry->self_calls.size() == 1 ? prove_retry(*program_, function)
                                               : RetryProof{"it calls itself from several places"};
  for (const RetryProof::Outcomes& result : entry->retry.results)
    entry->needs_coins = entry->needs_coins || result[0] != result[1];
  for (const auto& [variable, outcomes] : entry->retry.writes) {
    if (outcomes[0] == outcomes[1]) continue;
    misses_leave_traces = true;
    entry->needs_coins = entry->needs_coins || may_be_read_later(variable);
  }
  return *entry;
}

}  // namespace burdiff::bur::vm
