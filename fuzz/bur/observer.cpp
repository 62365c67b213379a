#include "fuzz/bur/observer.h"

#include <bit>
#include <cmath>

#include "engines/bur/tree/watcher.h"
#include "fuzz/bur/edits.h"
#include "fuzz/bur/portable.h"
#include "fuzz/bur/text_rules.h"
#include "fuzz/bur/value_rules.h"

namespace burdiff::bur {
namespace {

/// It follows the reference, and keeps beside each value where it came from.
class RunObserver final : public tree::Watcher {
 public:
  RunObserver(const Program& program, Marks& marks)
      : program_(program),
        marks_(marks),
        variables_(program.variables.size()),
        entries_(program.functions.size()) {
    enter(program.main);
  }

  void before(const Instruction& instruction, const tree::State& state) override {
    settle_call(state.calls);
    while (activations_.back().next == program_.functions[activations_.back().function].body.size()) {
      use<"call/main/then-more">(activations_.back().function == program_.main);
      activations_.pop_back();
    }
    marks_.place = &instruction;
    marks_.value = state.stack.empty() ? 0 : state.stack.back();
    Activation& now = activations_.back();
    if (now.next > 0) note_what_came_before(now, instruction);
    ++now.next;
    state_ = &state;
    std::visit([this](auto operation) { note(operation); }, instruction.operation);
    tallest_ = std::max(tallest_, slots_.size() - 1);
    tallest_math_ = std::max(tallest_math_, quotients_.size());
  }

  /// `reach` is how much deeper other coins could take it.
  void finish(const Trial& trial, const Outcome& outcome, std::size_t reach) {
    const bool starved = outcome.status == Status::out_of_fuel;
    if (call_) settle_call(outcome.status == Status::halted ? final_calls(outcome) : calls_);
    marks_.place = nullptr;
    use<"stack/left-over">(outcome.status == Status::halted && slots_.size() > 1);
    use<"math/left-over">(outcome.status == Status::halted && !quotients_.empty());
    const bool trapped_after_output = outcome.status == Status::trapped && !outcome.output.empty();
    use<"trap/after-output">(trapped_after_output);
    use<"trap/after-output/within-line">(trapped_after_output && outcome.output.back() != '\n');
    use<"trap/in-call">(outcome.status == Status::trapped && activations_.size() > 1);

    const Request& request = trial.request;
    use<"fuel/just-enough">(!starved && calls_ == request.fuel);
    use<"fuel/runs-out">(starved);
    use<"fuel/runs-out/none">(starved && request.fuel == 0);
    use<"fuel/runs-out/conditional">(starved && conditional_calls_);
    use<"fuel/runs-out/empty-function">(starved && marks_.used.contains(rule<"call/empty">()));
    use<"fuel/runs-out/loop">(starved && self_calls_);
    use<"fuel/failed-comparison">(failed_comparisons_ > 0 && failed_comparisons_ > request.fuel - calls_);

    use<"coin">(coins_ > 0);
    use<"coin/33rd">(coins_ > 32);
    use<"coin/65th">(coins_ > 64);
    use<"coin/129th">(coins_ > 128);
    use<"coin/1025th">(coins_ > 1024);
    use<"coin/seeded">(coins_ > 0 && request.seed != 0);
    use<"seed/over-31-bits">(std::bit_width(request.seed) > 31);
    use<"seed/over-31-bits/over-32">(std::bit_width(request.seed) > 32);
    use<"seed/over-31-bits/over-32/over-53">(std::bit_width(request.seed) > 53);
    use<"seed/over-31-bits/over-32/over-53/over-63">(std::bit_width(request.seed) > 63);

    const Rules& all = rules();
    all.depth.mark(marks_.used, deepest_ + (coins_ > 0 ? reach : 0));
    all.calls.mark(marks_.used, calls_);
    all.stack.mark(marks_.used, tallest_);
    all.math.mark(marks_.used, tallest_math_);
    all.output.mark(marks_.used, outcome.output.size());
  }

  [[nodiscard]] bool took_coins() const { return coins_ > 0; }

 private:
  /// A call that has not returned, a tail call too: few engines drop those.
  struct Activation {
    std::uint32_t function = 0;
    std::uint32_t next = 0;
    /// Which call it was: 0 for main.
    std::uint64_t number = 0;
    std::uint32_t self_calls = 0;
    bool called = false;  ///< Whether its latest instruction made a call.
  };
  enum Taker : std::uint8_t { kPrint = 1, kStore = 2, kDivision = 4, kHeld = 8, kFailed = 16 };
  struct Slot {
    std::uint64_t activation = 0;
    /// What has been taken from just above it.
    unsigned takers = 0;
    /// If it is a copy, of which variable, and after how many stores to that.
    std::optional<std::pair<std::uint32_t, std::uint64_t>> copy;
  };
  struct Quotient {
    std::uint64_t activation = 0;
    bool uncovered = false;
  };
  struct Variable {
    std::uint64_t stores = 0;
    std::uint64_t setter = 0;
    bool read = false;
  };

