#include "fuzz/hurgusburgus/observer.h"

#include <algorithm>

#include "engines/hurgusburgus/syntax/parser.h"
#include "engines/hurgusburgus/tree/engine.h"
#include "fuzz/hurgusburgus/phrases.h"

namespace burdiff::hurgusburgus {
namespace {

bool has_program_within(const tree::Value& value) {
  bool found = false;
  tree::for_each_within(value, [&](const tree::Value& part) {
    found = found || (tree::as_deque(part) != nullptr && tree::as_deque(part)->runner != nullptr);
  });
  return found;
}

void mark_canonical(const Code& code, RuleSet& used) {
  const auto& rule = rules().canonical;
  const auto is_long = [](std::uint8_t byte) { return byte >= 100; };
  used.insert(rule.any);
  for (const Instruction& each : code) {
    if (each.symbol == '[') used.insert(rule.list);
    if ((each.symbol == '(' && is_long(each.byte)) || std::ranges::any_of(each.bytes, is_long))
      used.insert(rule.three_digits);
    if (!each.code) continue;
    used.insert(rule.code);
    mark_canonical(*each.code, used);
  }
}

/// The final state spells the code that the hurgusdeque holds.
void mark_state(std::string_view state, RuleSet& used) {
  int depth = 0;
  for (std::size_t i = 0, start = 0; i < state.size(); ++i) {
    if (state[i] == '{' && depth++ == 0) start = i + 1;
    if (state[i] != '}' || --depth > 0) continue;
    if (const auto code = parse_at_run_time(state.substr(start, i - start))) mark_canonical(*code, used);
  }
}

class Forecast {
 public:
  Forecast(const tree::Runner& runner, RuleSet& used)
      : runner_(runner), values_(runner.deque->values), used_(used) {}

  void of(const Instruction& instruction, std::string_view unread) {
    used_.insert(rules_.instructions.at(instruction.symbol));
    switch (instruction.symbol) {
      case '(': mark(instruction.byte > 127, rules_.high_byte); return grow();
      case '{': mark(instruction.code->empty(), rules_.empty_code); return grow();
      case '[':
        mark(instruction.bytes.empty(), rules_.empty_list);
        rules_.length.mark(used_, instruction.bytes.size());
        return grow();
      case 'i':
        mark(unread.empty(), rules_.input_end);
        mark(!unread.empty() && (unread[0] & 0x80) != 0, rules_.input_high);
        return grow();
      case 'n': mark_canonical(*runner_.code, used_); return grow();
      case 'p': return grow();
      case 'R':
      case 'L':
        if (values_.empty()) return used_.insert(rules_.rotate_empty);
        return mark(has_program_within(instruction.symbol == 'R' ? values_.front() : values_.back()),
                    rules_.moved);
      default: break;
    }
    if (values_.empty()) return;
    if (const auto* byte = std::get_if<std::uint8_t>(&values_.front())) with_byte(instruction.symbol, *byte);
    with_value(instruction.symbol, values_.front());
  }

 private:
  void mark(bool holds, RuleId rule) {
    if (holds) used_.insert(rule);
  }

  void grow() { rules_.length.mark(used_, values_.size() + 1); }

  void with_byte(char symbol, std::uint8_t byte) {
    if (symbol == 'o') {
      mark(byte > 127, rules_.print_high);
      mark(byte % 128 < 32 || byte % 128 == 127, rules_.print_control);
    } else if (symbol == '<' || symbol == '>') {
      mark(byte > 127, symbol == '<' ? rules_.shift_overflow : rules_.shift_high);
    } else if (symbol == '?' && byte == 0) {
      used_.insert(rules_.skip_taken);
    } else if ((symbol == 'r' || symbol == 'l') && byte < values_.size()) {
      mark(byte < 2, rules_.rotate_none);
      mark(byte > 0 && byte + 1U == values_.size(), rules_.rotate_all);
      mark(byte >= 2 && has_program_within(values_[symbol == 'r' ? 1 : byte]), rules_.moved);
    }
  }

  void with_value(char symbol, const tree::Value& value) {
    const tree::Deque* deque = tree::as_deque(value);
    const bool is_code = std::holds_alternative<tree::SharedCode>(value);
    if (symbol == '$') {
      mark(is_code, rules_.pop_code);
      mark(deque != nullptr, rules_.pop_deque);
      discard(value);
    } else if (symbol == ':') {
      mark(is_code, rules_.copy_code);
      mark(deque != nullptr, rules_.copy_deque);
      mark(deque != nullptr && !deque->holds_only_bytes(), rules_.copy_nested);
      mark(has_program_within(value), rules_.copy_running);
      grow();
    } else if (symbol == 'u') {
      send(value, runner_.deque->holder, rules_.up_discards);
    } else if (symbol == 'v') {
      const tree::Deque* below = values_.size() > 1 ? tree::as_deque(values_[1]) : nullptr;
      mark(below != nullptr && deque != nullptr, rules_.send_deque);
      send(value, below, rules_.down_discards);
    } else if (symbol == ';' || symbol == '#') {
      give(symbol == '#');
    }
  }

