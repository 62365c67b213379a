#include "fuzz/burlesque/generator.h"

#include "engines/burlesque/syntax/parser.h"
#include "fuzz/burlesque/literals.h"
#include "fuzz/burlesque/rehearsal.h"

namespace burdiff::burlesque {
namespace {

/// Whether the first `count` arguments are on top of the stack.
bool is_ready(const Use& use, std::size_t count, const std::vector<tree::Value>& stack) {
  return count <= stack.size() &&
         std::equal(use.types.begin(), use.types.begin() + count, stack.end() - count,
                    [](const std::string& type, const tree::Value& value) {
                      return type == "Any" || type == value.type_name();
                    });
}

/// The text of a probe, which brings an edge that literals seldom hit into the midst of other code.
const std::string& any_probe(Random& random, RuleId first) {
  const RuleTable& table = rules().table;
  for (;;) {
    const Rule& rule = table[first + random.below(table.size() - first)];
    if (!rule.rejects) return rule.probes[random.below(rule.probes.size())].text;
  }
}

class Writer {
 public:
  Writer(Random& random, Rehearsal& rehearsal) : random_(random), rehearsal_(rehearsal) {
    const int share = random.pick({10, 30, 100});
    for (const Use& use : all_uses()) {
      const bool avoided = rehearsal.avoids_any() && rehearsal.avoids(rules().calls.at(use.signature).rule);
      // Maps are where engines do most.
      for (int copies = use.name == "m[" ? 8 : 1; copies > 0 && !avoided; --copies) {
        if (random.percent(share) || use.name == "J") uses_.push_back(&use);
      }
    }
    if (uses_.empty()) uses_.push_back(all_uses().data());
  }

  std::string write(tree::Machine& machine, int steps, int depth) {
    const std::size_t start = rehearsal_.before.size();
    for (int attempts = steps * 4 + (rehearsal_.avoids_any() && depth == 0 ? 24 : 0);
         steps > 0 && attempts > 0; --attempts) {
      const std::size_t written = rehearsal_.before.size();
      tree::Machine trial = machine;
      if (write_step(trial, depth) && (depth > 0 || make_printable(trial))) {
        machine = std::move(trial);
        --steps;
      } else {
        rehearsal_.before.resize(written);
      }
    }
    std::string text = rehearsal_.before.substr(start);
    if (!text.empty()) text.pop_back();
    return text;
  }

 private:
  /// False if the code does not work, and then the machine is spoilt.
  bool say(tree::Machine& machine, const std::string& code) {
    if (rehearsal_.run(machine, code) != Status::halted) return false;
    rehearsal_.before.append(code).push_back(' ');
    return true;
  }

  bool write_step(tree::Machine& machine, int depth) {
    if (random_.one_in(16)) return say(machine, any_probe(random_, 0));
    const Use* use = random_.pick(uses_);
    if (depth > 0 || random_.percent(60)) {
      for (int i = 0; i < 8 && !is_ready(*use, 1, machine.stack()); ++i) use = random_.pick(uses_);
    }
    std::size_t ready = use->types.size();
    if (use->takes_code() || random_.one_in(2)) ready = 1;
    while (ready > 0 && !is_ready(*use, ready, machine.stack())) --ready;
    for (std::size_t i = ready; i < use->types.size(); ++i) {
      const std::string operand =
          i == 1 && use->takes_code() ? code_for(*use, machine, depth) : argument(*use, i, machine);
      if (!say(machine, operand)) return false;
    }
    return say(machine, use->name);
  }

  /// A value cannot be reached once others lie on it, so each step must leave what may be printed.
  bool make_printable(tree::Machine& machine) {
    if (rehearsal_.may_print(machine)) return true;
    // Those that lose least come first.
    for (const char* code : {"sh", "Sh", "Sh sh", "pd", "av", "**", "++", "\\[", "_+", "ln", ">] **", "=="}) {
      const std::size_t written = rehearsal_.before.size();
      tree::Machine trial = machine;
      if (say(trial, code) && rehearsal_.may_print(trial)) {
        machine = std::move(trial);
        return true;
      }
      rehearsal_.before.resize(written);
    }
    return false;
  }