  template <RuleName name>
  void use(bool condition = true) {
    marks_.use<name>(condition);
  }

  static std::uint64_t final_calls(const Outcome& outcome) {
    const auto calls = std::find_if(outcome.state.begin(), outcome.state.end(),
                                    [](const Fact& each) { return each.name == fact::kCalls; });
    return std::get<std::uint64_t>(calls->value);
  }

  [[nodiscard]] std::uint64_t current() const { return activations_.back().number; }

  [[nodiscard]] bool is_active(std::uint64_t number) const {
    const auto found = std::partition_point(activations_.begin(), activations_.end(),
                                            [=](const Activation& each) { return each.number < number; });
    return found != activations_.end() && found->number == number;
  }

  void enter(std::uint32_t function) {
    activations_.push_back({function, 0, calls_});
    deepest_ = std::max(deepest_, activations_.size() - 1);
  }

  /// Whether the last instruction made its call is known only afterwards.
  void settle_call(std::uint64_t calls) {
    if (!call_) return;
    const auto [callee, conditional] = *std::exchange(call_, std::nullopt);
    Activation& caller = activations_.back();
    caller.called = calls > calls_;
    if (conditional) {
      use<"compare/holds">(caller.called);
      use<"compare/fails">(!caller.called);
      slots_.back().takers |= caller.called ? kHeld : kFailed;
      failed_comparisons_ += caller.called ? 0 : 1;
      conditional_calls_ = conditional_calls_ || caller.called;
    }
    if (!caller.called) return;
    calls_ = calls;
    use<"call">();
    use<"call/empty">(program_.functions[callee].body.empty());
    use<"call/again">(entries_[callee]++ > 0);
    use<"call/nested">(activations_.size() > 1);
    use<"call/main">(callee == program_.main);
    if (callee == caller.function) {
      const bool is_last = caller.next == program_.functions[callee].body.size();
      self_calls_ = true;
      use<"call/self-last">(is_last);
      use<"call/self-not-last">(!is_last);
      use<"call/self-not-last/twice">(caller.self_calls++ > 0);
    }
    enter(callee);
  }

  void note_what_came_before(const Activation& now, const Instruction& instruction) {
    const Operation& previous = program_.functions[now.function].body[now.next - 1].operation;
    use<"call/then-more">(std::holds_alternative<Call>(previous));
    use<"compare/holds/then-more">(std::holds_alternative<CallIf>(previous) && now.called);
    use<"compare/fails/then-more">(std::holds_alternative<CallIf>(previous) && !now.called);
    use<"math/waiting">(std::holds_alternative<Divide>(previous) &&
                        !std::holds_alternative<Fetch>(instruction.operation));
  }

  void note_taking(const Slot& slot) {
    use<"stack/beneath/print">((slot.takers & kPrint) != 0);
    use<"stack/beneath/store">((slot.takers & kStore) != 0);
    use<"stack/beneath/division">((slot.takers & kDivision) != 0);
    use<"stack/beneath/comparison/held">((slot.takers & kHeld) != 0);
    use<"stack/beneath/comparison/failed">((slot.takers & kFailed) != 0);
  }

  /// False if the instruction traps.
  template <RuleName underflow>
  bool take(std::size_t count, unsigned taker) {
    if (state_->stack.size() < count) {
      use<underflow>();
      use<"trap/stack-underflow/one-short">(!state_->stack.empty());
      // An engine that has left too much on the stack does not trap.
      for (const Slot& slot : slots_) note_taking(slot);
      return false;
    }
    for (; count > 0; --count) {
      const Slot slot = slots_.back();
      slots_.pop_back();
      note_taking(slot);
      if (slot.activation != current())
        is_active(slot.activation) ? use<"stack/argument">() : use<"stack/result">();
      use<"variable/changed-under-copy">(slot.copy &&
                                         variables_[slot.copy->first].stores != slot.copy->second);
    }
    slots_.back().takers |= taker;
    return true;
  }

  [[nodiscard]] double operand(std::size_t depth) const {
    return state_->stack[state_->stack.size() - 1 - depth];
  }

  void note(Push /*push*/) { slots_.push_back({current()}); }

  void note(Load load) {
    Variable& variable = variables_[load.variable];
    slots_.push_back({current(), 0, {{load.variable, variable.stores}}});
    marks_.value = state_->variables[load.variable];
    if (variable.stores == 0) return use<"variable/read-unset">();
    mark_reading(marks_, marks_.value);
    use<"variable/read/again">(std::exchange(variable.read, true));
    use<"variable/read/overwritten">(variable.stores > 1);
    use<"variable/read/after-another">(last_stored_ != load.variable);
    if (variable.setter != current())
      is_active(variable.setter) ? use<"variable/read/from-caller">() : use<"variable/read/from-callee">();
  }

