#include "fuzz/burlesque/generator.h"

#include <map>
#include <sstream>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/tree/engine.h"
#include "engines/burlesque/tree/machine.h"
#include "fuzz/burlesque/literals.h"

namespace burdiff::burlesque {
namespace {

struct Use {
  std::string name;
  std::vector<std::string> types;

  [[nodiscard]] bool takes_code() const {
    return name == "m[" || (types.size() == 2 && (name[0] == 'w' || name[0] == 'W'));
  }
};

std::vector<Use> read_uses() {
  // The table gives no types for a built-in that has a definition.
  const std::map<std::string, std::vector<std::string>> special{
      {"!=", {"Any", "Any"}}, {"R_", {"Double"}}, {"Su", {"Block"}}, {"uN", {"Block"}}};
  std::vector<Use> uses{{"R_", {"Block"}}, {"Su", {"String"}}};
  for (const std::string& line : tree::reference()) {
    std::istringstream words(line);
    Use use;
    words >> use.name;
    for (std::string type; words >> type;) use.types.push_back(type);
    if (use.types[0] == "=")
      use.types =
          special.contains(use.name) ? special.at(use.name) : std::vector<std::string>{"String", "Block"};
    // Maps are where engines do most.
    uses.insert(uses.end(), use.name == "m[" ? 8 : 1, use);
  }
  return uses;
}

const std::vector<Use>& all_uses() {
  static const std::vector<Use> uses = read_uses();
  return uses;
}

/// Whether the first `count` arguments are on top of the stack.
bool is_ready(const Use& use, std::size_t count, const std::vector<tree::Value>& stack) {
  return count <= stack.size() &&
         std::equal(use.types.begin(), use.types.begin() + count, stack.end() - count,
                    [](const std::string& type, const tree::Value& value) {
                      return type == "Any" || type == value.type_name();
                    });
}

bool try_running(tree::Machine& machine, const std::string& text) {
  try {
    machine.run_text(code_points(text));
    return true;
  } catch (const tree::Stop&) {
    return false;
  }
}

class Writer {
 public:
  explicit Writer(Random& random) : random_(random) {
    const int share = random.pick({10, 30, 100});
    for (const Use& use : all_uses()) {
      if (random.percent(share) || use.name == "J") uses_.push_back(&use);
    }
  }

  std::string write(tree::Machine& machine, int steps, int depth) {
    std::string text;
    for (int attempts = steps * 4; steps > 0 && attempts > 0; --attempts) {
      tree::Machine trial = machine;
      const std::string step = write_step(trial, depth);
      if (step.empty()) continue;
      machine = std::move(trial);
      text += (text.empty() ? "" : " ") + step;
      --steps;
    }
    return text;
  }

 private:
  /// Empty if what it tried did not work.
  std::string write_step(tree::Machine& machine, int depth) {
    const Use* use = random_.pick(uses_);
    if (depth > 0 || random_.percent(60)) {
      for (int i = 0; i < 8 && !is_ready(*use, 1, machine.stack()); ++i) use = random_.pick(uses_);
    }
    std::size_t ready = use->types.size();
    if (use->takes_code() || random_.one_in(2)) ready = 1;
    while (ready > 0 && !is_ready(*use, ready, machine.stack())) --ready;
    std::string text;
    for (std::size_t i = ready; i < use->types.size(); ++i) {
      const std::string operand =
          i == 1 && use->takes_code() ? code_for(*use, machine, depth) : argument(*use, i, machine);
      if (!try_running(machine, operand)) return "";
      text += operand + " ";
    }
    return try_running(machine, use->name) ? text + use->name : "";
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
    if (depth > 2 || !try_running(machine, split)) return "{}";
    std::vector<tree::Value> elements = tree::elements_of(machine.pop());
    while (!machine.stack().empty()) machine.pop();
    if (!elements.empty()) machine.push(std::move(elements[0]));
    const std::string code = write(machine, random_.between(0, 3), depth + 1);
    // Some code is made at run time.
    return random_.one_in(8) ? literal_for({code_points(code)}).value_or("\"\"") + " ps" : "{" + code + "}";
  }

  Random& random_;
  std::vector<const Use*> uses_;
};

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
  const std::uint64_t fuel = brief.fuel;
  constexpr std::uint64_t kMostMemory = 64 << 10;
  Trial trial{.request = {.fuel = fuel, .with_input = random.one_in(8)}};
  tree::Machine machine({.fuel = fuel, .limits = {.memory_bytes = kMostMemory}});
  if (trial.request.with_input) {
    trial.input = random.pick(
        {"", "1 2\n3 4\n", "ab cd\r\nef", "[1,2]", "-12\n", "caf\xC3\xA9 \xFF\xE2\x82", "\xEF\xBB\xBFx\n\n"});
    machine.push({code_points(trial.input)});
  }
  trial.source.text = Writer(random).write(machine, random.pick({1, 3, 6, 12, 20}), 0);
  if (random.one_in(8)) {
    // Unchecked, and so likely to trap. It may also be too large, and then it is left out.
    const std::string last =
        random.one_in(10) ? random.pick({"zz", "{1}{é!}m[", "{1}).+"}) : any_call(random);
    try {
      machine.run_text(code_points(last));
      trial.source.text += " " + last;
    } catch (const tree::Stop& stop) {
      if (stop.status == Status::trapped) trial.source.text += " " + last;
    }
  } else if (machine.fuel_used() > 0 && random.one_in(6)) {
    trial.request.fuel = machine.fuel_used() - random.below(2);
  }
  trial.source.text += "\n";
  return trial;
}

}  // namespace burdiff::burlesque
