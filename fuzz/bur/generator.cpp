#include "fuzz/bur/generator.h"

#include <cmath>

#include "engines/bur/syntax/printer.h"
#include "fuzz/bur/avoidance.h"
#include "fuzz/bur/disguise.h"
#include "fuzz/bur/policies/policies.h"
#include "fuzz/bur/portable.h"
#include "fuzz/bur/rules/rules.h"

namespace burdiff::bur {
namespace {

Mix draw_mix(Random& random, const Brief& brief) {
  const RuleSet& avoid = brief.avoid;
  Mix mix{.portable = brief.profile == Profile::portable};
  mix.coins = !avoid.contains(rule<"divide/by-zero">()) && !avoid.contains(rule<"coin">()) &&
              !avoid.contains(rule<"divide">());
  for (const Policy& policy : policies()) mix.policy_weights.push_back(random.one_in(2) ? policy.weight : 0);
  ++mix.policy_weights[random.below(mix.policy_weights.size())];
  if (!mix.coins) {
    for (std::size_t i = 0; i < policies().size(); ++i)
      mix.policy_weights[i] *= policies()[i].takes_coins ? 0 : 1;
    ++mix.policy_weights[0];
  }
  mix.edge_values = random.percent(mix.portable ? 20 : 35);
  mix.fractions = random.percent(mix.portable ? 20 : 35);
  mix.reversed_division = random.percent(50) && !avoid.contains(rule<"divide/reversed">());
  mix.near_misses = random.percent(18) && !mix.portable;
  mix.naming = static_cast<Naming>(random.weighted(std::array{70, 15, 6, 3, 6}));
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
  const double start = draft.random.one_in(2) ? 0 : 'B';
  for (int left = draft.mix.coins ? draft.random.pick({0, 1, 2, 3, 3}) : 0; left > 0; --left)
    code.push(start).push(0).divide().fetch().print({});
}

/// Enough to finish, but no more than it takes to see that a broken loop is endless; or else cut short.
std::uint64_t draw_fuel(Random& random, double calls, std::uint64_t most) {
  const auto expected = static_cast<std::size_t>(calls);
  if (calls > 0 && random.percent(12))
    return std::min<std::uint64_t>(random.below(random.one_in(3) ? 6 : expected + 1), most);
  return std::min<std::uint64_t>(2 * expected + 150, most);
}

Trial draft_exact(Random& random, const Mix& mix, std::uint64_t fuel) {
  Draft draft(random, mix);
  Code main;
  const double calls = draw_calls(random);
  write_statements(draft, main, random.between(1, 4), calls);
  if (random.one_in(50)) write_something_large(draft, main);
  if (random.percent(4)) write_trap(draft, main);
  if (random.percent(90)) {
    print_state(draft, main);
  } else {
    main.push(0).print();  // The stacks stay as they are, for engines that report them.
  }
  if (mix.coins && random.one_in(50)) {
    main.push(0).push(0).push(0).divide().fetch().call_if(Comparison::greater, {Code::kSelf});
    if (random.one_in(2)) main.push(1).print();
    main.calls *= 3;
  }

  Trial trial;
  trial.request.fuel = draw_fuel(random, main.calls, fuel);
  trial.request.seed = random.one_in(20)
                           ? random.pick<std::uint64_t>(
                                 {0, 1, UINT64_MAX, std::uint64_t{1} << 63, 1 << 20, std::uint64_t{1} << 40})
                           : random.next();
  trial.source.text = print(draft.finish(std::move(main)));
  return trial;
}

/// Prints what can be printed portably, and compares the rest with what it should be.
void show_portably(Program& program, const PortableState& state) {
  Code ending;
  bool compares = false;
  const auto show = [&](double value) {
    if (prints_portably(value)) return void(ending.print());
    for (const Instruction& instruction : show_by_comparison(value)) ending.body.push_back(instruction);
    compares = true;
  };
  for (auto value = state.stack.rbegin(); value != state.stack.rend() && std::isfinite(*value); ++value)
    show(*value);
  for (std::uint32_t variable = 0; variable < state.variables.size(); ++variable) {
    if (!std::isfinite(state.variables[variable])) continue;
    ending.load(variable);
    show(state.variables[variable]);
  }
  if (compares) define_letter(program);
  Body& body = program.functions[program.main].body;
  body.insert(body.end(), ending.body.begin(), ending.body.end());
}

/// The mix stays, so that drafts which are thrown away do not tilt it toward the simplest policies.
Trial draft_portable(Random& random, Mix mix, std::uint64_t fuel) {
  for (;; ++mix.policy_weights[0]) {
    Draft draft(random, mix);
    Code main;
    write_statements(draft, main, random.between(1, 4), random.pick({20, 50, 120}));
    if (random.one_in(30)) write_something_large(draft, main);
    if (random.percent(90)) {
      while (main.math_depth > 0) main.fetch();
    }
    Program program = draft.finish(std::move(main));
    const std::optional<PortableState> state = run_portably(program);
    if (!state) continue;
    show_portably(program, *state);
    if (mix.naming == Naming::plain) name_plainly(program);
    if (run_portably(program)) return {.source = {"", print(program)}, .request = {.fuel = fuel}};
  }
}

}  // namespace

Trial generate(Random& random, const Brief& brief) {
  constexpr int kDrafts = 60;
  const bool portable = brief.profile == Profile::portable;
  for (int left = kDrafts;; --left) {
    const Mix mix = draw_mix(random, brief);
    Trial trial = portable ? draft_portable(random, mix, brief.fuel) : draft_exact(random, mix, brief.fuel);
    if (random.one_in(portable ? 8 : 20)) trial.source.text = disguise(trial.source.text, random);
    if (brief.avoid.empty() || left == 0 || write_around(trial, brief, random)) return trial;
  }
}

}  // namespace burdiff::bur
