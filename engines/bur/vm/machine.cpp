// The interpreter. Every handler ends in a jump of its own, so the processor predicts each separately.
#include "engines/bur/vm/machine.h"

#include <cmath>
#include <utility>

#include "engines/bur/vm/coins.h"
#include "engines/bur/vm/numeral.h"
#include "engines/bur/vm/stack.h"

namespace burdiff::bur::vm {
namespace {

/// How a run ended, and at which instruction.
struct Ending {
  Status status = Status::halted;
  const char* cause = "";
  const std::uint8_t* instruction = nullptr;
  bool defaulted = false;
};

class Machine {
 public:
  /// `printed` is how many bytes earlier runs have written. They are not written again.
  Machine(Bytecode& bytecode, const Request& request, Console& console, Credit credit, std::uint64_t& printed)
      : bytecode_(bytecode),
        cells_(bytecode.cells),
        credit_(credit),
        printed_(printed),
        console_(console),
        fuel_(request.fuel),
        allowance_(request.limits.memory_bytes),
        coins_(request.seed),
        depths_(bytecode_.counters) {}

  /// Gives nothing if the run took coins on credit and must start again.
  std::optional<Outcome> run() {
    const Ending ending = interpret();
    if (ending.defaulted) return std::nullopt;
    Outcome outcome{ending.status, ending.cause};
    if (ending.instruction != nullptr) {
      outcome.position = bytecode_.position_at(ending.instruction - bytecode_.code.data());
    }
    if (ending.status == Status::halted) outcome.state = final_state();
    return outcome;
  }

  [[nodiscard]] Credit stricter_terms() const { return credit_.stricter(coins_.taken()); }

 private:
  Ending interpret();

  std::vector<Fact> final_state() {
    cells_.resize(bytecode_.variables);
    std::vector<Fact> state;
    state.reserve(5);
    state.push_back({fact::kStack, stack_.values()});
    state.push_back({fact::kMathStack, math_.values()});
    if (!credit_.owes() || bytecode_.keeps_variables) state.push_back({fact::kVariables, std::move(cells_)});
    if (credit_.owes()) return state;
    state.push_back({fact::kCalls, calls_});
    state.push_back({fact::kCoins, coins_.taken()});
    return state;
  }

  [[gnu::always_inline]] Skipped skip(CountedLoop& loop, std::uint64_t most, std::uint64_t fuel,
                                      StackInHand<double>& in_hand) {
    if (!loop.patience.wants_a_try()) return {};
    const Skipped skipped = in_hand.lend([&](Stack<double>& stack) {
      return skip_trips(loop, most, fuel, cells_.data(), stack, coins_, credit_);
    });
    loop.patience.note(skipped.trips > 0);
    return skipped;
  }

  /// A formula does not know how many coins it stands for. After a default it waits until the run has taken
  /// enough.
  [[gnu::always_inline]] bool summarise(Region& region, StackInHand<double>& in_hand) {
    return credit_.covers(coins_.taken() / 2) && in_hand.lend([&](Stack<double>& stack) {
      for (Formula& formula : region.formulas) {
        if (formula.run(cells_.data(), stack)) return true;
      }
      return false;
    });
  }

  bool write(std::string_view bytes) {
    written_ += bytes.size();
    if (written_ <= printed_) return true;
    printed_ = written_;
    return console_.write(bytes);
  }

  [[gnu::noinline]] bool write_number(double value, bool line_feed) {
    return write(Numeral(value, line_feed).text());
  }

  bool write_byte(double value, bool line_feed) {
    const std::array bytes = {static_cast<char>(static_cast<std::int32_t>(value) & 0xFF), '\n'};
    return write({bytes.data(), line_feed ? 2U : 1U});
  }

