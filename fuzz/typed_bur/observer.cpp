#include "fuzz/typed_bur/observer.h"

#include "engines/typed_bur/tree/engine.h"
#include "engines/typed_bur/tree/machine.h"
#include "fuzz/typed_bur/spelling.h"

namespace burdiff::typed_bur {
namespace {

bool is_recursive(const Function& function) {
  return function.takes_fuel && function.address == 0 && !function.origin.in_library;
}
/// An instance's name without its types.
std::string_view word_of(const Function& function) {
  return std::string_view(function.name).substr(0, function.name.find(' '));
}
bool is_wide(char letter) { return letter == 's' || letter == 'S'; }
bool has_sign(char letter) { return letter == 'B' || letter == 'S'; }

/// The value whose last byte lies `depth` bytes below the top. `wild` code may leave too few.
unsigned peek(const tree::Stack& stack, std::size_t depth, bool wide) {
  if (stack.size < depth + (wide ? 2 : 1)) return 0;
  const std::size_t last = stack.size - depth - 1;
  return stack.bytes[last] + (wide ? stack.bytes[last - 1] * 256U : 0);
}

class Observer {
 public:
  Observer(const Program& program, Sightings& seen) : program_(program), seen_(seen) {
    for (const Function& function : program.functions) {
      const auto found = rules_.words.find(word_of(function));
      words_.push_back(function.origin.in_library && found != rules_.words.end() ? &found->second : nullptr);
    }
    for (const Function& function : program.functions) {
      if (!function.origin.in_library) read(function.body, function, true);
    }
    for (const Remark& remark : program.remarks) seen.mark(rules_.remarks.at(remark.kind), remark.position);
  }

  void step(const Node& node, const tree::Machine& machine) {
    const tree::Stack& stack = node.on_return_stack ? machine.returns : machine.working;
    if (node.position.line != 0) place_ = node.position;
    step_anywhere(node, stack);
    if (node.position.line == 0) return;
    if (const auto* call = std::get_if<Call>(&node.form)) {
      step_into(call->function, machine, node.position);
    } else if (const auto* opcode = std::get_if<Instruction>(&node.form)) {
      seen_.mark_if(opcode->operation == Operation::div && peek(stack, 0, opcode->wide) == 0, rules_.by_zero,
                    node.position);
    } else if (const auto* index = std::get_if<Index>(&node.form)) {
      seen_.mark_if(peek(stack, index->index_on_top ? 0 : 2, index->wide_index) * index->stride > 127,
                    rules_.data.far, node.position);
    }
  }

 private:
  /// What counts inside the library too, at the place of the call, since one piece of an engine serves both.
  void step_anywhere(const Node& node, const tree::Stack& stack) {
    if (const auto* choice = std::get_if<Choice>(&node.form)) {
      const bool is_when = !choice->arms.empty() && choice->arms[0].test.empty();
      seen_.mark_if(is_when && peek(stack, 0, false) > 1, rules_.control.not_one, place_);
    } else if (const auto* opcode = std::get_if<Instruction>(&node.form)) {
      const unsigned count = opcode->operation == Operation::sft ? peek(stack, 0, false) : 0;
      seen_.mark_if(count % 16 != 0 && count / 16 != 0, rules_.both_ways, place_);
    } else if (const auto* address = std::get_if<Address>(&node.form)) {
      const Datum& datum = program_.data[address->datum];
      if (datum.size == 0 && datum.name == "here") seen_.mark(rules_.tokens.at("here"), place_);
    }
  }

  /// `is_last` says whether the function ends when the body does.
  void read(const Body& body, const Function& owner, bool is_last) {
    for (std::size_t i = 0; i < body.size(); ++i) {
      const Node& node = body[i];
      const bool ends = i + 1 == body.size() ? is_last : std::holds_alternative<Return>(body[i + 1].form);
      if (const auto* call = std::get_if<Call>(&node.form)) {
        read_call(call->function, owner, ends, node.position);
      } else if (const auto* loop = std::get_if<Loop>(&node.form)) {
        for (const Body* inner : {&loop->test, &loop->body}) read(*inner, owner, false);
      } else if (const auto* choice = std::get_if<Choice>(&node.form)) {
        for (const Arm& arm : choice->arms) {
          read(arm.test, owner, false);
          read(arm.body, owner, ends);
        }
        read(choice->otherwise, owner, ends);
      } else {
        seen_.mark_if(owner.inlined && node.position.line != 0 && std::holds_alternative<Return>(node.form),
                      rules_.control.inlined_return, node.position);
        read_leaf(node);
      }
    }
  }

  void read_leaf(const Node& node) {
    if (const auto* index = std::get_if<Index>(&node.form)) {
      seen_.mark(index->wide_index ? rules_.data.wide_index : rules_.data.index, node.position);
      seen_.mark_if(!index->index_on_top, rules_.data.pointer_on_top, node.position);
    }
    seen_.mark_if(std::holds_alternative<Widen>(node.form), rules_.data.widen, node.position);
    if (std::holds_alternative<Part>(node.form))
      seen_.mark(seen_.fields.contains({node.position.line, node.position.column}) ? rules_.data.stack_field
                                                                                   : rules_.data.narrow,
                 node.position);
  }

