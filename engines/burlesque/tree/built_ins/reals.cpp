// Rounding, roots, logarithms and angles.
#include "engines/burlesque/tree/built_ins/rows.h"
#include "engines/burlesque/tree/digits.h"
#include "engines/burlesque/tree/display.h"

namespace burdiff::burlesque::tree {
namespace {

Value round_to_decimals(Call c) {
  const Int& decimals = c.b.as<Int>();
  if (decimals < 0) refuse("the number of decimals is negative");
  const double scale = decimals > 400 ? HUGE_VAL : std::strtod(("1e" + decimals.get_str()).c_str(), nullptr);
  const double scaled = c.a.as<double>() * scale;
  if (!std::isfinite(scaled)) return c.a;
  const double rounded = std::nearbyint(scaled);
  return {rounded == 0 ? 0.0 : rounded / scale};
}

Value fixed_text(Call c) {
  const std::size_t decimals = clamped(c.b.as<Int>());
  c.machine.need_bytes(static_cast<double>(decimals) * 8);
  return {widen(show_fixed(c.a.as<double>(), decimals))};
}

template <double (*function)(double)>
Value of_number(Call c) {
  return {function(to_double(c.a))};
}

}  // namespace

Topic real_topic() {
  const std::vector<const char*> small{"1", "0", "0.5", "0.25"};
  return {
      "Doubles",
      {
          {"pd", "Int", [](Call c) { return Value{to_double(c.a)}; }, "The nearest Double"},
          {"pd", "Double", [](Call c) { return whole_number(std::ceil(c.a.as<double>())); },
           "The ceiling, as an Int"},
          {"av", "Double", [](Call c) { return whole_number(std::floor(c.a.as<double>())); },
           "The floor, as an Int"},
          {"av", "Block", "J++jL[pd./"},
          {"cl", "~Double", "pdpd"},
          {"fo", "~Double", "avpd"},
          {"PD", "~Block", "{pd}m["},
          {"AV", "~Block", "PDav"},
          {"r_", "Double Int", round_to_decimals, "Rounded to so many decimals", {"1.26 1", "3.14159 3"}},
          {"r_", "Block Int", "bx(r_)[+m[", "", {"{1.26 2.51} 1", "{3.14159} 3"}},
          {"R_", "~Double, Block", "0r_pd", "", {"2.7", "{1.2 3.6}"}},
          {"rm",
           "Double Int",
           fixed_text,
           "Its displayed digits, rounded half to even to so many decimals, as a String. With none there is "
           "no point",
           {"1.26 1", "2.5 3"}},
          {"rM", "~Double Int", "rmsh"},
          {"r@", "Double", of_number<std::sqrt>, "The square root"},
          {"lg", "Num", of_number<std::log>, "The natural logarithm"},
          {"LG", "~Num Num", "lgjlg./"},
          {"l2", "~Num", "2jLG"},
          {"l0", "~Num", "10jLG"},
          {"e-", "~Num", "10.0j?^1.0j./"},
          {"Ts", "Num", of_number<std::sin>, "The sine"},
          {"Tc", "Num", of_number<std::cos>, "The cosine"},
          {"Tt", "Num", of_number<std::tan>, "The tangent"},
          {"TS", "Num", of_number<std::asin>, "The arc sine", small},
          {"TC", "Num", of_number<std::acos>, "The arc cosine", small},
          {"TT", "Num", of_number<std::atan>, "The arc tangent"},
          {"pi", "~", "3.141592653589793", "", {"", "1"}},
          {"ee", "~", "2.718281828459045", "", {"", "1"}},
          {"vr", "~Block", "JJavbx(?-)[+m[2?^++jL[-.?/"},
          {"SD", "~Block", "vr?s"},
          {"ct", "~Block Block", "Jx/?-2?^j0.0?+?/++"},
      }};
}

}  // namespace burdiff::burlesque::tree
