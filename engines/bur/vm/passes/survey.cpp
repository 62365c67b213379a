#include "engines/bur/vm/passes/survey.h"

#include <utility>

namespace burdiff::bur::vm {
namespace {

/// What a variable may hold at some point of a function. A later one is the worse.
enum class Holding : std::uint8_t { stored, as_on_entry, trace_of_a_miss };

struct Passage {
  bool reads_on_entry = false;
  Holding on_exit = Holding::as_on_entry;
};

/// Goes through one body, given what its callees do. False if it may read the trace of a miss.
bool follow(const Function& function, Operand variable, std::span<const Passage> callees, Passage& passage) {
  Holding now = Holding::as_on_entry;
  bool safe = true;
  const auto read = [&] {
    passage.reads_on_entry = passage.reads_on_entry || now == Holding::as_on_entry;
    safe = safe && now != Holding::trace_of_a_miss;
  };
  for (const auto& [operation, position] : function.body) {
    if (const auto* store = std::get_if<Store>(&operation); store != nullptr && store->variable == variable)
      now = Holding::stored;
    if (const auto* load = std::get_if<Load>(&operation); load != nullptr && load->variable == variable)
      read();
    const auto* call = std::get_if<Call>(&operation);
    const auto* call_if = std::get_if<CallIf>(&operation);
    if (call == nullptr && call_if == nullptr) continue;
    const Passage callee = callees[call != nullptr ? call->function : call_if->function];
    if (callee.reads_on_entry) read();
    if (callee.on_exit == Holding::trace_of_a_miss || (callee.on_exit == Holding::stored && call != nullptr))
      now = callee.on_exit;
  }
  passage.on_exit = now;
  return safe;
}

bool traces_in(const RetryProof& proof, Operand variable) {
  return std::any_of(proof.writes.begin(), proof.writes.end(), [&](const RetryProof::Write& write) {
    return write.variable == variable && write.outcomes[0] != write.outcomes[1];
  });
}

}  // namespace

Survey::Entry& Survey::entry_of(Operand function) {
  entries_.resize(program_->functions.size());
  std::unique_ptr<Entry>& entry = entries_[function];
  if (!entry) {
    entry = std::make_unique<Entry>(Entry{self_call_sites(*program_, function)});
    entry->retry = entry->self_calls.size() == 1 ? prove_retry(*program_, function)
                                                 : RetryProof{"it calls itself from several places"};
  }
  return *entry;
}

/// Whether what a wrong coin leaves in the variable may be read before it is overwritten.
bool Survey::trace_is_read(Operand variable) {
  constexpr std::size_t kMostFollowed = 32;  // It keeps the analysis linear.
  if (const auto known = traces_read_.find(variable); known != traces_read_.end()) return known->second;
  if (traces_read_.size() == kMostFollowed) return true;
  std::vector<Passage> passages(program_->functions.size());
  bool safe = true;
  for (Operand function = 0; function < passages.size() && safe; ++function) {
    const Entry& entry = entry_of(function);
    Passage& passage = passages[function];
    // A second round takes in what the self-calls do, and a third what that changes.
    for (int round = entry.self_calls.empty() ? 1 : 3; round > 0; --round)
      safe = follow(program_->functions[function], variable, passages, passage) && safe;
    if (traces_in(entry.retry, variable)) passage.on_exit = Holding::trace_of_a_miss;
  }
  return traces_read_[variable] = !safe;
}

const Survey::Entry& Survey::of(Operand function) {
  Entry& entry = entry_of(function);
  if (std::exchange(entry.is_complete, true)) return entry;
  for (const RetryProof::Outcomes& result : entry.retry.results)
    entry.needs_coins = entry.needs_coins || result[0] != result[1];
  for (const auto& [variable, outcomes] : entry.retry.writes) {
    if (outcomes[0] == outcomes[1]) continue;
    misses_leave_traces = true;
    entry.needs_coins = entry.needs_coins || trace_is_read(variable);
  }
  return entry;
}

}  // namespace burdiff::bur::vm
