#include "fuzz/bur/setting.h"

#include "engines/bur/syntax/parser.h"
#include "fuzz/bur/repeater.h"
#include "fuzz/bur/rewrites/patch.h"
#include "fuzz/bur/rules/rules.h"
#include "fuzz/bur/values.h"

namespace burdiff::bur {
namespace {

/// For each rule whose probes are short and are about what a run does, those whose main can become a callee.
const std::vector<std::vector<Program>>& movable_probes() {
  constexpr std::size_t kLongest = 200;
  static const std::vector<std::vector<Program>> all = [] {
    std::vector<std::vector<Program>> by_rule;
    const RuleTable& table = rules().table;
    const RuleSet of_text = table.matching("text");
    for (RuleId rule = 0; rule < table.size(); ++rule) {
      if (table[rule].rejects || of_text.contains(rule)) continue;
      std::vector<Program> programs;
      for (const Probe& probe : table[rule].probes) {
        if (probe.spare || probe.text.size() > kLongest) continue;
        Program program = parse({"probe", probe.text});
        if (program.main + 1 == program.functions.size() && !calls_itself(program, program.main))
          programs.push_back(std::move(program));
      }
      if (!programs.empty()) by_rule.push_back(std::move(programs));
    }
    return by_rule;
  }();
  return all;
}

/// Wraps main's body in more and more code. `body_` is what main would be so far.
class Surroundings {
 public:
  Surroundings(Program program, Random& random)
      : program_(std::move(program)), body_(std::move(program_.functions.back().body)), random_(random) {
    program_.functions.pop_back();
  }

  /// Moves all but the first few instructions into a callee, which then gets its operands on the stack.
  void call_the_rest() {
    const auto operands = std::ranges::find_if_not(body_, is_operand) - body_.begin();
    const auto cut =
        body_.begin() + (random_.percent(70) ? operands : random_.between(0, static_cast<int>(body_.size())));
    const std::uint32_t callee = define({cut, body_.end()});
    body_.erase(cut, body_.end());
    body_.push_back({Call{callee}});
  }

  void call(bool is_conditional) {
    const std::uint32_t callee = define(std::move(body_));
    body_ = {{Call{callee}}};
    if (!is_conditional) return;
    const Comparison comparison = any_comparison(random_);
    const double top = comparison == Comparison::greater ? 2 : comparison == Comparison::less ? 0 : 1;
    body_ = {{Push{1}}, {Push{top}}, {CallIf{comparison, callee}}};
  }

  void repeat(int trips) {
    const Repeater repeater{new_variable()};
    body_ = repeater.call(define_loop(repeater), trips);
  }

  /// Runs the code many times on other numbers first, as a compiler that speculates would not expect.
  void warm_up(int trips) {
    Code usual;
    Code own;
    for (Instruction& instruction : body_) {
      const auto* push = std::get_if<Push>(&instruction.operation);
      if (push == nullptr) continue;
      const std::uint32_t input = new_variable();
      usual.push(random_.pick({66, 66, 33, 2})).store(input);
      own.push(push->value).store(input);
      instruction.operation = Load{input};
    }
    const Repeater repeater{new_variable()};
    const std::uint32_t loop = define_loop(repeater);
    for (const Body& part : {usual.body, repeater.call(loop, trips), own.body, repeater.call(loop, 1)})
      body_.insert(body_.end(), part.begin(), part.end());
  }

  Program finish() && {
    program_.main = define(std::move(body_));
    program_.functions.back().name = ",";
    name_plainly(program_);
    return std::move(program_);
  }

 private:
  std::uint32_t define(Body body) {
    program_.functions.push_back({"", std::move(body)});
    return static_cast<std::uint32_t>(program_.functions.size() - 1);
  }

  std::uint32_t new_variable() {
    program_.variables.emplace_back();
    return static_cast<std::uint32_t>(program_.variables.size() - 1);
  }

  /// Makes the code so far the trip of a loop.
  std::uint32_t define_loop(const Repeater& repeater) {
    Body trip = std::exchange(body_, {});
    const Body control = repeater.control(static_cast<std::uint32_t>(program_.functions.size()));
    trip.insert(random_.one_in(4) ? trip.begin() : trip.end(), control.begin(), control.end());
    return define(std::move(trip));
  }

  Program program_;
  Body body_;
  Random& random_;
};

Program with_hidden_literals(const Program& program, Random& random) {
  rewrites::Patch patch(program);
  const int percent = random.pick({50, 100});
  patch.each_instruction([&](std::uint32_t function, std::size_t index, const Instruction& instruction) {
    if (std::holds_alternative<Push>(instruction.operation) && random.percent(percent))
      patch.hide_literal(function, index);
  });
  return patch.is_empty() ? program : patch.apply();
}

}  // namespace

Sketch sketch_probe_in_setting(Random& random) {
  const std::vector<Program>& probes = movable_probes()[random.below(movable_probes().size())];
  Surroundings surroundings(probes[random.below(probes.size())], random);
  const int hot_trips = random.one_in(8) ? draw_hot_trips(random) : 0;
  if (random.percent(40)) surroundings.call_the_rest();
  const bool is_warmed = hot_trips > 0 && !random.one_in(3);
  if (is_warmed) surroundings.warm_up(hot_trips);
  for (int left = random.pick({0, 0, 1, 1, 2, 3, 4}); left > 0; --left) surroundings.call(random.one_in(2));
  if (hot_trips > 0 ? !is_warmed : random.one_in(2))
    surroundings.repeat(hot_trips > 0 ? hot_trips : random.between(1, 9));
  Program program = std::move(surroundings).finish();
  return {.program = random.one_in(2) ? with_hidden_literals(program, random) : std::move(program),
          .long_trips = static_cast<std::uint64_t>(hot_trips),
          .is_worth_a_trap = true};
}

}  // namespace burdiff::bur
