#include "fuzz/burlesque/generator.h"

#include <span>

#include "engines/burlesque/syntax/parser.h"
#include "fuzz/burlesque/literals.h"
#include "fuzz/burlesque/rehearsal.h"

namespace burdiff::burlesque {
namespace {

/// Whether the first `count` arguments are on top of the stack.
bool is_ready(const Use& use, std::size_t count, const tree::Row& stack) {
  return count <= stack.size() && count <= use.types.size() &&
         std::equal(use.types.begin(), use.types.begin() + count, stack.end() - count,
                    [](const std::string& type, const tree::Value& value) {
                      return !tree::is_code_type(type) && tree::is_of_type(type, value.type_name());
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
    const int share = random.pick({2, 10, 100});
    for (const Use& use : all_uses()) {
      if (!random.percent(share) && use.name != "J" && use.name != "m[") continue;
      if (rehearsal.avoids_any() && rehearsal.avoids(rules().calls.at(use.signature).rule)) continue;
      // Code is where engines do most.
      uses_.insert(uses_.end(), use.name == "m[" ? 1 + share / 4 : use.takes_code() ? 2 : 1, &use);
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
    if (random_.one_in(12)) return say(machine, any_probe(random_, 0));
    const Use* use = random_.pick(uses_);
    if (depth > 0 || random_.percent(60)) {
      for (int i = 0; i < 8 && !is_ready(*use, 1, machine.stack()); ++i) use = random_.pick(uses_);
    }
    if (!use->samples.empty() && random_.one_in(8)) return say(machine, random_.pick(use->samples));
    std::size_t ready = random_.one_in(2) ? 1 : use->types.size();
    while (ready > 0 && !is_ready(*use, ready, machine.stack())) --ready;
    const std::size_t first = machine.stack().size() - ready;
    for (std::size_t i = ready; i < use->types.size(); ++i) {
      if (tree::is_code_type(use->types[i])) return say_with_code(*use, i, machine, depth);
      if (!say(machine, argument(*use, i, machine.stack(), first))) return false;
    }
    if (!say(machine, use->name)) return false;
    const bool is_endless = !machine.stack().empty() && machine.stack().back().is<tree::Endless>();
    // Half of the time it is left for the next step to work on.
    return !is_endless || (depth == 0 && random_.one_in(2) && write_step(machine, 1)) ||
           say(machine, random_.pick({"3 .+", "-]", "7 !!", "{4 0 1} si", "{5 6} z[", "2 .- 4 .+",
                                      "J 2 .+ j 4 .+ _+", "bx -] 3 .+"}));
  }

  /// The arguments from a piece of code on, and then the name.
  bool say_with_code(const Use& use, std::size_t first, tree::Machine& machine, int depth) {
    std::vector<std::string> parts;
    for (std::size_t i = first; i < use.types.size(); ++i)
      parts.push_back(any_literal(use.types[i], use.name, random_));
    parts.push_back(use.name);
    for (std::size_t i = 0; first + i < use.types.size(); ++i) {
      if (tree::is_code_type(use.types[first + i]) && depth < 3 && !random_.one_in(8))
        parts[i] = code_for(std::span(parts), i, use.types[first + i], machine, depth);
    }
    const bool is_marked = parts.size() == 2 && (use.name == "m[" || use.name == "f[") &&
                           parts[0][0] == '{' && random_.one_in(4);
    if (is_marked && parts[0].size() == 4)
      return say(machine, (use.name == "m[" ? ")" : ":") + parts[0].substr(1, 2));
    return say(machine, is_marked ? use.name[0] + parts[0] : joined(parts));
  }

  static std::string joined(std::span<const std::string> parts) {
    std::string text;
    for (const std::string& part : parts) text += (text.empty() ? "" : " ") + part;
    return text;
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

  /// The first argument is at `first` on the stack.
  std::string argument(const Use& use, std::size_t index, const tree::Row& stack, std::size_t first) {
    const std::string& type = use.types[index];
    if (index > 0 && use.types[0] == type && random_.one_in(3)) {
      if (const auto near = literal_near(stack[first], random_)) return *near;
    }
    if (index > 0 && (use.types[0] == "String" || use.types[0] == "Block") && random_.one_in(2)) {
      if (const auto within = literal_within(stack[first], type, random_)) return *within;
    }
    if ((type == "Double" || type == "Any") && random_.one_in(16)) return "0.0 0.0./";
    if (type == "Char" && random_.one_in(16)) return random_.pick({"'\x01-.", "'\uD7FF+.", "'\f+."});
    if (type == "Any" && random_.one_in(12)) return random_.pick({"(.+)", "(J)", "((1))", "(zq)", "(,)"});
    const std::string literal = any_literal(type, use.name, random_);
    return type == "Any" && random_.one_in(8) ? literal + " sh" : literal;
  }

  /// Code for `parts[index]` that suits the stack on which it is first run. An unknown name in its place
  /// stops the reference just there. Whether it suits its later turns shows when it runs.
  std::string code_for(std::span<const std::string> parts, std::size_t index, std::string_view type,
                       tree::Machine machine, int depth) {
    const std::string before = joined(parts.first(index)) + " {";
    const std::string after = "} " + joined(parts.subspan(index + 1));
    if (!rehearsal_.run_up_to_code(machine, before, after)) return parts[index];
    const std::size_t written = rehearsal_.before.size();
    rehearsal_.before += before;
    std::string outer = std::exchange(rehearsal_.after, after + rehearsal_.after);
    std::string code = write(machine, random_.between(type == "Fold" ? 1 : 0, 3), depth + 1);
    if (type == "Test" && !machine.stack().empty() && !random_.one_in(4)) {
      const std::string near = literal_near(machine.stack().back(), random_).value_or("1");
      code += (code.empty() ? "" : " ") + near + random_.pick({" .<", " .>", " ==", " !=", " cm"});
    }
    rehearsal_.before.resize(written);
    rehearsal_.after = std::move(outer);
    // Some code is made at run time.
    return random_.one_in(12) ? literal_for({code_points(code)}).value_or("\"\"") + " ps" : "{" + code + "}";
  }

  Random& random_;
  Rehearsal& rehearsal_;
  std::vector<const Use*> uses_;
};

/// A step may read otherwise beside its neighbours, as a marker or `#J` does, so the whole is tried again.
std::string write_program(tree::Machine& machine, Rehearsal& rehearsal, Random& random) {
  Writer writer(random, rehearsal);
  for (int attempts = 0; attempts < 8; ++attempts) {
    tree::Machine stepped = machine;
    std::string text = writer.write(stepped, random.pick({1, 3, 6, 12, 20}), 0);
    rehearsal.before.clear();
    tree::Machine whole = machine;
    if (rehearsal.run(whole, text) != Status::halted || !rehearsal.may_print(whole)) continue;
    machine = std::move(whole);
    rehearsal.before = text + " ";
    return text;
  }
  return "";
}

/// Unchecked, and so likely to trap.
std::string any_last_step(Random& random) {
  if (random.one_in(10)) return random.pick({"zq", "{1}{é!}m[", "{1}).+"});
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
  tree::Machine start = machine;
  const bool may_stop = brief.profile == Profile::exact;
  const bool last_step_alone = may_stop && !rehearsal.avoids(rules().display.nothing) && random.one_in(100);
  if (!last_step_alone) trial.source.text = write_program(machine, rehearsal, random);
  if (last_step_alone || (may_stop && random.one_in(8))) {
    const std::string last = any_last_step(random);
    rehearsal.before.clear();
    const Status status = rehearsal.run(start, trial.source.text + " " + last);
    if (status == Status::trapped || (status == Status::halted && rehearsal.may_print(start)))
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