  void send(const tree::Value& value, const tree::Deque* target, RuleId discards) {
    if (target != nullptr) return mark(has_program_within(value), rules_.moved);
    used_.insert(discards);
    discard(value);
  }

  void discard(const tree::Value& value) {
    if (has_program_within(value))
      used_.insert(tree::as_deque(value)->runner != nullptr ? rules_.discarded : rules_.discarded_below);
  }

  void give(bool is_text) {
    const tree::Deque* target = runner_.deque;
    int levels = 0;
    for (; !target->values.empty(); ++levels) {
      const tree::Deque* inner = tree::as_deque(target->values.front());
      if (inner == nullptr || (is_text && inner->holds_only_bytes())) break;
      target = inner;
    }
    mark(levels > 0, is_text ? rules_.text_below : rules_.code_below);
    mark(levels > 1 && !is_text, rules_.code_far_below);
    if (would_trap({.symbol = is_text ? '#' : ';'}, *runner_.deque)) return;
    const tree::Value& given = target->values.front();
    const std::string text = is_text ? text_for(*runner_.deque).value_or("") : "";
    mark_spelling(text, used_);
    discard(given);
    if (is_text ? std::ranges::all_of(text, is_white_space) : std::get<tree::SharedCode>(given)->empty())
      return used_.insert(rules_.ended_by_empty);
    used_.insert(target->runner == nullptr ? rules_.started
                 : levels == 0             ? rules_.restarts_itself
                                           : rules_.restarts_other);
  }

  const Rules& rules_ = rules();
  const tree::Runner& runner_;
  const std::deque<tree::Value>& values_;
  RuleSet& used_;
};

}  // namespace

void mark_spelling(std::string_view text, RuleSet& used) {
  const auto is_digit_at = [&](std::size_t at) {
    return at < text.size() && text[at] >= '0' && text[at] <= '9';
  };
  if (text.ends_with('\n')) text.remove_suffix(1);
  char bracket = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '(' || c == ')' || c == '[' || c == ']') bracket = c;
    if (is_white_space(c)) {
      used.insert(c == '\n' ? rules().line_break : rules().space);
      if (bracket == '(' || bracket == '[')
        used.insert(bracket == '(' ? rules().space_in_byte : rules().separators);
    }
    if (c == ',' && !(is_digit_at(i - 1) && is_digit_at(i + 1))) used.insert(rules().separators);
    if (c == '0' && !is_digit_at(i - 1) && is_digit_at(i + 1)) used.insert(rules().leading_zero);
  }
}

void mark_instruction(const Instruction& instruction, const tree::Runner& runner, std::string_view unread,
                      RuleSet& used) {
  Forecast(runner, used).of(instruction, unread);
}

void mark_turn(const tree::Machine& machine, const tree::Runner& runner, RuleSet& used) {
  const Code& code = *runner.code;
  if (runner.next >= code.size()) used.insert(rules().wraps);
  // A program that goes on from past its end has stepped over its first instruction.
  if (runner.next > code.size()) used.insert(rules().skip_wraps);
  const std::size_t next = runner.next % code.size();
  const auto* front =
      runner.deque->values.empty() ? nullptr : std::get_if<std::uint8_t>(&runner.deque->values.front());
  const bool skips = code[next].symbol == '?' && front != nullptr && *front == 0;
  if (skips && next + 1 < code.size() && !is_operator(code[next + 1])) used.insert(rules().skip_literal);
  if (machine.hurgusdeque().runner == nullptr) used.insert(rules().outlives);
  rules().programs.mark(used, std::ranges::count_if(machine.runners(), [](const tree::Runner& other) {
                          return other.deque != nullptr;
                        }));
}

Observation observe(const burdiff::Program& program, const Trial& trial, Profile profile) {
  RuleSet used;
  mark_spelling(program.source->text, used);
  std::string_view unread = trial.input;
  const auto engine = tree::watched_by([&](const tree::Machine& machine, const tree::Runner& runner) {
    mark_turn(machine, runner, used);
    mark_instruction(runner.instruction(), runner, unread, used);
    if (runner.instruction().symbol == 'i' && !unread.empty()) unread.remove_prefix(1);
  });
  Outcome outcome = run_captured(*engine, program, trial.request, trial.input);
  const bool halted = outcome.status == Status::halted;
  if (outcome.status == Status::out_of_fuel) used.insert(rules().out_of_fuel);
  if (outcome.status == Status::trapped) used.insert(rules().table.find("trap/" + outcome.cause).value());
  if (halted && std::get<std::uint64_t>(outcome.state[1].value) == trial.request.fuel)
    used.insert(rules().just_enough);
  if (halted && profile == Profile::exact) mark_state(std::get<std::string>(outcome.state[0].value), used);
  const bool admissible = profile == Profile::portable ? halted : outcome.status != Status::limit;
  return {std::move(outcome), std::move(used), admissible};
}

}  // namespace burdiff::hurgusburgus
