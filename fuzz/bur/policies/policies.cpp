#include "fuzz/bur/policies/policies.h"

namespace burdiff::bur {
namespace {

constexpr std::array kPolicies{
    Policy{"assignment", 4, false, false, write_assignment},
    Policy{"printing", 4, false, false, write_printing},
    Policy{"stack work", 4, false, false, write_stack_work},
    Policy{"call", 2, true, false, write_call},
    Policy{"conditional", 4, true, false, write_conditional},
    Policy{"retry", 2, false, true, write_retry},
    Policy{"counted loop", 4, true, true, write_counted_loop},
    Policy{"nested sums", 1, true, true, write_nested_sums},
    Policy{"dividing loop", 2, true, false, write_dividing_loop},
    Policy{"branching recursion", 2, true, false, write_branching_recursion},
};

}  // namespace

std::span<const Policy> policies() { return kPolicies; }

void write_statements(Draft& draft, Code& code, int count, double calls) {
  constexpr int kDeepestNesting = 3;
  for (int i = 0; i < count; ++i) {
    const Policy* policy = &kPolicies[draft.random.weighted(draft.mix.policy_weights)];
    const bool too_deep = draft.random.between(1, kDeepestNesting) <= draft.nesting;
    if (policy->defines_functions && too_deep) policy = &kPolicies[draft.random.below(3)];
    ++draft.nesting;
    policy->write(draft, code, calls);
    --draft.nesting;
  }
}

void write_balanced_statements(Draft& draft, Code& code, int count, double calls) {
  const int depth = std::exchange(code.depth, 0);
  const int math_depth = std::exchange(code.math_depth, 0);
  write_statements(draft, code, count, calls);
  while (code.math_depth > 0) code.fetch();
  while (code.depth > 0) draft.random.one_in(2) ? code.print() : code.store(draft.common_variable());
  code.depth = depth;
  code.math_depth = math_depth;
}

}  // namespace burdiff::bur
