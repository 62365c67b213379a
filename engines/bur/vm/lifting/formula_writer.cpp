#include <algorithm>
#include <bit>

#include "engines/bur/vm/lifting/formula.h"

namespace burdiff::bur::vm {
namespace {

class FormulaWriter {
 public:
  explicit FormulaWriter(const Algebra& algebra) : algebra_(algebra) {}

  Formula write(const Summary& summary, const Polynomial& again) && {
    formula_.popped = summary.popped;
    formula_.pushed = summary.stack.size();
    // A short polynomial is often a part of a longer one.
    std::vector<Polynomial> ranges = summary.ranges;
    std::ranges::stable_sort(ranges, {}, [](const Polynomial& range) { return range.terms().size(); });
    for (const Polynomial& range : ranges) bound(range, -kLargestExact, kLargestExact);
    for (const Polynomial& guard : summary.guards) bound(guard, 0, kLargest);

    // Nothing is put until all has been read and checked.
    std::vector<Formula::Instruction> puts;
    for (std::size_t i = 0; i < summary.stack.size(); ++i) {
      const auto depth = static_cast<std::uint32_t>(summary.stack.size() - 1 - i);
      const Meaning* source = source_of(summary.stack[i]);
      const bool stays =
          source != nullptr && source->kind == Meaning::Kind::slot && source->place + i + 1 == summary.popped;
      if (!stays) puts.push_back(put(summary.stack[i], depth, Op::put_slot, Op::put_real_slot));
    }
    for (const auto& [variable, value] : summary.variables)
      puts.push_back(put(value, variable, Op::put_variable, Op::put_real_variable));
    const std::uint32_t goes_on = compute(again);
    std::vector<Formula::Instruction>& code = formula_.code;
    code.insert(code.end(), puts.begin(), puts.end());
    code.push_back(
        {again == 0 ? Op::done : Op::again, 0, goes_on, static_cast<std::uint32_t>(code.size() + 1)});
    for (std::size_t i = 0, size = again == 0 ? 0 : code.size(); i < size; ++i) {
      Formula::Instruction copy = code[i];
      const auto source = std::ranges::find_if(puts, [&](const Formula::Instruction& put) {
        return copy.op <= Op::take_slot && put.result == copy.a &&
               put.op == (copy.op == Op::take_slot ? Op::put_slot : Op::put_variable);
      });
      if (source != puts.end()) copy = {Op::take_back, copy.result, source->b, 0, 0, copy.least, copy.most};
      code.push_back(copy);
    }
    return std::move(formula_);
  }

 private:
  using Op = Formula::Op;
  static constexpr std::int64_t kLargestExact = (std::int64_t{1} << 53) - 1;
  /// It leaves room to shift a bound by a polynomial's constant.
  static constexpr std::int64_t kLargest = std::int64_t{1} << 62;

  struct Known {
    Polynomial value;
    std::uint32_t in = 0;
    /// Its place in the code, if it is no constant.
    std::size_t instruction = 0;
  };

  [[nodiscard]] const Known* find(const Polynomial& value) const {
    const auto found = std::ranges::find(known_, value, &Known::value);
    return found == known_.end() ? nullptr : &*found;
  }

  std::uint32_t add(const Polynomial& value, Op op, std::uint32_t a, std::uint32_t b = 0,
                    std::uint32_t c = 0) {
    const auto result = static_cast<std::uint32_t>(formula_.registers.size());
    const std::int64_t most = op <= Op::take_slot ? kLargestExact : kLargest;
    formula_.registers.push_back(0);
    known_.push_back({value, result, formula_.code.size()});
    formula_.code.push_back({op, result, a, b, c, -most, most});
    return result;
  }

  std::uint32_t atom(const Polynomial& value, const Meaning& what) {
    using Kind = Meaning::Kind;
    if (what.is_symbol())
      return add(value, what.kind == Kind::slot ? Op::take_slot : Op::take_variable, what.place);
    const std::uint32_t a = compute(what.a);
    if (what.kind >= Kind::positive) return add(value, what.kind == Kind::zero ? Op::zero : Op::positive, a);
    const auto divisor = static_cast<std::uint64_t>(what.b.is_constant() ? what.b.constant() : 0);
    if (what.kind == Kind::floor && std::has_single_bit(divisor))
      return add(value, Op::halve, a, std::countr_zero(divisor));
    return add(value, what.kind == Kind::floor ? Op::floor : Op::largest, a, compute(what.b));
  }

