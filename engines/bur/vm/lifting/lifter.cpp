#include "engines/bur/vm/lifting/lifter.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace burdiff::bur::vm {
namespace {

constexpr const char* kTooIntricate = "its arithmetic is too intricate";

Value literal(double number) {
  const bool is_small = std::fabs(number) < 0x1p53;
  if (is_small && number == std::floor(number) && !(number == 0 && std::signbit(number)))
    return {static_cast<std::int64_t>(number)};
  Fraction fraction{0, Polynomial::unknown(), std::bit_cast<std::uint64_t>(number)};
  if (is_small)
    fraction = {static_cast<std::int64_t>(std::floor(number)) + static_cast<std::int64_t>(std::ceil(number)),
                2, fraction.literal_bits};
  return {0, std::make_shared<const Fraction>(std::move(fraction))};
}

/// Dividing by 1/2, 1/4 and so on is an exact multiplication. It returns the factor, or 0.
std::int64_t doubling_factor(const Value& divisor) {
  if (!divisor.fraction || !divisor.fraction->literal_bits) return 0;
  const auto number = std::bit_cast<double>(*divisor.fraction->literal_bits);
  int exponent = 0;
  return std::frexp(number, &exponent) == 0.5 && number < 1 && number > 0x1p-50
             ? static_cast<std::int64_t>(1 / number)
             : 0;
}

/// A polynomial with the sign of the value. A rounded quotient of numbers below 2^53 never reaches or passes
/// a whole number that the true one does not, so comparing the true one will do.
Polynomial sign_of(const Value& value) {
  return value.fraction ? value.fraction->numerator + value.fraction->denominator * value.whole : value.whole;
}

}  // namespace

Lifter::Lifter(Lifter& outer, std::uint32_t loop)
    : lifting_(outer.lifting_),
      algebra_(outer.algebra_),
      outer_(&outer),
      changing_(&lifting_.liveness.may_be_set_by(loop)),
      facts_(outer.facts_) {}

void Lifter::refuse(const char* why) const {
  if (lifting_.refusal == nullptr) lifting_.refusal = why;
}

Value Lifter::input(bool is_on_stack, std::uint32_t place) {
  if (outer_ == nullptr)
    return {algebra_.symbol(is_on_stack ? Meaning::Kind::slot : Meaning::Kind::variable, place)};
  if (!is_on_stack && !changing_->contains(place)) return outer_->load(place);
  for (const Carried& each : carried) {
    if (each.is_on_stack == is_on_stack && each.place == place) return each.start;
  }
  const Value first = is_on_stack ? outer_->below_top(place) : outer_->load(place);
  // What is added to a literal's fraction stays 0, so a loop can only move it.
  const bool is_literal = first.fraction && first.fraction->literal_bits;
  Value start{is_literal ? 0 : algebra_.symbol(Meaning::Kind::carried, 0), first.fraction};
  if (start.is_unknown() || first.is_unknown()) refuse(kTooIntricate);
  carried.push_back({is_on_stack, place, start, first});
  return start;
}

void Lifter::reach(Summary& side, std::size_t count) {
  for (; side.popped < count; ++side.popped)
    side.stack.insert(side.stack.begin(), input(true, static_cast<std::uint32_t>(side.popped)));
}

Value& Lifter::below_top(std::size_t depth) {
  if (depth >= summary.stack.size()) reach(summary, summary.popped + depth + 1 - summary.stack.size());
  return summary.stack[summary.stack.size() - 1 - depth];
}

Value Lifter::pop() {
  Value top = std::move(below_top(0));
  summary.stack.pop_back();
  return top;
}

Value Lifter::load(std::uint32_t variable) {
  const Value* value = summary.find(variable);
  return value != nullptr ? *value : input(false, variable);
}

