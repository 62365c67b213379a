// ~@f ~$a? ~$a! ~$a! ;               Functions that take and leave values,
// ~@g #1! !v ;                       and comparisons, often of equal values.
// ~@, #2! @f@ ‽[g* ;
#include <cmath>

#include "fuzz/bur/policies/policies.h"
#include "fuzz/bur/values.h"

namespace burdiff::bur {
namespace {

Callee any_procedure(Draft& draft, double calls) {
  if (!draft.procedures.empty() && draft.random.one_in(2)) {
    if (const Callee known = draft.random.pick(draft.procedures); known.calls <= calls) return known;
  }
  Code code;
  write_balanced_statements(draft, code, draft.random.between(0, 2), calls);
  if (draft.random.one_in(2)) code.push(static_cast<double>(draft.procedures.size())).print();
  return draft.procedures.emplace_back(draft.define(std::move(code)));
}

}  // namespace

void write_call(Draft& draft, Code& code, double calls) {
  if (draft.random.one_in(3)) {
    code.call(any_procedure(draft, calls));
    return;
  }
  const int taken = std::clamp(code.depth, 0, 3);
  const int math_taken = std::clamp(code.math_depth, 0, 1);
  Code callee{.depth = taken, .math_depth = math_taken};
  if (taken >= 2 && draft.random.one_in(6)) {
    const Callee procedure = any_procedure(draft, calls);
    callee.call_if(any_comparison(draft.random), procedure);
  }
  write_statements(draft, callee, draft.random.between(1, 3), calls);
  const int growth = callee.depth - taken;
  const int math_growth = callee.math_depth - math_taken;
  const Callee defined = draft.define(std::move(callee), growth);
  for (int times = growth >= 0 && math_growth >= 0 ? draft.random.between(1, 2) : 1; times > 0; --times) {
    code.call(defined).math_depth += math_growth;
  }
}

void write_conditional(Draft& draft, Code& code, double calls) {
  Random& random = draft.random;
  Callee callee;
  const bool replaces_top = random.one_in(4);
  if (replaces_top) {
    Code replace;
    replace.store(draft.common_variable());
    write_value(draft, replace, 1);
    callee = draft.define(std::move(replace));
    if (code.depth <= 0) write_value(draft, code, 1);
  } else {
    callee = any_procedure(draft, calls);
  }
  if (draft.mix.edge_values && random.one_in(4)) {
    // Neighbours, and the two zeros.
    const double value = random.one_in(3) ? 0 : any_number(draft);
    code.push(value).push(value == 0 ? -0.0 : std::nextafter(value, 0.0));
  } else if (random.one_in(3)) {
    const std::uint32_t variable = draft.common_variable();
    write_value(draft, code);
    code.store(variable).load(variable).load(variable);
  } else {
    const int waiting = replaces_top ? 0 : random.between(0, std::clamp(code.depth, 0, 2));
    for (int i = waiting; i < 2; ++i) write_value(draft, code);
  }
  code.call_if(any_comparison(random), callee);
}

}  // namespace burdiff::bur
