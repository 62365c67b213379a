#include "fuzz/bur/completion.h"

#include <cmath>

#include "engines/bur/syntax/printer.h"
#include "engines/bur/tree/engine.h"
#include "fuzz/bur/avoidance.h"
#include "fuzz/bur/portable.h"
#include "fuzz/bur/sketch_runs.h"

namespace burdiff::bur {
namespace {

constexpr std::size_t kMostShown = 32;

/// Prints what can be printed portably, and compares the rest with what it should be.
void show_portably(Program& program, const PortableState& state) {
  Code ending;
  bool compares = false;
  const auto show = [&](double value) {
    if (prints_portably(value)) return void(ending.print());
    for (const Instruction& instruction : show_by_comparison(value)) ending.body.push_back(instruction);
    compares = true;
  };
  for (std::size_t depth = 0; depth < std::min(state.stack.size(), kMostShown); ++depth) {
    const double value = state.stack[state.stack.size() - 1 - depth];
    if (std::isfinite(value)) {
      show(value);
    } else {
      ending.push(1).divide();  // It cannot be shown, so this only takes it off the stack.
    }
  }
  for (std::uint32_t variable = 0; variable < state.variables.size(); ++variable) {
    const std::vector<double>& possible = state.possible[variable];
    if (possible.size() > 1 &&
        std::ranges::all_of(possible, [](double value) { return std::abs(value) < 1e15; })) {
      // It lies between its bounds, and a coin never leaves it midway.
      const auto [least, most] = std::ranges::minmax(possible);
      ending.load(variable).push(most).call_if(Comparison::greater_equal, {});
      ending.load(variable).push(least).call_if(Comparison::less_equal, {});
      if (possible.size() == 2) ending.load(variable).push((least + most) / 2).call_if(Comparison::equal, {});
      compares = true;
    }
    if (!std::isfinite(state.variables[variable])) continue;
    ending.load(variable);
    show(state.variables[variable]);
  }
  if (compares) define_letter(program);
  Body& body = program.functions[program.main].body;
  body.insert(body.end(), ending.body.begin(), ending.body.end());
}

std::optional<Trial> complete_portably(Sketch sketch, const Mix& mix, const Brief& brief) {
  constexpr std::uint64_t kFuelToTrap = 300;
  Program& program = sketch.program;
  std::optional<PortableState> state = run_portably(program);
  if (!state && sketch.long_trips == 0) {
    const std::size_t tokens = count_tokens(program);
    run_supplied(program, {.fuel = kFuelToTrap});
    if (count_tokens(program) > tokens) state = run_portably(program);
  }
  if (!state) return std::nullopt;
  if (!sketch.shows_itself) show_portably(program, *state);
  if (mix.naming == Naming::plain) name_plainly(program);
  if (!run_portably(program)) return std::nullopt;
  return Trial{.source = {"", print(program)}, .request = {.fuel = brief.fuel}};
}

template <typename Value>
const Value& fact_of(const Outcome& halted, const char* name) {
  return std::get<Value>(std::ranges::find(halted.state, std::string_view(name), &Fact::name)->value);
}

/// Shows the state in the output, for engines that report nothing else. The last coins show whether the
/// engine has spent as many as it should.
void show_state(Program& program, const Outcome& halted, const Mix& mix) {
  constexpr int kCoinsShown = 3;
  const auto shown_of = [&](const char* name) {
    const std::size_t size = fact_of<std::vector<double>>(halted, name).size();
    // Every level of a main that calls itself would take from the stacks.
    return calls_itself(program, program.main) ? 0 : std::min(size, kMostShown);
  };
  Code ending;
  for (std::size_t left = shown_of(fact::kStack); left > 0; --left) ending.print();
  for (std::size_t left = shown_of(fact::kMathStack); left > 0; --left) ending.fetch().print();
  for (std::uint32_t variable = 0; variable < program.variables.size(); ++variable)
    ending.load(variable).print();
  for (int left = mix.coins ? kCoinsShown : 0; left > 0; --left)
    ending.push(1).push(0).divide().fetch().print({});
  Body& body = program.functions[program.main].body;
  body.insert(body.end(), ending.body.begin(), ending.body.end());
}

/// Lists the counts of calls at which a run prints.
class PrintWatcher final : public tree::Watcher {
 public:
  void before(const Instruction& instruction, const tree::State& state) override {
    if (std::holds_alternative<Print>(instruction.operation) &&
        (calls.empty() || calls.back() != state.calls))
      calls.push_back(state.calls);
  }

