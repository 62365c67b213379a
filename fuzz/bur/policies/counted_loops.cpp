// ~@move @down@ ~$b? @up@ ~$b!           Counters on the stack or in variables, going up, down or both,
//        #0! ~$b! ‽(move* ;              from starts where adding 1 is exact and where it is not, with
// ~@, #3! #4! @move@ ;                   work before the self-call, after it, or neither.
#include <cmath>

#include "fuzz/bur/policies/policies.h"
#include "fuzz/bur/values.h"

namespace burdiff::bur {
namespace {

struct Counter {
  std::uint32_t variable = 0;
  bool on_stack = false;
  std::vector<int> steps;
  double start = 0;

  [[nodiscard]] int stride() const {
    int sum = 0;
    for (const int step : steps) sum += step;
    return sum;
  }
};

Counter draw_counter(Draft& draft, int trips) {
  Random& random = draft.random;
  Counter counter{.variable = draft.fresh_variable(), .on_stack = random.one_in(2)};
  const int direction = random.pick({1, -1});
  counter.steps.assign(random.percent(75) ? 1 : random.one_in(10) ? 11 : random.between(2, 3), direction);
  if (counter.steps.size() > 2 && random.one_in(2)) counter.steps[random.below(3)] = -direction;
  const int travel = counter.stride() * trips;
  counter.start = random.pick({0, 0, -travel, -travel, -travel / 2, 7, -3});
  if (draft.mix.fractions && random.one_in(2)) counter.start += random.pick({0.5, 0.1, -0.3, 1.0 / 3, 1e-9});
  if (draft.mix.edge_values && random.one_in(3)) {
    // It ends near a power of two, and sometimes tries to pass it.
    const double edge = std::ldexp(direction, random.pick({31, 32, 51, 52, 53, 53}));
    counter.start = edge - travel + direction * random.between(-3, 1);
  }
  return counter;
}

void advance(Draft& draft, Code& code, const Counter& counter) {
  if (!counter.on_stack) code.load(counter.variable);
  for (const int direction : counter.steps) write_step(draft, code, direction);
  code.store(counter.variable);
}

/// Steps the counters, last first, and puts back those that live on the stack.
void advance_all(Draft& draft, Code& code, const std::vector<Counter>& counters) {
  for (auto counter = counters.rbegin(); counter != counters.rend(); ++counter)
    advance(draft, code, *counter);
  for (const Counter& counter : counters) {
    if (counter.on_stack) code.load(counter.variable);
  }
}

/// What the first counter is compared with: a literal, a variable, or the second counter coming to meet it.
Operand write_bound(Draft& draft, Code& caller, std::vector<Counter>& counters, int trips) {
  const Counter& first = counters[0];
  const double end = first.start + first.stride() * trips;
  if (counters.size() > 1 && first.stride() * counters[1].stride() < 0 && draft.random.one_in(3)) {
    counters[1].start = end - counters[1].stride() * trips;
    return Load{counters[1].variable};
  }
  const double bound = end + (draft.mix.fractions ? draft.random.pick({0.0, 0.5, -0.25}) : 0);
  if (draft.random.percent(60)) return Push{bound};
  const std::uint32_t variable = draft.fresh_variable();
  caller.push(bound).store(variable);
  return Load{variable};
}

Comparison not_yet_there(Random& random, int stride) {
  if (random.one_in(25)) return any_comparison(random);
  if (random.percent(65)) return stride > 0 ? Comparison::less : Comparison::greater;
  return stride > 0 ? Comparison::less_equal : Comparison::greater_equal;
}

}  // namespace

void write_counted_loop(Draft& draft, Code& code, double calls) {
  Random& random = draft.random;
  // Vector paths begin only after thousands of steps, and treat each pattern of directions apart.
  const bool is_long = draft.nesting <= 1 && !draft.mix.portable && calls >= 20 && random.one_in(60);
  const bool has_statements = !is_long && random.percent(35);
  const double most_trips = std::max(2.0, has_statements ? std::sqrt(calls) : calls / 6);
  const int trips = is_long ? random.between(1000, 5000) : random.between(1, static_cast<int>(most_trips));
  std::vector<Counter> counters;
  for (int left = random.pick({1, 1, 2, 2, 3}); left > 0; --left)
    counters.push_back(draw_counter(draft, trips));
  const Operand bound = write_bound(draft, code, counters, trips);
  for (const Counter& counter : counters) {
    code.push(counter.start);
    if (!counter.on_stack) code.store(counter.variable);
  }

  Code loop;
  advance_all(draft, loop, counters);
  if (has_statements) write_balanced_statements(draft, loop, 1, calls / trips);
  const bool keeps_each = random.one_in(8) && std::none_of(counters.begin(), counters.end(),
                                                           [](const Counter& c) { return c.on_stack; });
  if (keeps_each) loop.load(counters[0].variable);
  draft.call_when(loop, Load{counters[0].variable}, not_yet_there(random, counters[0].stride()), bound,
                  {Code::kSelf});
  if (keeps_each) random.one_in(2) ? loop.print() : loop.store(draft.common_variable());
  if (random.percent(25)) {
    // The way back is a counted loop too.
    const bool on_same = random.one_in(2);
    if (!on_same) counters = {draw_counter(draft, trips)};
    if (!on_same) counters[0].on_stack = false;
    advance_all(draft, loop, counters);
  } else if (random.percent(15)) {
    write_balanced_statements(draft, loop, 1, calls / trips);
  }
  loop.calls *= trips + 1;
  code.call(draft.define_loop(std::move(loop)));
}

}  // namespace burdiff::bur
