// ~@up ~$was? ~$was! #0! `? ~$now?       Flip until the coin goes the right way, in many spellings:
//      ~$was! ~$was! ~$now! ‽]up*        where the value lives, how zero and the test are written,
//      ~$was? ~$now! ;                   and what each level leaves for the way back.
#include "fuzz/bur/policies/policies.h"
#include "fuzz/bur/values.h"

namespace burdiff::bur {
namespace {

constexpr Callee kItself{Code::kSelf};

/// Holds of the new value and the old when the coin went against `direction`.
Comparison went_wrong(Draft& draft, int direction) {
  if (draft.random.one_in(2)) return direction > 0 ? Comparison::less : Comparison::greater;
  return direction > 0 ? Comparison::less_equal : Comparison::greater_equal;
}

void flip_into(Draft& draft, Code& code, std::uint32_t was, std::uint32_t now) {
  if (draft.random.one_in(6) && !draft.mix.portable) {
    Code flip;
    write_flip(draft, flip, Load{was});
    code.call(draft.define(std::move(flip), 1));
  } else {
    write_flip(draft, code, Load{was});
  }
  code.store(now);
}

Step define_step(Draft& draft, int direction) {
  enum Form : std::uint8_t { kCopyOnStack, kInVariables, kTwoCopies, kRepaired };
  Random& random = draft.random;
  if (!draft.step_scratch || random.one_in(3)) {
    const std::uint32_t first = draft.fresh_variable();
    draft.step_scratch = {first, draft.fresh_variable()};
  }
  const auto [was, now] = *draft.step_scratch;
  // An optimiser is likeliest to know the plainest form, and then optimises the callers too.
  const Form form = draft.mix.portable ? random.pick({kCopyOnStack, kInVariables, kInVariables})
                                       : static_cast<Form>(random.weighted(std::array{5, 13, 1, 1}));
  const Comparison wrong = went_wrong(draft, direction);
  Code code;
  if (form != kInVariables) code.store(was);
  flip_into(draft, code, was, now);
  if (form == kRepaired) {
    const Callee repair = draft.define(Code().store(draft.fresh_variable()).load(was));
    draft.call_when(code.load(now), Load{now}, wrong, Load{was}, repair);
  } else if (form != kInVariables) {
    code.load(was);
    if (form == kTwoCopies) code.load(was);
  }
  draft.call_when(code, Load{now}, wrong, Load{was}, kItself);
  if (form == kCopyOnStack || form == kTwoCopies) {
    const std::uint32_t spare = random.percent(70) ? was : draft.fresh_variable();
    if (form == kTwoCopies) code.store(spare);
    code.store(spare).load(now);
  }
  code.calls *= 2;
  Step step{draft.define_loop(std::move(code))};
  if (form != kInVariables) return step;
  if (random.one_in(2)) return {step.callee, {{was, now}}};
  return {draft.define(Code().store(was).call(step.callee).load(now))};
}

/// A retry loop with no value to keep, whose levels may do something that can be seen.
void write_wait_for_coin(Draft& draft, Code& code) {
  Random& random = draft.random;
  Code loop;
  if (random.one_in(4)) write_balanced_statements(draft, loop, 1, 4);
  const Comparison comparison = any_comparison(random);
  loop.push(comparison == Comparison::equal ? random.pick({1, -1}) : 0);
  write_flip(draft, loop, Push{0});
  loop.call_if(comparison, kItself);
  if (random.one_in(3)) write_balanced_statements(draft, loop, 1, 4);
  loop.calls *= 2;
  code.call(draft.define_loop(std::move(loop)));
}

}  // namespace

void write_step(Draft& draft, Code& code, int direction) {
  std::vector<Step>& known = draft.steps[direction > 0 ? 1 : 0];
  if (known.empty() || draft.random.one_in(12)) known.push_back(define_step(draft, direction));
  const Step step = draft.random.pick(known);
  if (step.variables) code.store(step.variables->first);
  code.call(step.callee);
  if (step.variables) code.load(step.variables->second);
}

void write_retry(Draft& draft, Code& code, double /*calls*/) {
  if (!draft.mix.portable && draft.nesting < 3 && draft.random.one_in(5))
    return write_wait_for_coin(draft, code);
  if (code.depth <= 0 || draft.random.one_in(2)) write_value(draft, code, 1);
  for (int left = draft.random.between(1, 2); left > 0; --left)
    write_step(draft, code, draft.random.pick({1, -1}));
}

}  // namespace burdiff::bur