void Lifter::require(const Polynomial& nonnegative) {
  if (nonnegative.is_unknown()) return refuse(kTooIntricate);
  if (algebra_.is_nonnegative(nonnegative, facts_)) return;
  if (algebra_.is_nonnegative(-1 - nonnegative, facts_, 1)) return refuse("its guard could never hold");
  summary.guards.push_back(nonnegative);
  facts_.push_back(nonnegative);
}

void Lifter::require_true(const Polynomial& condition) {
  require(algebra_.margin_of(condition).value_or(condition) - 1);
}

void Lifter::require_range(const Polynomial& value) {
  constexpr std::int64_t kLargest = (std::int64_t{1} << 53) - 1;
  if (value.is_unknown()) return refuse(kTooIntricate);
  if (value.is_constant()) {
    if (std::abs(value.constant()) > kLargest) refuse("its numbers pass 2^53");
  } else if (std::ranges::count(summary.ranges, value) == 0) {
    summary.ranges.push_back(value);
  }
}

Value Lifter::whole(const Value& value) {
  if (!value.fraction) return value;
  const Fraction& fraction = *value.fraction;
  if (fraction.literal_bits) refuse("it computes with a literal that is not a whole number");
  const Polynomial quotient = algebra_.floor(fraction.numerator, fraction.denominator);
  require(quotient * fraction.denominator - fraction.numerator);
  return {quotient + value.whole};
}

void Lifter::make_whole(const Carried& place) {
  if (place.is_on_stack) {
    below_top(place.place) = whole(place.first);
  } else {
    summary.set(place.place, whole(place.first));
  }
}

/// Taking 1 from a fraction is exact down to the last step, which passes 0 and is rounded once. Adding 1 to
/// it may round every time, so that needs it to be whole after all.
Value Lifter::stepped(const Value& value, int coin) {
  if (value.fraction && coin < 0 && !value.fraction->literal_bits) {
    require(sign_of(value));
    return {value.whole - 1, value.fraction};
  }
  const Polynomial start = whole(value).whole;
  require_range(start);
  return {start + coin};
}

void Lifter::divide(bool reversed) {
  const Value top = pop();
  const Value beneath = pop();
  const Value& dividend = reversed ? top : beneath;
  const Value& divisor = reversed ? beneath : top;
  const auto is_zero = [](const Value& value) { return !value.fraction && value.whole == 0; };
  if (is_zero(divisor) || is_zero(top)) return refuse("it flips a coin outside a retry loop");
  const Polynomial numerator = whole(dividend).whole;
  require_range(numerator);
  if (reversed) require(numerator - 1);
  if (const std::int64_t factor = doubling_factor(divisor); factor != 0) {
    require_range(numerator * factor);
    return summary.math.push_back({numerator * factor});
  }
  const Polynomial denominator = whole(divisor).whole;
  require_range(denominator);
  if (denominator.is_constant() && denominator.constant() < 0)
    return refuse("it divides by a negative number");
  require(denominator - 1);
  const bool is_exact =
      denominator == 1 || (numerator.is_constant() && denominator.is_constant() && !has_refused() &&
                           numerator.constant() % denominator.constant() == 0);
  summary.math.push_back(is_exact
                             ? Value{algebra_.floor(numerator, denominator)}
                             : Value{0, std::make_shared<const Fraction>(Fraction{numerator, denominator})});
}

Polynomial Lifter::test(Comparison comparison) {
  Value a = pop();
  Value b = pop();
  if (a.fraction && b.fraction) b = whole(b);
  // What is added to a fraction is in range already.
  if (!a.fraction) require_range(a.whole);
  if (!b.fraction) require_range(b.whole);
  const Polynomial difference =
      b.fraction ? -sign_of({b.whole - a.whole, b.fraction}) : sign_of({a.whole - b.whole, a.fraction});
  if (difference.is_unknown()) refuse(kTooIntricate);
  if (comparison == Comparison::equal) return algebra_.zero(difference);
  const bool is_upward = comparison == Comparison::greater || comparison == Comparison::greater_equal;
  const bool is_strict = comparison == Comparison::greater || comparison == Comparison::less;
  const Polynomial margin = (is_upward ? difference : -difference) + (is_strict ? 0 : 1);
  if (algebra_.is_nonnegative(margin - 1, facts_, 2)) return 1;
  return algebra_.is_nonnegative(-margin, facts_, 2) ? 0 : algebra_.positive(margin);
}

