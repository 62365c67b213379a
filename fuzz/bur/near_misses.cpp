#include "fuzz/bur/near_misses.h"

#include "engines/bur/syntax/parser.h"
#include "fuzz/bur/library.h"
#include "fuzz/bur/mutators/mutators.h"
#include "fuzz/bur/shapes.h"

namespace burdiff::bur {
namespace {

/// The loops, and the functions that they call.
std::vector<std::uint32_t> functions_in_loops(const Program& program) {
  std::vector<bool> is_in_loop(program.functions.size());
  std::vector<std::uint32_t> found;
  for (auto function = static_cast<std::uint32_t>(program.functions.size()); function-- > 0;) {
    if (!is_in_loop[function] && !calls_itself(program, function)) continue;
    found.push_back(function);
    for (const Instruction& instruction : program.functions[function].body) {
      if (const std::uint32_t* callee = callee_in(instruction)) is_in_loop[*callee] = true;
    }
  }
  return found;
}

/// A statement that keeps a loop simple enough to be recognised still.
Body slight_statement(const Program& program, std::uint32_t function, Random& random) {
  const auto variable = [&] { return static_cast<std::uint32_t>(random.below(program.variables.size())); };
  const std::uint32_t first = variable();
  const std::uint32_t second = variable();
  const double number = random.between(-1, 3);
  const auto callee = static_cast<std::uint32_t>(random.below(std::max(function, 1U)));
  switch (random.below(function == 0 ? 7 : 9)) {
    case 0: return {{Load{first}}, {Store{second}}};
    case 1: return {{Push{number}}, {Store{first}}};
    case 2: return {{Load{first}}, {Load{second}}, {Store{first}}, {Store{second}}};
    case 3: return {{Load{first}}};
    case 4: return {{Store{first}}, {Load{second}}, {Load{first}}};
    case 5: return {{Store{first}}};
    case 6: return {{Load{first}}, {Print{.as_byte = random.one_in(3), .line_feed = true}}};
    case 7: return {{Call{callee}}};
    default: return {{Load{first}}, {Call{callee}}, {Store{random.one_in(2) ? first : second}}};
  }
}

/// One of main's numbers becomes one that is not quite a small whole number, which is what guards must
/// notice.
void spoil_an_input(Program& program, Random& random) {
  std::vector<double*> inputs;
  for (Instruction& instruction : program.functions[program.main].body) {
    if (auto* push = std::get_if<Push>(&instruction.operation)) inputs.push_back(&push->value);
  }
  if (inputs.empty() || random.one_in(3)) {
    // The program may count on a variable's first value, which is 0.
    const Body start{{Push{random.pick({-0.0, -0.0, -1.0, -1.0, 1.0, 2.0, 0.5})}},
                     {Store{static_cast<std::uint32_t>(random.below(program.variables.size()))}}};
    Body& main = program.functions[program.main].body;
    return void(main.insert(main.begin(), start.begin(), start.end()));
  }
  double& input = *random.pick(inputs);
  const double edge = 0x1p53 - random.between(0, 8);
  input = random.pick({-0.0, -0.0, -1.0, -input, input + 0.5, input - 0.1, edge, edge, -edge});
}

}  // namespace

Sketch sketch_spelt_loop(Random& random) {
  static const Loops family = loops();
  for (;;) {
    Picks picks;
    for (const Choice& choice : family.choices)
      picks.push_back(random.one_in(3) ? random.below(choice.options.size()) : 0);
    if (const std::optional<Shape> shape = family.shape(picks))
      return {parse({"", shape->write(10 * random.pick({1, 1, 2, 3, 7}), Profile::exact).text})};
  }
}

Sketch sketch_algorithm(Random& random) {
  const std::int64_t largest = random.pick({8, 12, 24, 40});
  return {parse({"", random_algorithm(random, largest).text}), static_cast<std::uint64_t>(8 * largest)};
}

void make_near_miss(Program& program, Random& random) {
  const std::vector<std::uint32_t> functions = functions_in_loops(program);
  if (functions.empty() || program.variables.empty()) return;
  const std::size_t kind = random.weighted(std::array{5, 2, 2, 4});
  if (kind == 3) return spoil_an_input(program, random);
  if (kind == 1) return mutators::change_token(program, random);
  if (kind == 2) return mutators::change_number(program, random);
  const std::uint32_t function = random.pick(functions);
  const Body statement = slight_statement(program, function, random);
  Body& body = program.functions[function].body;
  body.insert(body.begin() + static_cast<std::ptrdiff_t>(random.below(body.size() + 1)), statement.begin(),
              statement.end());
}

void dilate(Program& program, Random& random) {
  const int power = 1 << random.between(3, 7);
  const int count = power + random.between(-3, 1);
  if (random.one_in(2) || program.variables.empty()) {
    // A stretch that leaves the stacks as they were can be repeated: a plain call usually is one.
    Body& body = program.functions[random.below(program.functions.size())].body;
    const auto call = std::ranges::find_if(
        body, [](const Instruction& each) { return std::holds_alternative<Call>(each.operation); });
    if (call != body.end()) body.insert(call, count, Instruction(*call));
    return;
  }
  // A function that is never called mentions one variable, and then so many new ones, before any other is
  // used.
  Body filler{{Load{static_cast<std::uint32_t>(random.below(program.variables.size()))}}};
  for (int left = count; left > 0; --left) {
    filler.push_back({Load{static_cast<std::uint32_t>(program.variables.size())}});
    program.variables.emplace_back();
  }
  insert_function(program, 0, {"", std::move(filler), {}});
  name_plainly(program);
}

}  // namespace burdiff::bur
