#include "engines/bur/c/loop_emitter.h"

#include <fmt/ranges.h>

namespace burdiff::bur::c {
namespace {

std::string_view area_name(Area area) {
  return area == Area::main ? "main" : area == Area::math ? "math" : "var";
}

/// The local that holds what a place held at first.
std::string first_value(Place place) { return fmt::format("{}{}", area_name(place.area), place.index); }

std::string expression(const Term& term) {
  if (!term.has_place()) return literal(term.value);
  if (term.kind == Term::Kind::entry) return first_value(term.place);
  return fmt::format("{} {} {}", first_value(term.place), term.offset < 0 ? '-' : '+', std::abs(term.offset));
}

void open_guard(Block& block, const std::vector<std::string>& conditions) {
  block.open(conditions.empty() ? "if (1)" : fmt::format("if ({})", fmt::join(conditions, " && ")));
}

void read_first_values(Block& block, const std::vector<Term>& terms) {
  std::set<Place> read;
  for (const Term& term : terms) {
    if (term.has_place() && read.insert(term.place).second)
      block.line("const double {} = {};", first_value(term.place), cell(term.place));
  }
}

/// What a place holds after a retry loop that met `wrong` wrong coins.
std::string retry_result(const Retry& retry, Place place) {
  std::string text = expression(retry.effects.back().at(place));
  for (std::size_t wrong = retry.effects.size() - 1; wrong-- > 0;) {
    const Term term = retry.effects[wrong].at(place);
    if (!term.same_as(retry.effects[wrong + 1].at(place)))
      text = fmt::format("bur_choose(wrong <= {}, {}, {})", wrong, expression(term), text);
  }
  return retry.settles(place) ? text : fmt::format("bur_unless_owed(m, {})", text);
}

/// How far a level moves the term.
int stride_of(const Counted& loop, const Term& term) {
  for (const Counted::Counter& counter : loop.counters) {
    if (term.has_place() && counter.place == term.place) return counter.stride;
  }
  return 0;
}

}  // namespace

std::string cell(Place place) {
  if (place.area == Area::variables) return fmt::format("m->var[{}].value", place.index);
  return fmt::format("m->{}.top[-{}].value", area_name(place.area), place.index + 1);
}

std::vector<std::string> entry_conditions(const std::array<std::uint32_t, 2>& depths,
                                          const std::set<Place>& zero) {
  std::vector<std::string> conditions;
  for (const Area area : {Area::main, Area::math}) {
    if (const std::uint32_t depth = depths[static_cast<int>(area)]; depth > 0) {
      conditions.push_back(fmt::format("m->{0}.top - m->{0}.base >= {1}", area_name(area), depth));
    }
  }
  for (const Place place : zero) conditions.push_back(cell(place) + " == 0");
  return conditions;
}

std::vector<std::string> resizing(Area area, int growth) {
  std::vector<std::string> lines;
  if (growth > 0) lines.push_back(fmt::format("bur_reserve(m, &m->{}, {});", area_name(area), growth));
  if (growth != 0) lines.push_back(fmt::format("m->{}.top += {};", area_name(area), growth));
  return lines;
}

void write_retry(Block& block, const Retry& retry, std::string_view fallback) {
  const Effect& first = retry.effects.front();
  std::vector<std::string> conditions =
      entry_conditions({first.stacks[0].popped, first.stacks[1].popped}, retry.assumptions.zero);
  for (const auto& [place, reach] : retry.assumptions.stepped)
    conditions.push_back(fmt::format("bur_can_step({})", cell(place)));
  open_guard(block, conditions);
  std::vector<Term> terms;
  for (const Effect& effect : retry.effects) {
    for (const Place place : first.written()) terms.push_back(effect.at(place));
  }
  read_first_values(block, terms);
  const std::vector<Place> places = first.written();
  const bool settled =
      std::all_of(places.begin(), places.end(), [&](Place place) { return retry.settles(place); });
  block.line("{}bur_retry(m, {}, {}, {});", settled ? "" : "const bur_u64 wrong = ", retry.up ? 1 : 0,
             first.calls, retry.calls_per_wrong_coin);
  for (const Area area : {Area::main, Area::math}) {
    for (const std::string& line : resizing(area, first.stacks[static_cast<int>(area)].growth()))
      block.line("{}", line);
  }
  for (const Place place : first.written()) block.line("{} = {};", cell(place), retry_result(retry, place));
  block.line("return;");
  block.close();
  block.line("{}(m);", fallback);
}

void write_skip(Block& block, const Plan& plan, const Counted& loop, std::string_view most,
                std::string_view bookkeeping) {
  open_guard(block, entry_conditions(loop.depths, loop.zero));
  std::vector<Bound> bounds = loop.turns;
  bounds.push_back(loop.test);
  std::vector<Term> terms;
  for (const Bound& bound : bounds) terms.insert(terms.end(), {bound.left, bound.right});
  for (const Counted::Counter& counter : loop.counters) terms.push_back(Term::entry_of(counter.place));
  read_first_values(block, terms);
  block.line("bur_u64 n = {};", most);
  for (const auto& [place, stride, reach] : loop.counters) {
    block.line("n = bur_exact_levels(n, {}, {}, {}, {});", first_value(place), stride, reach.low, reach.high);
  }
  for (const auto& [left, right, strict] : bounds) {
    block.line("n = bur_levels_below(n, {}, {}, {}, {}, {});", expression(left), stride_of(loop, left),
               expression(right), stride_of(loop, right), strict ? 1 : 0);
  }
  // The level after the skip must go the same way, so that it overwrites all that the skipped ones wrote.
  if (!loop.turns.empty()) block.line("n -= n > 0;");
  block.open("if (n > 0)");
  if (loop.steps > 0) {
    block.line("n = bur_pay_levels(m, n, {}, {}, {:#x}ULL, {}, {}, {}, {});", loop.calls, loop.steps,
               loop.pattern, loop.pattern_length, loop.calls_per_wrong_coin[0], loop.calls_per_wrong_coin[1],
               plan.processor_features ? 1 : 0);
  }
  for (const auto& [place, stride, reach] : loop.counters) {
    if (stride != 0)
      block.line("{} = {} + (double)(long long)n * {};", cell(place), first_value(place), stride);
  }
  if (!bookkeeping.empty()) block.line("{}", bookkeeping);
  block.close();
  block.close();
}

}  // namespace burdiff::bur::c
