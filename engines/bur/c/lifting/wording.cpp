#include "engines/bur/c/lifting/wording.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engines/interface/text.h"

namespace burdiff::bur::c {
namespace {

class Wording {
 public:
  Wording(const Algebra& algebra, const Program& program) : algebra_(algebra), program_(program) {}

  [[nodiscard]] std::string name(Place place) const {
    if (place.area != Area::variables)
      return fmt::format("{}{}", place.area == Area::main ? 's' : 'm', place.index);
    return "$" + escape(program_.variables[place.index]);
  }

  [[nodiscard]] std::string formula(const Polynomial& value, int depth = 0) const {
    std::string text;
    for (auto term = value.terms().rbegin(); term != value.terms().rend(); ++term) {
      const auto& [monomial, coefficient] = *term;
      std::vector<std::string> factors;
      if (std::abs(coefficient) != 1 || monomial[0] == 0)
        factors.push_back(std::to_string(std::abs(coefficient)));
      for (const AtomId each : monomial) {
        if (each != 0) factors.push_back(atom(algebra_[each], depth));
      }
      text += coefficient < 0 ? (text.empty() ? "-" : " - ") : (text.empty() ? "" : " + ");
      text += fmt::format("{}", fmt::join(factors, " * "));
    }
    return text.empty() ? "0" : text;
  }

  [[nodiscard]] std::string condition(const Condition& test, int depth = 0) const {
    const std::int64_t offset = test.value.constant_term();
    const char* relation = test.is == Condition::Is::zero       ? "="
                           : test.is == Condition::Is::not_zero ? "!="
                                                                : ">=";
    return fmt::format("{} {} {}", formula(test.value - offset, depth), relation, -offset);
  }

 private:
  [[nodiscard]] std::string atom(const Atom& details, int depth) const {
    constexpr int kDeepest = 3;
    if (details.kind == Atom::Kind::input) return name(details.cell.first);
    if (depth == kDeepest) return "...";
    const auto operand = [&](std::size_t i) { return formula(details.operands[i], depth + 1); };
    switch (details.kind) {
      case Atom::Kind::positive_part: return fmt::format("max({}, 0)", operand(0));
      case Atom::Kind::quotient: return fmt::format("div({}, {})", operand(0), operand(1));
      case Atom::Kind::remainder: return fmt::format("mod({}, {})", operand(0), operand(1));
      case Atom::Kind::binomial: return fmt::format("choose({}, {})", operand(0), details.index);
      case Atom::Kind::choice:
        return fmt::format("({} ? {} : {})", condition(details.test(), depth + 1), operand(1), operand(2));
      case Atom::Kind::whole:
      case Atom::Kind::bracket: return fmt::format("({})", operand(0));
      case Atom::Kind::result: return "(a loop's result)";
      default: return "(unknown)";
    }
  }

  const Algebra& algebra_;
  const Program& program_;
};

}  // namespace

std::string in_words(const Algebra& algebra, const Summary& summary, const Program& program) {
  constexpr std::size_t kMostGuardsShown = 6;
  const Wording wording(algebra, program);
  std::vector<std::string> effects;
  for (const auto& [start, value] : summary.written) {
    Place place = start;
    if (place.area != Area::variables) place.index += summary.growth[static_cast<int>(place.area)];
    effects.push_back(fmt::format("{} := {}", wording.name(place), wording.formula(value.floor)));
  }
  for (const int side : {0, 1}) {
    if (summary.growth[side] != 0)
      effects.push_back(
          fmt::format("the {}stack's depth changes by {:+}", side == 0 ? "" : "math ", summary.growth[side]));
  }
  std::vector<std::string> guards{"its values are whole and within 2^53"};
  const auto add_guard = [&](std::string text) {
    if (guards.size() <= kMostGuardsShown)
      guards.push_back(guards.size() < kMostGuardsShown ? std::move(text) : "...");
  };
  for (const auto& [when, holds] : summary.guards) {
    if (holds.is == Condition::Is::defined || holds.value.constant_term() > kLargestWhole / 2) continue;
    std::string text = wording.condition(holds);
    for (const Condition& test : when)
      text += (&test == when.data() ? " if " : " and ") + wording.condition(test);
    add_guard(std::move(text));
  }
  if (effects.empty()) effects.emplace_back("it changes nothing that is read later");
  return fmt::format("{}; guard: {}", fmt::join(effects, ", "), fmt::join(guards, ", "));
}

}  // namespace burdiff::bur::c
