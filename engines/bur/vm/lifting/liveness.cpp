#include "engines/bur/vm/lifting/liveness.h"

#include <utility>

namespace burdiff::bur::vm {

std::optional<std::uint32_t> callee_of(const Operation& operation) {
  if (const auto* call = std::get_if<Call>(&operation)) return call->function;
  if (const auto* call = std::get_if<CallIf>(&operation)) return call->function;
  return std::nullopt;
}

void Liveness::step_back(const Operation& operation, VariableSet& live) const {
  if (all_are_live_) return;
  if (const auto* store = std::get_if<Store>(&operation)) live.erase(store->variable);
  if (const auto* load = std::get_if<Load>(&operation)) live.insert(load->variable);
  if (const auto* call = std::get_if<Call>(&operation)) live.erase_all(functions_[call->function].surely_set);
  if (const auto callee = callee_of(operation)) live.insert_all(functions_[*callee].exposed);
}

/// A function calls only itself and those above it, so one sweep downwards and one upwards are enough. A
/// self-call exposes nothing that the function's own start does not, so it counts for nothing on the way
/// down.
Liveness::Liveness(const Program& program, bool all_are_live)
    : program_(program), all_are_live_(all_are_live) {
  const VariableSet none(program.variables.size(), false);
  const VariableSet at_the_end(program.variables.size(), all_are_live);
  functions_.reserve(program.functions.size());
  for (const Function& function : program.functions) {
    functions_.push_back({none, none, none, at_the_end});
    Entry entry = functions_.back();
    for (std::size_t i = function.body.size(); i-- > 0;) {
      const Operation& operation = function.body[i].operation;
      step_back(operation, entry.exposed);
      if (const auto* store = std::get_if<Store>(&operation)) {
        entry.may_set.insert(store->variable);
        entry.surely_set.insert(store->variable);
      }
      if (const auto* call = std::get_if<Call>(&operation))
        entry.surely_set.insert_all(functions_[call->function].surely_set);
      if (const auto callee = callee_of(operation)) entry.may_set.insert_all(functions_[*callee].may_set);
    }
    functions_.back() = std::move(entry);
  }
  for (std::size_t function = functions_.size(); function-- > 0;) {
    const std::vector<Instruction>& body = program.functions[function].body;
    // What is live after a self-call is live at the function's end too, which a second round passes on to its
    // callees.
    for (bool is_first = true, calls_itself = false; is_first || std::exchange(calls_itself, false);
         is_first = false) {
      VariableSet live = functions_[function].live_after;
      for (std::size_t i = body.size(); i-- > 0;) {
        if (const auto callee = callee_of(body[i].operation)) {
          functions_[*callee].live_after.insert_all(live);
          calls_itself = calls_itself || (is_first && *callee == function);
        }
        step_back(body[i].operation, live);
      }
    }
  }
}

std::vector<VariableSet> Liveness::live_within(std::uint32_t function) const {
  const std::vector<Instruction>& body = program_.functions[function].body;
  std::vector<VariableSet> live(body.size() + 1, live_after(function));
  for (std::size_t i = body.size(); i-- > 0;) step_back(body[i].operation, live[i] = live[i + 1]);
  return live;
}

}  // namespace burdiff::bur::vm
