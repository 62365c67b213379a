#include "fuzz/bur/crowd/statements.h"

#include <cmath>

#include "fuzz/bur/policies/policies.h"
#include "fuzz/bur/values.h"

namespace burdiff::bur::crowd {

Body Routine::prelude_with(int trips) const {
  Body changed = prelude;
  if (!start) return changed;
  double& value = std::get<Push>(changed[start->at].operation).value;
  const double moved = value * std::pow(start->factor, trips) + start->addend * trips;
  if (trips != 0 && std::isfinite(moved)) value = moved;
  return changed;
}

void extend(Code& code, const Body& more) { code.body.insert(code.body.end(), more.begin(), more.end()); }

Statements::Statements(Draft& draft, bool is_rich) : draft_(draft), random_(draft.random), is_rich_(is_rich) {
  for (int left = is_rich ? random_.between(2, 4) : random_.pick({1, 2, 2, 2, 2, 2, 3, 3}); left > 0; --left)
    variables.push_back(draft_.fresh_variable());
  for (int left = random_.between(2, 4); left > 0; --left) numbers_.push_back(new_number());
  for (int& weight : favoured_) weight *= is_rich || random_.percent(60) ? 1 : 0;
  ++favoured_[random_.below(kAssign + 1)];
  for (const Kind kind : {kStep, kStepTop}) {
    if (!draft_.mix.coins) possible_[kind] = favoured_[kind] = 0;
  }
  if (variables.size() > 1 && random_.one_in(12)) draft_.step_scratch = {variables[0], variables[1]};
}

double Statements::new_number() {
  const Mix& mix = draft_.mix;
  if (mix.edge_values && random_.one_in(4)) return edge_value(random_);
  if (mix.edge_values && random_.one_in(4)) {
    const double sign = random_.pick({1, 1, -1});
    const double edge = std::ldexp(1.0, random_.pick({31, 32, 52, 53, 53}));
    return sign * (edge - random_.between(-1, 6));
  }
  if (mix.fractions && random_.one_in(3)) return random_.pick({0.5, -0.5, 0.1, 1.5, 2.5, 0.25, 1.0 / 3});
  if (!random_.one_in(5)) return random_.between(-1, 5);
  const double power = std::ldexp(1.0, random_.between(1, 12));
  return power + random_.between(-1, 1);
}

void Statements::begin_function() {
  has_called = false;
  latest_.reset();
  const bool is_narrow = random_.one_in(2);
  for (std::optional<std::uint32_t>* only : {&only_source_, &only_target_})
    *only = is_narrow && !random_.one_in(4) ? std::optional(variable()) : std::nullopt;
}

std::uint32_t Statements::source() {
  if (counter && random_.percent(45)) return *counter;
  if (latest_ && random_.one_in(3)) return *latest_;
  return only_source_ ? *only_source_ : variable();
}

Operand Statements::operand() { return random_.percent(68) ? Operand(Load{source()}) : Push{number()}; }

Operand Statements::divisor() {
  if (random_.percent(45)) return operand();
  if (draft_.mix.coins && random_.one_in(3)) return Push{random_.one_in(4) ? -0.0 : 0.0};
  // A test for a power of two may look at only some of the bits.
  if (random_.one_in(8)) return Push{2 + std::ldexp(3.0, -random_.between(18, 34))};
  return Push{random_.pick({1.0, -1.0, 2.0, 2.0, 4.0, 0.5, -2.0, 3.0, 7.0, 10.0, 49.0})};
}

std::uint32_t Statements::temporary(std::size_t number) {
  while (temporaries_.size() <= number) temporaries_.push_back(draft_.fresh_variable());
  return temporaries_[number];
}

void Statements::write_quotient(Code& code) {
  const bool reversed = draft_.mix.reversed_division && random_.one_in(2);
  const Operand below = divisor();
  if (reversed) push_operand(code, below);
  write_expression(code, 25);
  if (!reversed) push_operand(code, below);
  code.divide(reversed);
}

void Statements::write_expression(Code& code, int percent_divided) {
  if (!random_.percent(percent_divided)) return push_operand(code, operand());
  write_quotient(code);
  code.fetch();
}

void Statements::write_print(Code& code) {
  const bool portable = draft_.mix.portable;
  const bool as_byte = random_.one_in(is_rich_ ? 2 : 4);
  if (as_byte && (portable || random_.one_in(3))) {
    code.push(random_.between('A', 'Z'));
  } else {
    write_expression(code, portable ? 0 : 15);
  }
  code.print({.as_byte = as_byte, .line_feed = !random_.one_in(as_byte ? 2 : 4)});
}

void Statements::write_steps(Code& code) {
  for (int left = random_.pick({1, 1, 1, 2, 3}); left > 0; --left) {
    // Forgetting the steps so far makes a new one, whose spelling and cost may differ from theirs.
    if (random_.one_in(4)) draft_.steps = {};
    write_step(draft_, code, random_.pick({1, -1}));
  }
}

/// Takes up to three values, and puts about as many back. That covers swapping, copying, replacing, and
/// slipping a value beneath the others.
void Statements::write_shuffle(Code& code) {
  std::vector<Operand> values;
  const bool uses_variables = random_.one_in(2);
  for (int left = random_.pick({1, 1, 2, 2, 3}); left > 0; --left) {
    const std::size_t number = values.size();
    const std::uint32_t holder =
        uses_variables && number < variables.size() ? variables[number] : temporary(number);
    code.store(holder);
    values.insert(values.begin(), Load{holder});
  }
  for (int left = random_.pick({1, 1, 1, 2}); left > 0 && !values.empty(); --left) {
    const auto place = values.begin() + static_cast<std::ptrdiff_t>(random_.below(values.size()));
    const Operand other = random_.one_in(4)   ? random_.pick(values)
                          : random_.one_in(2) ? Operand(Push{number()})
                                              : operand();
    switch (random_.weighted(std::array{4, 4, 2, 1})) {
      case 0: *place = other; break;
      case 1: values.insert(place, other); break;
      case 2: std::iter_swap(place, values.end() - 1); break;
      default: values.erase(place);
    }
  }
  for (const Operand value : values) push_operand(code, value);
}

/// A value waits on a stack or in a variable while other statements run, and is then stored, printed or
/// compared. Often it is the old value of a variable that changes meanwhile.
void Statements::write_hold(Code& code) {
  enum Place : std::uint8_t { kStack, kMathStack, kVariable };
  constexpr Weights kMeanwhile{2, 2, 2, 1, 0, 0, 6, 3, 0, 0, 0, 0, 0, 0, 0, 1, 3};
  const std::uint32_t held = source();
  const std::size_t place = random_.weighted(std::array{2, 1, 2});
  place == kMathStack ? write_quotient(code) : void(code.load(held));
  if (place == kVariable) code.store(temporary(0));
  const bool changes = !random_.one_in(3);
  if (changes) random_.one_in(2) ? void(code.push(new_number())) : write_expression(code, 80);
  if (changes) code.store(*(latest_ = held));
  if (!changes || !random_.one_in(3)) write_statement(code, kMeanwhile);
  if (place == kMathStack) code.fetch();
  if (place == kVariable) code.load(temporary(0));
  if (random_.one_in(3)) return write_call_if(code, define_block(), true);
  random_.one_in(5) ? code.print() : code.store(random_.one_in(3) ? target() : held);
}

Callee Statements::define_block() {
  Code block;
  if (++open_ifs_ <= 2) write(block, random_.pick({1, 1, 1, 2}));
  --open_ifs_;
  return draft_.define(std::move(block));
}

/// Bur's `if` is a conditional call of a function that has no other caller. Now and then the same block is
/// run again, whichever way the test went.
void Statements::write_if(Code& code) {
  const Callee block = define_block();
  write_call_if(code, block, false);
  if (random_.one_in(8)) code.call(block);
}

void Statements::write_call_if(Code& code, const Callee& callee, bool has_first_operand) {
  const Comparison comparison = random_.one_in(6) ? Comparison::equal : any_comparison(random_);
  if (!has_first_operand && counter && !counter_values.empty() && random_.one_in(2))
    return draft_.call_when(code, Load{*counter}, comparison, Push{random_.pick(counter_values)}, callee);
  if (!has_first_operand) write_expression(code, 12);
  if (has_first_operand && !random_.one_in(3)) {
    code.push(number());
  } else if (random_.one_in(6) && is_operand(code.body.back())) {
    code.add(code.body.back().operation, 1);
  } else {
    write_expression(code, 12);
  }
  code.call_if(comparison, callee);
}

/// Now and then the prelude is left out, so that a loop is entered with its counter already spent.
void Statements::write_call_of(Code& code, const Routine& routine, bool is_conditional) {
  has_called = true;
  if (!random_.one_in(12)) extend(code, routine.prelude);
  is_conditional ? write_call_if(code, routine.callee, false) : void(code.call(routine.callee));
}

void Statements::write_call_of_last(Code& code) {
  if (!routines.empty()) write_call_of(code, routines.back(), random_.percent(35));
}

/// An earlier statement again, or one that differs from it in one thing which a pass might overlook.
void Statements::write_echo(Code& code) {
  Body echo = random_.one_in(2) ? written_.back() : random_.pick(written_);
  const bool is_changed = random_.one_in(2);
  for (auto each = echo.rbegin(); is_changed && each != echo.rend(); ++each) {
    if (auto* divide = std::get_if<Divide>(&each->operation);
        divide != nullptr && draft_.mix.reversed_division) {
      divide->reversed = !divide->reversed;
      break;
    }
    if (auto* call = std::get_if<CallIf>(&each->operation)) {
      call->comparison = any_comparison(random_);
      break;
    }
  }
  extend(code, echo);
}

void Statements::write_statement(Code& code, const Weights& weights) {
  const auto kind = static_cast<Kind>(random_.weighted(weights));
  if (kind == kEcho && !written_.empty()) return write_echo(code);
  const auto start = std::ssize(code.body);
  write_new_statement(code, kind == kEcho ? kAssign : kind);
  written_.emplace_back(code.body.begin() + start, code.body.end());
}

void Statements::write_new_statement(Code& code, Kind kind) {
  const std::uint32_t changed = target();
  switch (kind) {
    case kAssign:
      if (!random_.one_in(3)) {
        write_expression(code, 90);
        break;
      }
      // A chain of divisions by literals is what Bur has for scaling, and passes like to merge or move it.
      code.load(source());
      for (int left = random_.pick({1, 2, 2, 2, 3}); left > 0; --left)
        code.push(random_.pick({2.0, 0.5, 4.0, 0.25, 3.0, -1.0})).divide().fetch();
      break;
    case kSet: code.push(number()); break;
    case kCopy: {
      const std::uint32_t first = source();
      code.load(first != changed ? first : variable());
      break;
    }
    case kStep: write_steps(code.load(random_.one_in(5) ? source() : changed)); break;
    case kTake: return void(random_.one_in(3) ? code.print() : code.store(changed));
    case kTakeQuotient: code.fetch(); break;
    case kPrint: return write_print(code);
    case kLeave: return write_expression(code, 15);
    case kStepTop: return write_steps(code);
    case kShuffle: return write_shuffle(code);
    case kHold: return write_hold(code);
    case kIf: return write_if(code);
    case kNote: return write_note(code, source());
    case kLeaveQuotient: return write_quotient(code);
    case kDivideTop:
      push_operand(code, divisor());
      return void(code.divide(draft_.mix.reversed_division && random_.one_in(2)).fetch());
    default:
      if (routines.empty()) return void(code.load(source()).store(changed));
      return write_call_of(code, random_.percent(60) ? routines.back() : random_.pick(routines),
                           kind == kBranch);
  }
  code.store(changed);
  latest_ = changed;
}

void Statements::write(Code& code, int count) {
  if (!is_rich_ && random_.one_in(4)) return write_alike(code, count);
  for (; count > 0; --count) write_statement(code, favoured_);
}

void Statements::write_alike(Code& code, int count) {
  Weights weights{};
  for (int left = random_.between(1, 2); left > 0; --left) ++weights[random_.weighted(possible_)];
  // A pass that looks at such code may also look into the helper that holds it.
  const bool is_in_helper = count > 0 && random_.one_in(5);
  Code helper;
  for (; count > 0; --count) write_statement(is_in_helper ? helper : code, weights);
  if (is_in_helper) code.call(draft_.define(std::move(helper)));
}

void Statements::write_note(Code& code, std::uint32_t variable) {
  code.load(variable).store(draft_.fresh_variable());
}

}  // namespace burdiff::bur::crowd
