#include "engines/bur/c/lifting/walk.h"

#include "engines/bur/c/lifting/values.h"

namespace burdiff::bur::c {

void Walk::run(Trace& trace, std::size_t first, std::size_t last) {
  const std::vector<Instruction>& body = plan_.routines[function_].body;
  for (std::size_t at = first; at < last; ++at) {
    algebra_.spend();
    const auto* literal = std::get_if<Push>(&body[at].operation);
    const auto* next = at + 1 < last ? std::get_if<Divide>(&body[at + 1].operation) : nullptr;
    if (literal != nullptr && next != nullptr && !next->reversed && is_scale(literal->value)) {
      trace.push(Area::math, divide_by_scale(algebra_, trace, literal->value));
      ++at;
    } else {
      execute(trace, body[at].operation);
    }
  }
}

void Walk::execute(Trace& trace, const Operation& operation) {
  if (const auto* literal = std::get_if<Push>(&operation)) {
    trace.push(Area::main, value_of_literal(algebra_, literal->value));
  } else if (const auto* load = std::get_if<Load>(&operation)) {
    trace.push(Area::main, trace.get({Area::variables, load->variable}));
  } else if (const auto* store = std::get_if<Store>(&operation)) {
    trace.set({Area::variables, store->variable}, trace.pop());
  } else if (const auto* division = std::get_if<Divide>(&operation)) {
    trace.push(Area::math, divide(algebra_, trace, division->reversed));
  } else if (std::holds_alternative<Fetch>(operation)) {
    trace.push(Area::main, trace.pop(Area::math));
  } else if (const auto* plain = std::get_if<Call>(&operation)) {
    call(trace, plain->function);
  } else if (const auto* conditional = std::get_if<CallIf>(&operation)) {
    call_if(trace, *conditional);
  } else {
    throw Unliftable{"it prints"};
  }
}

void Walk::call_if(Trace& trace, CallIf conditional) {
  const Condition test = compare(algebra_, trace, conditional.comparison);
  if (conditional.function == function_) return trace.require(test.negated());
  const std::optional<bool> outcome = algebra_.decide(test, trace.facts());
  if (outcome == true) call(trace, conditional.function);
  if (outcome) return;
  Trace taken = trace.branch(test);
  call(taken, conditional.function);
  trace.join(test, taken, plan_.routines[conditional.function].is_recursive());
}

void Walk::call(Trace& trace, std::uint32_t function) {
  if (function == kInlined) return;
  if (function == function_) throw Unliftable{"it always calls itself"};
  const Routine& callee = plan_.routines[function];
  if (callee.retry) return take_retry_loop(algebra_, trace, *callee.retry);
  // A fraction in a dead variable would only make a needless variant of the summary.
  std::set<Place> fractions = trace.fractions();
  std::erase_if(fractions, [&](Place place) {
    return place.area == Area::variables && !callee.live_before.may_contain(place.index);
  });
  const Lifted& lifted = summariser_.lift(plan_, function, fractions);
  if (!lifted.summary) throw Unliftable{"it calls a function that has none"};
  lifted_.drops_variables = lifted_.drops_variables || lifted.drops_variables;
  trace.apply(*lifted.summary);
}

}  // namespace burdiff::bur::c