  std::vector<std::uint64_t> calls;
};

/// Fuel that runs out just after or just before one of the program's prints. That shows an engine which
/// charges for a call on the wrong side of it.
std::uint64_t fuel_at_a_print(const Program& program, const Request& request, Random& random) {
  PrintWatcher watcher;
  MemoryConsole console;
  tree::run_watched(program, request, console, watcher);
  const std::uint64_t calls = random.pick(watcher.calls);
  return calls - (calls > 0 && random.one_in(3) ? 1 : 0);
}

/// With just the fuel that it needs, a program shows an engine that charges one call too many.
std::uint64_t fuel_around(std::uint64_t needed, std::uint64_t most, Random& random) {
  return random.percent(64) ? needed : std::min(2 * needed + 150, most);
}

/// Ends main with a loop that prints a dot for each call that is left. Its output so shows an engine that
/// charges too few calls as well, and no other output is lost for that.
void spend_the_rest(Program& program) {
  insert_function(program, 0, {"rest", Code().push('.').print({.as_byte = true}).call({0}).body, {}});
  program.functions[program.main].body.push_back({Call{0}});
  if (std::ranges::count(program.functions, "rest", &Function::name) > 1) name_plainly(program);
}

bool prints_outside_main(const Program& program) {
  return std::any_of(program.functions.begin(), program.functions.begin() + program.main,
                     [](const Function& each) {
                       return std::ranges::any_of(each.body, [](const Instruction& instruction) {
                         return std::holds_alternative<Print>(instruction.operation);
                       });
                     });
}

/// For a sketch whose run halted: adds the code that shows its state, and chooses its fuel.
std::uint64_t end_halting(Sketch& sketch, const Outcome& halted, const Request& request, const Mix& mix,
                          const Brief& brief, Random& random) {
  Program& program = sketch.program;
  const bool has_printed = !halted.output.empty();
  if (has_printed && sketch.long_trips == 0 && prints_outside_main(program) && random.percent(16))
    return fuel_at_a_print(program, request, random);
  const std::uint64_t needed = fact_of<std::uint64_t>(halted, fact::kCalls);
  const std::uint64_t fuel = fuel_around(needed, brief.fuel, random);
  if (!sketch.shows_itself && (!has_printed || !random.one_in(12))) show_state(program, halted, mix);
  if (needed <= 2 || needed + 2 > brief.fuel || !random.percent(13)) return fuel;
  spend_the_rest(program);
  return needed + 2;
}

}  // namespace

std::optional<std::uint64_t> fuel_needed(const Program& program, const Request& request) {
  const Outcome outcome = run_captured(*tree::kind().create({}), program, request);
  if (outcome.status != Status::halted) return std::nullopt;
  return fact_of<std::uint64_t>(outcome, fact::kCalls);
}

std::uint64_t draw_seed(Random& random) {
  if (!random.one_in(20)) return random.next();
  return random.pick<std::uint64_t>(
      {0, 1, UINT64_MAX, std::uint64_t{1} << 63, 1 << 20, std::uint64_t{1} << 40});
}

std::optional<Trial> complete(Sketch sketch, const Mix& mix, const Brief& brief, Random& random) {
  constexpr std::uint64_t kShortFuel = 700;
  constexpr std::uint64_t kCallsATrip = 10;
  Program& program = sketch.program;
  Trial trial{.request = {.seed = draw_seed(random),
                          .fuel = std::min(brief.fuel, kShortFuel + kCallsATrip * sketch.long_trips)}};
  if (brief.on_draft) brief.on_draft({{"", print(program)}, trial.request});
  if (!sketch.meant_to_run.empty() && !random.one_in(8) && !is_lively(sketch, trial.request.seed))
    return std::nullopt;
  if (sketch.long_trips > 0 && !ends_when_cold(sketch, trial.request.seed)) return std::nullopt;
  if (mix.portable) return complete_portably(std::move(sketch), mix, brief);
  const bool may_trap = sketch.is_worth_a_trap || random.one_in(12);
  const bool is_supplied = !may_trap || (sketch.long_trips > 0 && random.one_in(2));
  const Outcome outcome =
      is_supplied ? run_supplied(program, trial.request) : run_sketch(program, trial.request);
  if (outcome.status == Status::halted) {
    trial.request.fuel = end_halting(sketch, outcome, trial.request, mix, brief, random);
  } else if (outcome.status == Status::trapped && may_trap &&
             (sketch.long_trips == 0 || !outcome.output.empty())) {
    if (!sketch.is_worth_a_trap && random.one_in(2))
      trial.request.fuel = std::min<std::uint64_t>(trial.request.fuel, random.below(6));
  } else if (outcome.status == Status::out_of_fuel && sketch.long_trips == 0 && random.one_in(30)) {
    trial.request.fuel =
        std::min<std::uint64_t>(trial.request.fuel, random.below(random.pick({6, 40, 40, 2000})));
  } else {
    return std::nullopt;
  }
  trial.source.text = print(program);
  return trial;
}

}  // namespace burdiff::bur