  /// The register that holds it. What has been computed already is used again.
  std::uint32_t compute(const Polynomial& value) {
    if (const Known* known = find(value)) return known->in;
    if (value.is_constant()) {
      formula_.registers.push_back(value.constant());
      known_.push_back({value, static_cast<std::uint32_t>(formula_.registers.size() - 1)});
      return known_.back().in;
    }
    if (const std::optional<Atom> lone = value.as_atom()) return atom(value, algebra_.meaning(*lone));
    const auto [a, b] = split(value);
    const Polynomial rest = value - a * b;
    const std::uint32_t first = compute(a);
    if (b == 1) return add(value, Op::add, first, compute(rest));
    const std::uint32_t second = compute(b);
    return add(value, Op::multiply_add, first, second, compute(rest));
  }

  /// Two factors whose product leaves a shorter polynomial: a known sum and its sign, or else the greatest
  /// atom and all that it is multiplied by.
  [[nodiscard]] std::pair<Polynomial, Polynomial> split(const Polynomial& value) const {
    const Known* best = nullptr;
    std::int64_t best_sign = 1;
    for (const Known& known : known_) {
      const auto& terms = known.value.terms();
      if (terms.size() < (best == nullptr ? 2 : best->value.terms().size() + 1)) continue;
      for (const std::int64_t sign : {1, -1}) {
        if (std::ranges::all_of(terms, [&](const auto& term) {
              return value.factor_of(term.monomial) == sign * term.factor;
            })) {
          best = &known;
          best_sign = sign;
        }
      }
    }
    if (best != nullptr) return {best->value, best_sign};
    Polynomial others;
    for (const Polynomial::Term& term : value.terms()) {
      if (first_atom(term.monomial) == value.greatest_atom())
        others = others + Polynomial::of({other_atoms(term.monomial), term.factor});
    }
    return {Polynomial::of_atom(value.greatest_atom()), others};
  }

  /// Narrows the bounds of the instruction that computes the value but for its constant and its sign.
  void bound(const Polynomial& value, std::int64_t least, std::int64_t most) {
    Polynomial core = value.without_constant();
    least = std::max(least - value.constant(), -kLargest);
    most = std::min(most - value.constant(), kLargest);
    const bool is_mostly_negative =
        std::ranges::all_of(core.terms(), [](const auto& term) { return term.factor < 0; });
    if (find(core) == nullptr && (is_mostly_negative || find(-core) != nullptr)) {
      core = -core;
      least = -std::exchange(most, -least);
    }
    compute(core);
    Formula::Instruction& instruction = formula_.code[find(core)->instruction];
    instruction.least = std::max(instruction.least, least);
    instruction.most = std::min(instruction.most, most);
  }

  /// Where it comes from, if it is only moved.
  [[nodiscard]] const Meaning* source_of(const Value& value) const {
    const std::optional<Atom> lone = value.fraction ? std::nullopt : value.whole.as_atom();
    return lone && algebra_.meaning(*lone).is_symbol() ? &algebra_.meaning(*lone) : nullptr;
  }

  Formula::Instruction put(const Value& value, std::uint32_t place, Op whole, Op real) {
    const Meaning* source = find(value.whole) == nullptr ? source_of(value) : nullptr;
    if (!value.fraction && source == nullptr) {
      // It also leaves the value in a register of its own, for the next trip.
      const std::uint32_t from = compute(value.whole);
      formula_.registers.push_back(0);
      return {whole, place, from, static_cast<std::uint32_t>(formula_.registers.size() - 1)};
    }
    const auto in = static_cast<std::uint32_t>(formula_.reals.size());
    formula_.reals.push_back(0);
    if (source != nullptr) {
      formula_.code.push_back(
          {source->kind == Meaning::Kind::slot ? Op::real_slot : Op::real_variable, in, source->place});
    } else if (value.fraction->literal_bits) {
      formula_.reals.back() = std::bit_cast<double>(*value.fraction->literal_bits);
    } else {
      // The elements of a braced list are evaluated in order.
      formula_.code.push_back({Op::real_quotient, in, compute(value.fraction->numerator),
                               compute(value.fraction->denominator), compute(value.whole)});
    }
    return {real, place, in};
  }

  const Algebra& algebra_;
  Formula formula_;
  std::vector<Known> known_;
};

}  // namespace

Formula write_formula(const Summary& summary, const Polynomial& again, const Algebra& algebra) {
  return FormulaWriter(algebra).write(summary, again);
}

}  // namespace burdiff::bur::vm