  void read_call(std::size_t number, const Function& owner, bool ends, Position where) {
    const Function& callee = program_.functions[number];
    if (is_recursive(callee) && is_recursive(owner)) {
      seen_.mark(&callee == &owner ? rules_.declared.recursion : rules_.declared.mutual, where);
      seen_.mark_if(!ends, rules_.declared.not_last, where);
    }
    const auto is_sibling = [&](const Function& other) {
      return &other != &callee && !other.origin.in_library && other.address == 0 &&
             word_of(other) == word_of(callee);
    };
    if (!callee.origin.in_library && word_of(callee) != callee.name)
      seen_.mark_if(std::ranges::any_of(program_.functions, is_sibling), rules_.declared.instances, where);
    const WordRules* word = words_[number];
    const Origin& origin = callee.origin;
    if (word == nullptr) return;
    for (const WordRules::Overload& overload : word->overloads)
      seen_.mark_if(overload.holds(origin.argument_types), overload.rule, where);
    if (word->variants.empty() || origin.takes.empty()) return;
    const char letter = word->sized == WordRules::Sized::by_first  ? origin.takes.front()
                        : word->sized == WordRules::Sized::by_last ? origin.takes.back()
                                                                   : origin.leaves.back();
    const bool is_signed = std::ranges::all_of(origin.takes, has_sign) && word->variants.contains('S');
    const auto found = word->variants.find((is_signed ? "BS" : "bs")[is_wide(letter) ? 1 : 0]);
    if (found == word->variants.end()) return;
    for (const RuleId rule : found->second) seen_.mark(rule, where);
  }

  void step_into(std::size_t number, const tree::Machine& machine, Position where) {
    const Function& callee = program_.functions[number];
    if (is_recursive(callee)) {
      ++recursive_calls_;
      for (const auto& [bound, rule] : rules_.recursive_calls.steps)
        seen_.mark_if(recursive_calls_ > bound, rule, where);
    }
    const std::string& takes = callee.origin.takes;
    if (words_[number] == nullptr || words_[number]->edges.empty() || takes.empty()) return;
    const tree::Stack& stack = callee.origin.flipped ? machine.returns : machine.working;
    const bool b_is_wide = is_wide(takes.back());
    const Operands operands{.a = peek(stack,
                                      takes.size() == 1 ? 0
                                      : b_is_wide       ? 2
                                                        : 1,
                                      is_wide(takes.front())),
                            .b = peek(stack, 0, b_is_wide),
                            .sign = is_wide(takes.front()) ? 0x8000U : 0x80U,
                            .a_is_signed = has_sign(takes.front()),
                            .b_is_signed = has_sign(takes.back())};
    for (const WordRules::Edge& edge : words_[number]->edges)
      seen_.mark_if(edge.holds(operands), edge.rule, where);
  }

  const Rules& rules_ = rules();
  const Program& program_;
  Sightings& seen_;
  /// For each function, if it is a word of the library.
  std::vector<const WordRules*> words_;
  std::uint64_t recursive_calls_ = 0;
  /// Of the last node that was not the library's.
  Position place_;
};

/// Whether the outcome changes when quotes and data move. The old data stays too, since a variable's first
/// value may point to a string. What moves gets other neighbours, so that a read past its end shows.
bool depends_on_addresses(const Program& program, const Trial& trial, const Outcome& outcome,
                          Profile profile) {
  Program moved = program;
  bool has_addresses = false;
  for (Function& function : moved.functions) {
    if (function.address == 0) continue;
    function.address += 0x1235;
    has_addresses = true;
  }
  const std::size_t end =
      program.data.empty() ? program.code_end : program.data.back().address + program.data.back().size;
  const std::size_t distance = (end - program.code_end + 0x100) | 0x35;
  const std::vector<std::uint8_t> gap(15, 0xA5);
  for (std::size_t i = 0;
       i < program.data.size() && end + distance + gap.size() * program.data.size() < 0xFF00; ++i) {
    const auto address = static_cast<std::uint16_t>(program.data[i].address + distance + gap.size() * i);
    moved.data[i].address = address;
    moved.data.push_back(program.data[i]);
    // Memory from `here` on is free, and zero.
    if (program.data[i].name != "here" || program.data[i].size > 0)
      moved.data.push_back(
          {"gap", static_cast<std::uint16_t>(address + program.data[i].size), gap.size(), gap});
    has_addresses = true;
  }
  if (!has_addresses) return false;
  const Outcome other = run_captured(*tree::kind().create({}), moved, trial.request, trial.input);
  if (other.status != outcome.status || other.output != outcome.output) return true;
  return profile == Profile::exact &&
         !std::ranges::equal(other.state, outcome.state, {}, &Fact::value, &Fact::value);
}

}  // namespace

Outcome watch(const Program& program, const Source& source, const Trial& trial, Sightings& seen) {
  mark_spelling(source, trial.input, seen);
  Observer observer(program, seen);
  const auto engine =
      tree::watched_by([&](const Node& node, const tree::Machine& machine) { observer.step(node, machine); });
  Outcome outcome = run_captured(*engine, program, trial.request, trial.input);
  seen.mark_if(outcome.status == Status::out_of_fuel, rules().out_of_fuel, {});
  seen.mark_if(outcome.status == Status::halted && trial.request.fuel > 0 &&
                   std::get<std::uint64_t>(outcome.state.back().value) == trial.request.fuel,
               rules().just_enough, {});
  return outcome;
}

Observation observe(const burdiff::Program& program, const Trial& trial, Profile profile) {
  const auto& checked = static_cast<const Program&>(program);
  Sightings seen;
  Outcome outcome = watch(checked, *program.source, trial, seen);
  const bool ends_well = profile == Profile::portable
                             ? outcome.status == Status::halted && !seen.used.intersects(rules().unportable)
                             : outcome.status != Status::limit;
  const bool admissible =
      ends_well && !checked.has_first_typing && !depends_on_addresses(checked, trial, outcome, profile);
  return {std::move(outcome), std::move(seen.used), admissible};
}

}  // namespace burdiff::typed_bur
