// Loops around loops. Their lengths are fixed, or come from outer counters and totals, so that they compute
// products, running totals, remainders and powers.
//
//   ~@row   ~$s! @up@ ~$s? ~$j! @down@ ~$j? #0! ~$j! ‽(row* ;
//   ~@rows  ~$i! ~$j? @row@ ~$i! @down@ ~$i? #0! ~$i! ‽(rows* ;
//   ~@, #4! ~$i? @rows@ ~$s! !v ;
#include <cmath>

#include "fuzz/bur/policies/policies.h"
#include "fuzz/bur/values.h"

namespace burdiff::bur {
namespace {

void step_variable(Draft& draft, Code& code, std::uint32_t variable, int direction) {
  write_step(draft, code.load(variable), direction);
  code.store(variable);
}

/// What the loops of one nest share.
struct Nest {
  std::vector<std::uint32_t> totals;
  /// The counters of the loops around the one in hand, and other values that may give its length.
  std::vector<std::uint32_t> lengths;
  int longest = 0;
};

void write_sum_loop(Draft& draft, Code& caller, Nest nest, int levels);

void write_sum_work(Draft& draft, Code& loop, const Nest& nest, int levels) {
  Random& random = draft.random;
  if (levels > 0) write_sum_loop(draft, loop, nest, levels - 1);
  for (int left = levels > 0 ? random.between(0, 1) : random.pick({1, 1, 2}); left > 0; --left) {
    const std::uint32_t total = random.pick(nest.totals);
    step_variable(draft, loop, total, random.pick({1, 1, -1}));
  }
  if (!random.one_in(5)) return;
  // The path changes somewhere along the way, or a value is copied.
  Code branch;
  const std::uint32_t total = random.pick(nest.totals);
  random.one_in(2) ? step_variable(draft, branch, total, 1)
                   : void(branch.load(random.pick(nest.lengths)).store(draft.common_variable()));
  const Load tested{random.pick(random.one_in(2) ? nest.lengths : nest.totals)};
  const Comparison comparison = any_comparison(random);
  const double edge = random.between(0, 4 * nest.longest) / (draft.mix.fractions ? 2.0 : 1.0);
  draft.call_when(loop, tested, comparison, Push{edge}, draft.define(std::move(branch)));
}

void write_sum_loop(Draft& draft, Code& caller, Nest nest, int levels) {
  Random& random = draft.random;
  const std::uint32_t counter = draft.fresh_variable();
  const Operand length =
      random.percent(60)
          ? Operand(Load{random.pick(nest.lengths)})
          : Push{random.between(1, nest.longest) + (draft.mix.fractions && random.one_in(4) ? 0.5 : 0)};
  const int direction = random.pick({1, -1});
  push_operand(caller, direction > 0 ? Push{0} : length);
  caller.store(counter);
  const Operand end = direction > 0 ? length : Push{0};
  const Comparison goes_on =
      direction > 0 ? random.pick({Comparison::less, Comparison::less, Comparison::less_equal})
                    : random.pick({Comparison::greater, Comparison::greater, Comparison::greater_equal});
  nest.lengths.push_back(counter);

  Code loop;
  const int order = random.between(0, 5);
  if (order < 3) write_sum_work(draft, loop, nest, levels);
  for (int left = random.pick({1, 1, 1, 1, 2, 3}); left > 0; --left)
    step_variable(draft, loop, counter, direction);
  if (order == 3 || order == 4) write_sum_work(draft, loop, nest, levels);
  draft.call_when(loop, Load{counter}, goes_on, end, {Code::kSelf});
  if (order == 5) write_sum_work(draft, loop, nest, levels);
  loop.calls *= nest.longest;
  const Callee defined = draft.define_loop(std::move(loop));
  if (random.one_in(3)) return draft.call_when(caller, Load{counter}, goes_on, end, defined);
  caller.call(defined);
}

}  // namespace

void write_nested_sums(Draft& draft, Code& code, double calls) {
  Random& random = draft.random;
  if (draft.nesting > 1) return write_retry(draft, code, calls);
  const int levels = random.pick({1, 1, 1, 2});
  Nest nest{.longest =
                std::max(levels == 1 ? 7 : 5, static_cast<int>(std::pow(calls / 4, 1.0 / (levels + 1))))};
  for (int left = random.between(1, 2); left > 0; --left) {
    const double edge =
        draft.mix.edge_values && random.one_in(3) ? 0x1p53 - random.between(1, 60) : random.between(0, 3);
    code.push(edge).store(nest.totals.emplace_back(draft.fresh_variable()));
  }
  code.push(random.between(2, nest.longest)).store(nest.lengths.emplace_back(draft.fresh_variable()));
  if (random.one_in(8)) nest.totals.push_back(nest.lengths[0]);
  write_sum_loop(draft, code, nest, levels);
  for (const std::uint32_t total : nest.totals) code.load(total).print();
}

}  // namespace burdiff::bur
