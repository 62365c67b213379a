// A summary in words, for --explain. The values that it takes from the stack are s1, s2 and so on, with the
// top last.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>

#include "engines/bur/vm/lifting/formula.h"

namespace burdiff::bur::vm {
namespace {

struct Describer {
  const Summary& summary;
  const Algebra& algebra;
  const Program& program;

  [[nodiscard]] std::string bracketed(const Polynomial& value) const {
    return value.is_constant() || value.as_atom() ? of(value) : "(" + of(value) + ")";
  }

  [[nodiscard]] std::string of_atom(Atom atom) const {
    const Meaning& what = algebra.meaning(atom);
    switch (what.kind) {
      case Meaning::Kind::variable: return "$" + escape(program.variables[what.place]);
      case Meaning::Kind::floor: return fmt::format("floor({} / {})", bracketed(what.a), bracketed(what.b));
      case Meaning::Kind::largest: return fmt::format("max(|{}|, |{}|)", of(what.a), of(what.b));
      case Meaning::Kind::positive: return "[" + inequality(what.a, ">") + "]";
      case Meaning::Kind::zero: return "[" + inequality(what.a, "==") + "]";
      default: return fmt::format("s{}", summary.popped - what.place);
    }
  }

  [[nodiscard]] std::string of(const Polynomial& value) const {
    std::string text;
    for (const bool negative : {false, true}) {
      for (const Polynomial::Term& term : value.terms()) {
        if ((term.factor < 0) != negative) continue;
        std::vector<std::string> factors;
        if (std::abs(term.factor) != 1 || term.monomial == 0)
          factors.push_back(std::to_string(std::abs(term.factor)));
        Polynomial::of(term).for_each_atom([&](Atom atom) { factors.push_back(of_atom(atom)); });
        text += fmt::format("{}{}", negative ? (text.empty() ? "-" : " - ") : (text.empty() ? "" : " + "),
                            fmt::join(factors, " * "));
      }
    }
    return text.empty() ? "0" : text;
  }

  /// With the negative terms moved to the right.
  [[nodiscard]] std::string inequality(const Polynomial& value, const char* relation) const {
    Polynomial right;
    for (const Polynomial::Term& term : value.terms()) {
      if (term.factor < 0) right = right - Polynomial::of(term);
    }
    return fmt::format("{} {} {}", of(value + right), relation, of(right));
  }

  [[nodiscard]] std::string of_value(const Value& value) const {
    if (!value.fraction) return of(value.whole);
    if (value.fraction->literal_bits)
      return fmt::format("{}", std::bit_cast<double>(*value.fraction->literal_bits));
    return fmt::format("{} / {}{}", bracketed(value.fraction->numerator),
                       bracketed(value.fraction->denominator),
                       value.whole == 0 ? "" : " + " + bracketed(value.whole));
  }
};

}  // namespace

std::string describe(const Summary& summary, const Algebra& algebra, const Program& program) {
  const Describer describer{summary, algebra, program};
  std::vector<std::string> effects;
  if (summary.popped > 0 || !summary.stack.empty()) {
    std::vector<std::string> before;
    std::vector<std::string> after;
    while (before.size() < summary.popped) before.push_back(fmt::format("s{}", before.size() + 1));
    for (const Value& value : summary.stack) after.push_back(describer.of_value(value));
    effects.push_back(fmt::format("({}) -> ({})", fmt::join(before, ", "), fmt::join(after, ", ")));
  }
  for (const auto& [variable, value] : summary.variables)
    effects.push_back(
        fmt::format("${} = {}", escape(program.variables[variable]), describer.of_value(value)));
  std::vector<std::string> guards;
  for (const Polynomial& guard : summary.guards) guards.push_back(describer.inequality(guard, ">="));
  guards.emplace_back("all is whole and below 2^53");
  return fmt::format(
      "{}, if {}",
      effects.empty() ? "nothing that is read later" : fmt::format("{}", fmt::join(effects, ", ")),
      fmt::join(guards, " and "));
}

}  // namespace burdiff::bur::vm
