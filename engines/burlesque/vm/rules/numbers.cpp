// Arithmetic, and the rules for Doubles.
#include <cmath>
#include <cstdlib>
#include <functional>

#include "engines/burlesque/vm/decimal.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

using integer::real_of;

template <typename Operation>
void in_reals(Budget& /*budget*/, Value& a, Value& b) {
  if (a.is(Tag::real) && b.is(Tag::real)) [[likely]] {
    a = Value::of_real(Operation()(a.real(), b.real()));
  } else {
    a = Value::of_real(Operation()(real_of(a), real_of(b)));
  }
}

template <double (*kFunction)(double)>
void real_function(Budget& /*budget*/, Value& a) {
  a = Value::of_real(kFunction(real_of(a)));
}

template <int kStep>
void step_by(Budget& budget, Value& a) {
  Value amount = Value::of_small(kStep);
  integer::add(budget, a, amount);
}

/// The powers of ten that a Double holds exactly.
constexpr auto kExactPowers = [] {
  std::array<double, 23> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = powers[i - 1] * 10;
  return powers;
}();

double nearest_power_of_ten(std::size_t exponent) {
  if (exponent < kExactPowers.size()) return kExactPowers[exponent];
  return std::strtod(("1e" + std::to_string(exponent)).c_str(), nullptr);
}

void round_to_decimals(Budget& /*budget*/, Value& a, Value& b) {
  constexpr std::size_t kInfinitePower = 309;
  if (integer::sign(b) < 0) bad_arguments("the number of decimals is negative");
  const double scale = nearest_power_of_ten(integer::count(b, kInfinitePower));
  const double scaled = a.real() * scale;
  if (!std::isfinite(scaled)) return;
  const double rounded = std::nearbyint(scaled);
  a = Value::of_real(rounded == 0 ? 0.0 : rounded / scale);
}

void round_as_text(Budget& budget, Value& a, Value& b) {
  if (!std::isfinite(a.real())) {
    a = text_of(budget, decimal_of(a.real()));
    return;
  }
  const std::size_t decimals = copies_in(budget, b);
  budget.require(decimals * sizeof(char32_t));
  const bool is_negative = std::signbit(a.real());
  std::string digits = decimal_of(std::abs(a.real()));
  const std::size_t point = digits.find('.');
  digits.erase(point, 1);
  const std::size_t kept = point + decimals;
  const int against_half = kept < digits.size() ? digits.compare(kept, std::string::npos, "5") : -1;
  bool carries = against_half > 0 || (against_half == 0 && (digits[kept - 1] - '0') % 2 == 1);
  digits.resize(kept, '0');
  for (auto digit = digits.rbegin(); carries && digit != digits.rend(); ++digit) {
    carries = *digit == '9';
    *digit = carries ? '0' : static_cast<char>(*digit + 1);
  }
  if (decimals > 0) digits.insert(point, 1, '.');
  a = text_of(budget, std::string(is_negative ? "-" : "") + (carries ? "1" : "") + digits);
}

}  // namespace

Rows number_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {".+ ?+", "Int Int", integer::add},
      {".- ?-", "Int Int", integer::subtract},
      {".* ?*", "Int Int", integer::multiply},
      {"./ ?/", "Int Int", integer::divide},
      {".+ ?+", "Num Num", in_reals<std::plus<>>},
      {".- ?-", "Num Num", in_reals<std::minus<>>},
      {".* ?*", "Num Num", in_reals<std::multiplies<>>},
      {"./ ?/", "Num Num", in_reals<std::divides<>>},
      {".%", "Int Int", integer::modulo},
      {"**", "Int Int", integer::power},
      {"**", "Double Double",
       [](Budget&, Value& a, Value& b) { a = Value::of_real(std::pow(a.real(), b.real())); }},
      {"+. ?i", "Int", step_by<1>},
      {"-. ?d", "Int", step_by<-1>},
      {"ab", "Int", [](Budget& budget, Value& a) { a = integer::magnitude(budget, a); }},
      {"ab", "Double", real_function<::fabs>},
      {"sn", "Int", [](Budget&, Value& a) { a = Value::of_small(integer::sign(a)); }},
      {"sn", "Double",
       [](Budget&, Value& a) {
         if (std::abs(a.real()) > 0) a = Value::of_real(std::copysign(1.0, a.real()));
       }},
      {"n!", "Int", [](Budget&, Value& a) { a = Value::of_truth(a.is_small(0)); }},
      {"pd rd", "Int", [](Budget&, Value& a) { a = Value::of_real(integer::to_real(a)); }},
      {"rd", "Double", keep_as_it_is},
      {"pd", "Double", [](Budget& budget, Value& a) { a = integer::from_real(budget, std::ceil(a.real())); }},
      {"av", "Double",
       [](Budget& budget, Value& a) { a = integer::from_real(budget, std::floor(a.real())); }},
      {"r_", "Double Int", round_to_decimals},
      {"rm", "Double Int", round_as_text},
      {"r@", "Double", real_function<::sqrt>},
      {"lg", "Num", real_function<::log>},
      {"Ts", "Num", real_function<::sin>},
      {"Tc", "Num", real_function<::cos>},
      {"Tt", "Num", real_function<::tan>},
      {"TS", "Num", real_function<::asin>},
      {"TC", "Num", real_function<::acos>},
      {"TT", "Num", real_function<::atan>},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