  std::string argument(const Use& use, std::size_t index, const tree::Machine& machine) {
    const std::string& type = use.types[index];
    if (index == 1 && use.types[0] == type && random_.one_in(3)) {
      if (const auto near = literal_near(machine.stack().back(), random_)) return *near;
    }
    if ((type == "Double" || type == "Any") && random_.one_in(16)) return "0.0 0.0./";
    if (type == "Char" && random_.one_in(16)) return random_.pick({"'\x01-.", "'\uD7FF+.", "'\f+."});
    if (type == "Any" && random_.one_in(12)) return random_.pick({"(.+)", "(J)", "((1))", "(zz)"});
    const std::string literal = any_literal(type, use.name, random_);
    return type == "Any" && random_.one_in(8) ? literal + " sh" : literal;
  }

  /// Code that suits the first element. Whether it suits the others shows when it runs.
  std::string code_for(const Use& use, tree::Machine machine, int depth) {
    const char* split = use.name == "m["                   ? ""
                        : use.name == "wL"                 ? "ln ps"
                        : std::tolower(use.name[1]) == 'l' ? "ln"
                                                           : "WD";
    if (depth > 2 || rehearsal_.run(machine, split) != Status::halted) return "{}";
    std::vector<tree::Value> elements = tree::elements_of(machine.pop());
    while (!machine.stack().empty()) machine.pop();
    if (!elements.empty()) machine.push(std::move(elements[0]));
    const std::size_t written = rehearsal_.before.size();
    rehearsal_.before += '{';
    std::string after = std::exchange(rehearsal_.after, "} " + use.name + rehearsal_.after);
    const std::string code = write(machine, random_.between(0, 3), depth + 1);
    rehearsal_.before.resize(written);
    rehearsal_.after = std::move(after);
    // Some code is made at run time.
    return random_.one_in(8) ? literal_for({code_points(code)}).value_or("\"\"") + " ps" : "{" + code + "}";
  }

  Random& random_;
  Rehearsal& rehearsal_;
  std::vector<const Use*> uses_;
};

/// Unchecked, and so likely to trap.
std::string any_last_step(Random& random) {
  if (random.one_in(10)) return random.pick({"zz", "{1}{é!}m[", "{1}).+"});
  return random.one_in(4) ? any_probe(random, rules().unknown_built_in) : any_call(random);
}

void give_input(Trial& trial, tree::Machine& machine, const Rehearsal& rehearsal, Random& random) {
  const std::string input = random.pick(
      {"", "1 2\n3 4\n", "ab cd\r\nef", "[1,2]", "-12\n", "caf\xC3\xA9 \xFF\xE2\x82", "\xEF\xBB\xBFx\n\n"});
  machine.push({code_points(input)});
  trial.request.with_input = rehearsal.may_read(input) && rehearsal.may_print(machine);
  if (trial.request.with_input) {
    trial.input = input;
  } else {
    machine.pop();
  }
}

}  // namespace

std::string any_call(Random& random) {
  const Use& use = all_uses()[random.below(all_uses().size())];
  std::string text;
  for (std::size_t i = random.below(use.types.size() + 1); i < use.types.size(); ++i) {
    text += any_literal(random.one_in(6) ? "Any" : use.types[i], use.name, random) + " ";
  }
  return text + use.name;
}

Trial generate(Random& random, const Brief& brief) {
  Trial trial{.request = {.fuel = brief.fuel}};
  Rehearsal rehearsal(brief, trial);
  tree::Machine machine = rehearsal.machine();
  if (random.one_in(8)) give_input(trial, machine, rehearsal, random);
  Writer writer(random, rehearsal);
  const bool may_stop = brief.profile == Profile::exact;
  const bool last_step_alone = may_stop && !rehearsal.avoids(rules().display.nothing) && random.one_in(100);
  if (!last_step_alone) trial.source.text = writer.write(machine, random.pick({1, 3, 6, 12, 20}), 0);
  if (last_step_alone || (may_stop && random.one_in(8))) {
    const std::string last = any_last_step(random);
    const Status status = rehearsal.run(machine, last);
    if (status == Status::trapped || (status == Status::halted && rehearsal.may_print(machine)))
      trial.source.text += " " + last;
  } else if (may_stop && machine.fuel_used() > 0 && random.one_in(6)) {
    const auto& fuel = rules().fuel;
    const bool runs_out = random.one_in(2);
    if (runs_out ? !rehearsal.avoids(fuel.in_map) && !rehearsal.avoids(fuel.in_each)
                 : !rehearsal.avoids(fuel.just_enough))
      trial.request.fuel = machine.fuel_used() - (runs_out ? 1 : 0);
  }
  trial.source.text += "\n";
  return trial;
}

}  // namespace burdiff::burlesque