  Bytecode& bytecode_;
  std::vector<double> cells_;
  Credit credit_;
  std::uint64_t& printed_;
  std::uint64_t written_ = 0;
  Console& console_;
  std::uint64_t fuel_;
  std::uint64_t calls_ = 0;  ///< Set on halting.
  std::uint64_t allowance_;
  Coins coins_;
  Stack<double> stack_{allowance_};
  Stack<double> math_{allowance_};
  Stack<Operand> frames_{allowance_};
  Trail trail_{allowance_};
  std::vector<std::uint64_t> depths_;
};

// clang-format off
// Opens an opcode's handler, in which `next` is the instruction that follows.
#define HANDLE(name) on_##name: if ([[maybe_unused]] const std::uint8_t* const next = pc + kBytes<Op::name>; true)
#define GO(target) do { pc = (target); goto *kHandlers[*pc]; } while (false)
#define REQUIRE(condition, failure) do { if (!(condition)) [[unlikely]] goto failure; } while (false)
#define SPEND_FUEL() REQUIRE(fuel-- != 0, out_of_fuel)
#define CELL(index) cells[operand_of(pc, index)]
#define DEPTH() depths_[operand_of(pc, 1)]
#define PLAN(table) (table)[operand_of(pc, 0)]
#define TARGET() (code + operand_of(pc, 0))

#define READ_COIN(a, b, reversed) if ((a) == 0 || ((reversed) && (b) == 0)) REQUIRE(credit_.read_coin(), defaulted)

#define HANDLE_DIVISION(on_stacks, on_cells, division, reversed)  \
  HANDLE(on_stacks) {                                             \
    REQUIRE(stack.holds_two(), stack_underflow);                 \
    const double a = stack.pop();                                \
    const double b = stack.pop();                                \
    READ_COIN(a, b, reversed);                                    \
    REQUIRE(math_.push(division(a, b, coins_)), out_of_memory);   \
    GO(next);                                                     \
  }                                                               \
  HANDLE(on_cells) {                                              \
    READ_COIN(CELL(0), CELL(1), reversed);                        \
    CELL(2) = division(CELL(0), CELL(1), coins_);                 \
    GO(next);                                                     \
  }

// Declares `skipped`.
#define SKIP_TRIPS(most)                                          \
  const Skipped skipped = skip(PLAN(loops), most, fuel, stack);   \
  REQUIRE(skipped.calls <= fuel, out_of_fuel);                    \
  REQUIRE(!skipped.out_of_memory, out_of_memory);                 \
  fuel -= skipped.calls

#define HANDLE_PRINTS(number, byte, line_feed)                     \
  HANDLE(number) {                                                 \
    REQUIRE(!stack.empty(), stack_underflow);                     \
    REQUIRE(write_number(stack.pop(), line_feed), out_of_output); \
    GO(next);                                                      \
  }                                                                \
  HANDLE(byte) {                                                   \
    REQUIRE(!stack.empty(), stack_underflow);                     \
    REQUIRE(std::fabs(stack.top()) < 0x1p31, bad_character);      \
    REQUIRE(write_byte(stack.pop(), line_feed), out_of_output);   \
    GO(next);                                                      \
  }

#define HANDLE_TESTS(name, relation)              \
  HANDLE(unless_##name) {                         \
    REQUIRE(stack.holds_two(), stack_underflow); \
    const double a = stack.pop();                \
    const double b = stack.pop();                \
    if (a relation b) GO(next);                   \
    GO(TARGET());                                 \
  }                                               \
  HANDLE(unless_cells_##name) {                   \
    if (CELL(1) relation CELL(2)) GO(next);       \
    GO(TARGET());                                 \
  }

template <Op op>
constexpr std::size_t kBytes = info(op).bytes();

Ending Machine::interpret() {
#define HANDLER_ADDRESS(name, operands, located) &&on_##name,
  static const void* const kHandlers[] = {BUR_VM_OPCODES(HANDLER_ADDRESS)};
#undef HANDLER_ADDRESS

  const std::uint8_t* const code = bytecode_.code.data();
  double* const cells = cells_.data();
  const Retry* const retries = bytecode_.retries.data();
  CountedLoop* const loops = bytecode_.loops.data();
  Region* const regions = bytecode_.regions.data();
  StackInHand stack(stack_);
  StackInHand frames(frames_);
  std::uint64_t fuel = fuel_;
  const std::uint8_t* pc = nullptr;
  GO(code + bytecode_.start);

  HANDLE(label) { GO(next); }
  HANDLE(load) {
    REQUIRE(stack.push(CELL(0)), out_of_memory);
    GO(next);
  }
  HANDLE(store) {
    REQUIRE(!stack.empty(), stack_underflow);
    CELL(0) = stack.pop();
    GO(next);
  }
  HANDLE(keep) {
    REQUIRE(!stack.empty(), stack_underflow);
    CELL(0) = stack.top();
    GO(next);
  }
  HANDLE(move) {
    CELL(1) = CELL(0);
    GO(next);
  }

  HANDLE_DIVISION(divide, quotient, divided, false)
  HANDLE_DIVISION(divide_reversed, quotient_reversed, divided_in_reverse, true)
  HANDLE(load_math) {
    REQUIRE(math_.push(CELL(0)), out_of_memory);
    GO(next);
  }
  HANDLE(fetch) {
    REQUIRE(!math_.empty(), math_underflow);
    REQUIRE(stack.push(math_.pop()), out_of_memory);
    GO(next);
  }

  HANDLE_PRINTS(print_number, print_byte, false)
  HANDLE_PRINTS(print_number_line, print_byte_line, true)

  HANDLE_TESTS(eq, ==)
  HANDLE_TESTS(gt, >)
  HANDLE_TESTS(lt, <)
  HANDLE_TESTS(ge, >=)
  HANDLE_TESTS(le, <=)
  HANDLE(jump) { GO(TARGET()); }

  HANDLE(call) {
    SPEND_FUEL();
    REQUIRE(frames.push(static_cast<Operand>(next - code)), out_of_memory);
    GO(TARGET());
  }
  HANDLE(ret) {
    REQUIRE(!frames.empty(), halted);
    GO(code + frames.pop());
  }
  HANDLE(tail_call) {
    SPEND_FUEL();
    GO(TARGET());
  }
  HANDLE(descend) {
    SPEND_FUEL();
    ++DEPTH();
    GO(TARGET());
  }
  HANDLE(ascend) {
    if (DEPTH() == 0) GO(next);
    --DEPTH();
    GO(TARGET());
  }
  HANDLE(descend_site) {
    SPEND_FUEL();
    REQUIRE(trail_.push(operand_of(pc, 2), operand_of(pc, 3)), out_of_memory);
    ++DEPTH();
    GO(TARGET());
  }
  HANDLE(ascend_site) {
    if (DEPTH() == 0) GO(next);
    --DEPTH();
    GO(TARGET() + trail_.pop(operand_of(pc, 2)) * kBytes<Op::jump>);
  }

  HANDLE(spend) {
    SPEND_FUEL();
    GO(next);
  }
  HANDLE(retry) {
    static_assert(kBytes<Op::call> == kBytes<Op::tail_call>);
    const Retry& retry = PLAN(retries);
    if (credit_.owes() && retry.plain && retry.plain->run(cells, stack)) [[likely]] GO(next + kBytes<Op::call>);
    if (!stack.lend([&](Stack<double>& lent) { return lent.reserve(retry.results.size()); })) GO(next);
    if (retry.needs_coins) REQUIRE(credit_.read_coin(), defaulted);
    const bool on_credit = !retry.needs_coins && credit_.covers(1);
    const std::uint64_t calls = stack.lend([&](Stack<double>& lent) {
      return on_credit ? retry.run<true>(cells, lent, coins_) : retry.run<false>(cells, lent, coins_);
    });
    if (calls == 0) GO(next);
    REQUIRE(calls <= fuel, out_of_fuel);
    fuel -= calls;
    GO(next + kBytes<Op::call>);
  }
  HANDLE(skip_trips) {
    SKIP_TRIPS(kUnlimitedFuel);
    GO(next);
  }
  HANDLE(skip_descents) {
    SKIP_TRIPS(kUnlimitedFuel);
    DEPTH() += skipped.trips;
    GO(next);
  }
  HANDLE(skip_ascents) {
    SKIP_TRIPS(DEPTH());
    DEPTH() -= skipped.trips;
    GO(next);
  }
  HANDLE(summary) {
    if (summarise(regions[operand_of(pc, 1)], stack)) GO(TARGET());
    GO(next);
  }

halted:
  stack.put_down();
  calls_ = fuel_ - fuel;
  return {Status::halted};
defaulted:       return {.defaulted = true};
out_of_fuel:     return {Status::out_of_fuel};
stack_underflow: return {Status::trapped, "stack-underflow", pc};
math_underflow:  return {Status::trapped, "math-underflow", pc};
bad_character:   return {Status::trapped, "bad-character", pc};
out_of_memory:   return {Status::limit, "memory"};
out_of_output:   return {Status::limit, "output", pc};
}
// clang-format on

#undef HANDLE
#undef GO
#undef REQUIRE
#undef SPEND_FUEL
#undef CELL
#undef DEPTH
#undef PLAN
#undef TARGET
#undef READ_COIN
#undef SKIP_TRIPS
#undef HANDLE_DIVISION
#undef HANDLE_PRINTS
#undef HANDLE_TESTS

}  // namespace

Outcome execute(Bytecode bytecode, const Request& request, Console& console) {
  Credit credit(bytecode.on_credit && allows_credit(request));
  for (std::uint64_t printed = 0;;) {
    Machine machine(bytecode, request, console, credit, printed);
    if (std::optional<Outcome> outcome = machine.run()) return std::move(*outcome);
    credit = machine.stricter_terms();
  }
}

}  // namespace burdiff::bur::vm
