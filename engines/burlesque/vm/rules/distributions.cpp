// The probability distributions.
#include "engines/statistics/distributions.h"

#include <cmath>

#include "engines/burlesque/vm/machine.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

using statistics::Query;

[[noreturn]] void outside_the_domain() { bad_arguments("the distribution has no value there"); }

double finite_real(const Value& number) {
  const double real = integer::real_of(number);
  if (!std::isfinite(real)) outside_the_domain();
  return real;
}

Value value_of_answer(statistics::Answer answer) {
  if (!answer) outside_the_domain();
  return Value::of_real(*answer);
}

template <auto kDistribution, Query kQuery>
void by_one(Budget& /*budget*/, Value& a, Value& b) {
  a = value_of_answer(kDistribution(kQuery, finite_real(a), finite_real(b)));
}

template <auto kDistribution, Query kQuery>
void by_two(Budget& /*budget*/, Value& a, Value& b, Value& c) {
  a = value_of_answer(kDistribution(kQuery, finite_real(a), finite_real(b), finite_real(c)));
}

/// Burlesque counts the success among the trials, and the library counts only the failures.
statistics::Answer geometric_trials(Query query, double chance, double trials) {
  return statistics::geometric(query, chance, std::floor(trials) - 1);
}

unsigned pop_population(Machine& m) {
  constexpr std::int64_t kLargest = 1'000'000;
  const Value count = m.stack.pop();
  if (!count.is(Tag::small) || count.small() < 0 || count.small() > kLargest) outside_the_domain();
  return static_cast<unsigned>(count.small());
}

/// A signature covers only the top three arguments, so the fourth is checked as it is popped.
template <Query kQuery>
void draw_without_replacement(Machine& m) {
  const double x = finite_real(m.stack.pop());
  const unsigned drawn = pop_population(m);
  const unsigned all = pop_population(m);
  const unsigned marked = pop_population(m);
  m.stack.push(value_of_answer(statistics::hypergeometric(kQuery, marked, all, drawn, x)));
}

}  // namespace

Rows distribution_rows() {
  using enum Query;
  static constexpr auto kRows = std::to_array<Row>({
      {"nc", "Double Double Double", by_two<statistics::normal, cumulative>},
      {"nd", "Double Double Double", by_two<statistics::normal, density>},
      {"nq", "Double Double Double", by_two<statistics::normal, quantile>},
      {"uc", "Double Double Double", by_two<statistics::uniform, cumulative>},
      {"ud", "Double Double Double", by_two<statistics::uniform, density>},
      {"uq", "Double Double Double", by_two<statistics::uniform, quantile>},
      {"ec", "Double Double", by_one<statistics::exponential, cumulative>},
      {"ed", "Double Double", by_one<statistics::exponential, density>},
      {"eq", "Double Double", by_one<statistics::exponential, quantile>},
      {"Sc", "Double Double", by_one<statistics::student, cumulative>},
      {"Sd", "Double Double", by_one<statistics::student, density>},
      {"Sq", "Double Double", by_one<statistics::student, quantile>},
      {"cc", "Int Double", by_one<statistics::chi_squared, cumulative>},
      {"cd", "Int Double", by_one<statistics::chi_squared, density>},
      {"cq", "Int Double", by_one<statistics::chi_squared, quantile>},
      {"Bc", "Int Double Double", by_two<statistics::binomial, cumulative>},
      {"Bp", "Int Double Int", by_two<statistics::binomial, density>},
      {"pc", "Double Double", by_one<statistics::poisson, cumulative>},
      {"pp", "Double Int", by_one<statistics::poisson, density>},
      {"gc", "Double Double", by_one<geometric_trials, cumulative>},
      {"gp", "Double Int", by_one<geometric_trials, density>},
      {"hc", "Int Int Double", draw_without_replacement<cumulative>},
      {"hp", "Int Int Int", draw_without_replacement<density>},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