void Lifter::retry(const RetryProof& proof) {
  std::vector<Value> slots;
  slots.reserve(proof.popped);
  while (slots.size() < proof.popped) slots.push_back(pop());
  const auto origin_of = [&](const Term& term) {
    if (term.is_constant()) return literal(term.value());
    return term.kind == Term::Kind::slot ? slots[term.name] : load(static_cast<std::uint32_t>(term.name));
  };
  for (const Term& zero : proof.zeros) {
    const Value value = origin_of(zero);
    if (!value.fraction) require_range(value.whole);
    require(sign_of(value));
    require(-sign_of(value));
  }
  const Value next = stepped(origin_of(proof.value), proof.coin);
  // The first coin is taken to be right. No code that is lifted can tell, or else the survey would have said
  // so.
  const auto value_of = [&](const Term& term) {
    return term.offset == 0            ? origin_of(term)
           : term.offset == proof.coin ? next
                                       : Value{Polynomial::unknown()};
  };
  std::vector<std::pair<std::uint32_t, Value>> written;
  for (const auto& [variable, outcomes] : proof.writes) {
    if (outcomes[0] != Term::variable(variable)) written.emplace_back(variable, value_of(outcomes[0]));
  }
  for (std::size_t i = proof.results.size(); i-- > 0;) summary.stack.push_back(value_of(proof.results[i][0]));
  for (auto& [variable, value] : written) summary.set(variable, std::move(value));
  ++summary.retries;
}

void Lifter::call(std::uint32_t function) {
  if (const char* obstacle = lifting_.obstacles[function]) return refuse(obstacle);
  const Survey::Entry& entry = lifting_.survey.of(function);
  if (entry.self_calls.empty()) {
    walk(lifting_.survey.program().functions[function].body);
  } else if (entry.retry.refusal == nullptr) {
    retry(entry.retry);
  } else {
    lift_loop(*this, function);
  }
  const VariableSet& live = lifting_.liveness.live_after(function);
  for (auto& [variable, value] : summary.variables) {
    if (!live.contains(variable)) value = {Polynomial::unknown()};
  }
}

void Lifter::perform(const Instruction& instruction) {
  const Operation& operation = instruction.operation;
  if (--lifting_.budget < 0) {
    refuse("it is too long to analyse");
  } else if (const auto* push = std::get_if<Push>(&operation)) {
    summary.stack.push_back(literal(push->value));
  } else if (const auto* read = std::get_if<Load>(&operation)) {
    summary.stack.push_back(load(read->variable));
  } else if (const auto* store = std::get_if<Store>(&operation)) {
    summary.set(store->variable, pop());
  } else if (const auto* division = std::get_if<Divide>(&operation)) {
    divide(division->reversed);
  } else if (std::holds_alternative<Fetch>(operation)) {
    if (summary.math.empty()) return refuse("it takes older values off the math stack");
    summary.stack.push_back(std::move(summary.math.back()));
    summary.math.pop_back();
  } else if (const auto* plain = std::get_if<Call>(&operation)) {
    call(plain->function);
  } else if (const auto* conditional = std::get_if<CallIf>(&operation)) {
    branch(
        test(conditional->comparison), [&] { call(conditional->function); }, [] {});
  } else {
    refuse("it prints");
  }
}

void Lifter::walk(std::span<const Instruction> code) {
  for (const Instruction& instruction : code) {
    if (has_refused()) return;
    perform(instruction);
  }
}

