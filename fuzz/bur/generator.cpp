#include "fuzz/bur/generator.h"

#include "engines/bur/syntax/printer.h"
#include "fuzz/bur/disguise.h"
#include "fuzz/bur/policies/policies.h"
#include "fuzz/bur/portable.h"

namespace burdiff::bur {
namespace {

Mix draw_mix(Random& random) {
  Mix mix;
  for (const Policy& policy : policies()) mix.policy_weights.push_back(random.one_in(2) ? policy.weight : 0);
  ++mix.policy_weights[random.below(mix.policy_weights.size())];
  mix.edge_values = random.percent(35);
  mix.fractions = random.percent(35);
  mix.reversed_division = random.percent(50);
  mix.near_misses = random.percent(18);
  mix.odd_names = random.percent(5);
  return mix;
}

/// Most programs are cheap; a few run long enough for an optimiser's bulk and vector paths.
double draw_calls(Random& random) {
  if (random.one_in(1500)) return 60000;
  return random.one_in(60) ? 4000 : random.pick({20, 50, 50, 120, 400});
}

/// Shows the state in the output, for engines that report nothing else.
void print_state(Draft& draft, Code& code) {
  while (code.math_depth > 0) code.fetch();
  while (code.depth > 0) code.print();
  for (std::uint32_t variable = 0; variable < draft.variable_count(); ++variable) code.load(variable).print();
  for (int left = draft.random.between(1, 3); left > 0; --left)
    code.push(0).push(0).divide().fetch().print({});
}

/// Enough to finish, but no more than it takes to see that a broken loop is endless; or else cut short.
std::uint64_t draw_fuel(Random& random, double calls, std::uint64_t most) {
  const auto expected = static_cast<std::size_t>(calls);
  if (calls > 0 && random.percent(12))
    return std::min<std::uint64_t>(random.below(random.one_in(3) ? 6 : expected + 1), most);
  return std::min<std::uint64_t>(2 * expected + 150, most);
}

}  // namespace

Trial generate(Random& random, std::uint64_t fuel) {
  Draft draft(random, draw_mix(random));
  Code main;
  const double calls = draw_calls(random);
  write_statements(draft, main, random.between(1, 4), calls);
  if (random.one_in(60)) write_something_large(draft, main);
  if (random.percent(4)) write_trap(draft, main);
  if (random.percent(90)) {
    print_state(draft, main);
  } else {
    main.push(0).print();  // The stacks stay as they are, for engines that report them.
  }
  if (random.one_in(50)) {
    main.push(0).push(0).push(0).divide().fetch().call_if(Comparison::greater, {Code::kSelf});
    if (random.one_in(2)) main.push(1).print();
    main.calls *= 3;
  }

  Trial trial;
  trial.request.fuel = draw_fuel(random, main.calls, fuel);
  trial.request.seed = random.one_in(20)
                           ? random.pick<std::uint64_t>({0, 1, UINT64_MAX, std::uint64_t{1} << 63})
                           : random.next();
  trial.source.text = print(draft.finish(std::move(main)));
  if (random.one_in(25)) trial.source.text = disguise(trial.source.text, random);
  return trial;
}

Trial generate_portable(Random& random, std::uint64_t fuel) {
  // The mix is drawn once, so that drafts which are thrown away do not tilt it toward the simplest policies.
  const Mix drawn = draw_mix(random);
  Mix mix{
      .policy_weights = drawn.policy_weights, .reversed_division = drawn.reversed_division, .portable = true};
  for (;; ++mix.policy_weights[0]) {
    Draft draft(random, mix);
    Code main;
    write_statements(draft, main, random.between(1, 4), random.pick({20, 50, 120}));
    Program program = draft.finish(std::move(main));
    const std::optional<PortableState> state = run_portably(program);
    if (!state) continue;
    Code ending;
    for (auto value = state->stack.rbegin(); value != state->stack.rend() && prints_portably(*value); ++value)
      ending.print();
    for (std::uint32_t variable = 0; variable < state->variables.size(); ++variable) {
      if (prints_portably(state->variables[variable])) ending.load(variable).print();
    }
    Body& body = program.functions[program.main].body;
    body.insert(body.end(), ending.body.begin(), ending.body.end());
    if (run_portably(program)) return {.source = {"", print(program)}, .request = {.fuel = fuel}};
  }
}

}  // namespace burdiff::bur