  void note(Store store) {
    if (!take<"trap/stack-underflow/store">(1, kStore)) return;
    use<"variable/set">();
    Variable& variable = variables_[store.variable];
    variable = {variable.stores + 1, current()};
    last_stored_ = store.variable;
  }

  void note(Divide divide) {
    if (!take<"trap/stack-underflow/division">(2, kDivision)) return;
    quotients_.push_back({current()});
    const Division division = mark_division(marks_, divide, operand(0), operand(1));
    if (division == Division::quotient) {
      had_quotient_ = true;
      return;
    }
    ++coins_;
    use<"coin/after-quotient">(had_quotient_);
    use<"coin/after-reversed">(had_reversed_coin_);
    use<"coin/after-rounding">(had_lost_coin_);
    had_reversed_coin_ = had_reversed_coin_ || divide.reversed;
    had_lost_coin_ = had_lost_coin_ || division == Division::lost_coin;
  }

  void note(Fetch /*fetch*/) {
    use<"math/fetch-again">(std::exchange(fetched_, true));
    if (quotients_.empty()) return use<"trap/math-underflow">();
    use<"math/several">(quotients_.size() > 1);
    use<"math/beneath">(quotients_.back().uncovered);
    use<"math/across-calls">(quotients_.back().activation != current());
    quotients_.pop_back();
    if (!quotients_.empty()) quotients_.back().uncovered = true;
    slots_.push_back({current()});
  }

  void note(Call call) { call_ = {call.function, false}; }

  void note(CallIf call) {
    if (!take<"trap/stack-underflow/comparison">(2, 0)) return;
    mark_comparison(marks_, call.comparison, operand(0), operand(1));
    call_ = {call.function, true};
  }

  void note(Print print) {
    if (!take<"trap/stack-underflow/print">(1, kPrint)) return;
    use<"print/several">(std::exchange(printed_, true));
    mark_print(marks_, print, operand(0));
  }

  const Program& program_;
  Marks& marks_;
  const tree::State* state_ = nullptr;
  std::vector<Activation> activations_;
  /// The first stands for the floor beneath the stack.
  std::vector<Slot> slots_{1};
  std::vector<Quotient> quotients_;
  std::vector<Variable> variables_;
  std::vector<std::uint64_t> entries_;
  /// The callee of the last instruction, and whether that was a conditional.
  std::optional<std::pair<std::uint32_t, bool>> call_;
  std::uint32_t last_stored_ = 0;
  std::uint64_t calls_ = 0;
  std::uint64_t coins_ = 0;
  std::uint64_t failed_comparisons_ = 0;
  std::size_t deepest_ = 0;
  std::size_t tallest_ = 0;
  std::size_t tallest_math_ = 0;
  bool conditional_calls_ = false;
  bool self_calls_ = false;
  bool had_quotient_ = false;
  bool had_reversed_coin_ = false;
  bool had_lost_coin_ = false;
  bool fetched_ = false;
  bool printed_ = false;
};

Observation observe_with(const Program& program, const Trial& trial, Profile profile, Marks marks) {
  // The first two coins of these seeds go all four ways, with those of seed 0.
  constexpr std::array<std::uint64_t, 3> kOtherSeeds{1, 2, 6};
  constexpr std::size_t kUnluckyRetries = 12;
  const bool portable = profile == Profile::portable;
  const bool admissible = !portable || (trial.request.encoding == Encoding::utf8 && run_portably(program));
  bool took_coins = false;
  const auto run = [&](const Request& request) {
    RunObserver observer(program, marks);
    MemoryConsole console({}, request.limits.output_bytes);
    Outcome outcome = tree::run_watched(program, request, console, observer);
    outcome.output = console.take_output();
    observer.finish({.request = request}, outcome, portable ? kUnluckyRetries : 0);
    took_coins = observer.took_coins();
    return outcome;
  };
  mark_text(marks, program, trial.source.text);
  if (const auto saved = rule_of_encoding(trial.source.text, trial.request.encoding)) marks.use(*saved);
  Outcome outcome = run(trial.request);
  if (portable && admissible && took_coins) {
    for (Request other = trial.request; const std::uint64_t seed : kOtherSeeds) {
      other.seed = seed;
      run(other);
    }
    marks.used -= rules().table.with_narrower({rule<"coin">(), rule<"seed/over-31-bits">()});
  }
  const bool halted = outcome.status == Status::halted;
  return {std::move(outcome), std::move(marks.used), admissible && (halted || !portable)};
}

}  // namespace

Observation observe(const Program& program, const Trial& trial, Profile profile) {
  return observe_with(program, trial, profile, {});
}

Observation observe(const Program& program, const Trial& trial, Profile profile, const RuleSet& avoid,
                    Offences& offences) {
  return observe_with(program, trial, profile, {.avoid = &avoid, .offences = &offences});
}

}  // namespace burdiff::bur