void Lifter::branch(const Polynomial& condition, const std::function<void()>& taken,
                    const std::function<void()>& skipped) {
  if (has_refused()) return;
  if (condition.is_constant()) return condition == 1 ? taken() : skipped();
  const std::size_t facts = facts_.size();
  const std::size_t guards = summary.guards.size();
  const auto run_side = [&](const Polynomial& holds, const std::function<void()>& side) {
    if (const std::optional<Polynomial> margin = algebra_.margin_of(holds)) facts_.push_back(*margin - 1);
    side();
    facts_.resize(facts);
  };
  Summary other = summary;
  run_side(condition, taken);
  std::swap(summary, other);
  if (has_refused()) return;
  run_side(1 - condition, skipped);
  if (!has_refused()) merge(condition, std::move(other), guards);
}

/// A loop is called only if `margin` is above 0, and changes a value by `difference`. If that is a multiple
/// of a count which is 0 where the loop is just not called, the same polynomial serves there too. It returns
/// the guard for that.
std::optional<Polynomial> Lifter::count_that_vanishes(const Polynomial& margin,
                                                      const Polynomial& difference) const {
  if (difference.is_multiple_of(margin)) return margin;
  std::optional<Polynomial> guard;
  difference.for_each_atom([&](Atom atom) {
    const Meaning& what = algebra_.meaning(atom);
    // The dividend is below the divisor, so the quotient is 0 unless the dividend is negative.
    if (!guard && what.kind == Meaning::Kind::floor && what.a - what.b + 1 == margin &&
        difference.is_multiple_of(Polynomial::of_atom(atom)))
      guard = what.a;
  });
  return guard;
}

/// `summary` is the side on which the condition is 0.
void Lifter::merge(const Polynomial& condition, Summary taken, std::size_t shared_guards) {
  reach(taken, summary.popped);
  reach(summary, taken.popped);
  if (taken.stack.size() != summary.stack.size() || taken.math.size() != summary.math.size())
    return refuse("a conditional call changes the height of a stack");
  const std::optional<Polynomial> margin = lifting_.is_hopeful ? algebra_.margin_of(condition) : std::nullopt;
  std::vector<Polynomial> hopes;
  const auto merged = [&](const Value& on, const Value& off) -> Value {
    if (!on.has_fraction_of(off)) return {Polynomial::unknown()};
    const Polynomial difference = on.whole - off.whole;
    if (difference == 0) return on;
    const std::optional<Polynomial> hope = margin ? count_that_vanishes(*margin, difference) : std::nullopt;
    if (!hope) return {off.whole + condition * difference, on.fraction};
    // If it was only moved on the other side, it might have been -0 or a fraction there.
    if (!off.fraction) require_range(off.whole);
    hopes.push_back(*hope);
    return on;
  };
  for (std::size_t i = 0; i < taken.stack.size(); ++i)
    summary.stack[i] = merged(taken.stack[i], summary.stack[i]);
  for (std::size_t i = 0; i < taken.math.size(); ++i)
    summary.math[i] = merged(taken.math[i], summary.math[i]);
  for (const auto& [variable, value] : summary.variables) {
    if (taken.find(variable) == nullptr)
      taken.set(variable, value.is_unknown() ? value : input(false, variable));
  }
  for (const auto& [variable, value] : taken.variables)
    summary.set(variable, value.is_unknown() ? value : merged(value, load(variable)));

  const std::vector<Polynomial> skipped_guards(
      summary.guards.begin() + static_cast<std::ptrdiff_t>(shared_guards), summary.guards.end());
  summary.guards.resize(shared_guards);
  for (const Polynomial& hope : hopes) require(hope);
  lifting_.has_hoped = lifting_.has_hoped || !hopes.empty();
  for (const Polynomial& guard : std::span(taken.guards).subspan(shared_guards))
    require(hopes.empty() ? condition * guard : guard);
  for (const Polynomial& guard : skipped_guards) require((1 - condition) * guard);
  for (const Polynomial& range : taken.ranges) require_range(range);
  summary.retries = std::max(summary.retries, taken.retries);
}

}  // namespace burdiff::bur::vm
