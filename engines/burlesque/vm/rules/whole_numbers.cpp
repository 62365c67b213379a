// Bits, bases, common divisors and binomials.
#include <cmath>
#include <functional>

#include "engines/burlesque/vm/rules/rules.h"
#include "engines/burlesque/vm/wide.h"

namespace burdiff::burlesque::vm {
namespace {

using integer::Wide;
using integer::with;

constexpr std::string_view kDigitSpellings =
    R"(0123456789abcdefghijklmnopqrstuvwxyz!"#$%&'()*+,-./:;<=>?@[\]^_`{|}~ABCDEFGHIJKLMNOPQRSTUVWXYZ)";

template <typename Operation, auto kWide>
void bitwise(Budget& budget, Value& a, Value& b) {
  if (!a.is(Tag::small) || !b.is(Tag::small)) return integer::apply_wide(budget, a, b, kWide);
  a = Value::of_small(Operation()(a.small(), b.small()));
}

/// Appends the digits, lowest first, with zeros after them up to `width`. A big number is split in halves.
void append_digits(Budget& budget, List& digits, const Value& number, const Value& base, std::size_t width) {
  std::size_t count = 0;
  if (number.is(Tag::small) && base.is(Tag::small)) {
    for (std::int64_t rest = number.small(); rest != 0; rest /= base.small(), ++count) {
      digits.push(Value::of_small(rest % base.small()));
    }
  } else if (integer::compare(number, base) >= 0) {
    const double length = integer::logarithm(number) / integer::logarithm(base);
    const std::size_t half = std::max<std::size_t>(1, static_cast<std::size_t>(length / 2));
    const Value unit = with(integer::power, budget, base, Value::of_size(half));
    append_digits(budget, digits, with(integer::modulo, budget, number, unit), base, half);
    return append_digits(budget, digits, with(integer::divide, budget, number, unit), base,
                         width - std::min(width, half));
  } else if (!number.is_small(0)) {
    digits.push(number);
    count = 1;
  }
  for (; count < width; ++count) digits.push(Value());
}

void digits_in_base(Budget& budget, Value& a, Value& b) {
  if (integer::sign(a) < 0 || integer::count(b, 2) < 2)
    bad_arguments("the number is negative, or the base below 2");
  Value digits = empty_block(budget, 8);
  append_digits(budget, digits.as<List>(), a, b, 0);
  reverse(digits);
  a = std::move(digits);
}

Value number_from(Budget& budget, List::View digits, const Value& base) {
  if (digits.size() < 2) return !digits.empty() && digits[0].is_int() ? digits[0] : Value();
  const std::size_t half = digits.size() / 2;
  Value number = number_from(budget, digits.first(digits.size() - half), base);
  if (!number.is_small(0)) {
    Value unit = half == 1 ? base : with(integer::power, budget, base, Value::of_size(half));
    integer::multiply(budget, number, unit);
  }
  return with(integer::add, budget, std::move(number), number_from(budget, digits.last(half), base));
}

void spell_in_base(Budget& budget, Value& a, Value& b) {
  if (a.is_small(0)) {
    a = text_of(budget, "0");
    return;
  }
  digits_in_base(budget, a, b);
  std::string spelling;
  for (const Value& digit : List::view(a))
    spelling += kDigitSpellings[index_below(digit, kDigitSpellings.size())];
  a = text_of(budget, spelling);
}

void read_in_base(Budget& budget, Value& a, Value& b) {
  Value digits = empty_block(budget, length_of(a));
  for (const char32_t c : Text::view(a)) {
    const std::size_t digit = c < 128 ? kDigitSpellings.find(static_cast<char>(c)) : 0;
    push_back(digits, Value::of_size(digit == std::string_view::npos ? 0 : digit));
  }
  a = number_from(budget, List::view(digits), b);
}

/// The ways to choose `n`-`k` things of `n`.
void binomial(Budget& budget, Value& n, Value& k) {
  Value chosen = with(integer::subtract, budget, n, k);
  if (integer::sign(chosen) <= 0 || (integer::sign(k) < 0 && integer::sign(n) >= 0)) {
    // The product is empty, or passes through 0.
    n = Value::of_truth(integer::sign(chosen) <= 0);
    return;
  }
  const bool is_negative = integer::sign(n) < 0 && mpz_tstbit(Wide(chosen).get(), 0) != 0;
  if (integer::sign(n) < 0) n = with(integer::subtract, budget, Value::of_small(-1), k);
  const Value others = with(integer::subtract, budget, n, chosen);
  if (integer::compare(others, chosen) < 0) chosen = others;
  if (!chosen.is(Tag::small)) too_large();
  const auto count = static_cast<double>(chosen.small());
  if (count > 0) integer::require_bits(budget, count * (integer::logarithm(n) - std::log2(count)));
  n = integer::compute(budget, [&](mpz_ptr result) {
    if (n.is(Tag::small)) {
      mpz_bin_uiui(result, n.small(), chosen.small());
    } else {
      mpz_bin_ui(result, Wide(n).get(), chosen.small());
    }
    if (is_negative) mpz_neg(result, result);
  });
}

void wrap_into_range(Budget& budget, Value& a, Value& b) {
  const List::View ends = List::view(b);
  if (ends.size() != 2 || !ends[0].is_int() || !ends[1].is_int()) bad_arguments("a range is two Ints");
  const Value width =
      with(integer::add, budget, with(integer::subtract, budget, ends[1], ends[0]), Value::of_small(1));
  a = with(integer::add, budget,
           with(integer::modulo, budget, with(integer::subtract, budget, a, ends[0]), width), ends[0]);
}

void least_digit(Budget& /*budget*/, Value& a) {
  if (integer::sign(a) < 0) bad_arguments("a negative Int has no least digit");
  a = Value::of_small(std::ranges::min(integer::to_decimal(a)) - '0');
}

}  // namespace

Rows whole_number_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {"&&", "Int Int", bitwise<std::bit_and<>, mpz_and>},
      {"||", "Int Int", bitwise<std::bit_or<>, mpz_ior>},
      {"$$", "Int Int", bitwise<std::bit_xor<>, mpz_xor>},
      {"g_", "Int Int",
       [](Budget& budget, Value& a, Value& b) { integer::apply_wide(budget, a, b, mpz_gcd); }},
      {"l_", "Int Int",
       [](Budget& budget, Value& a, Value& b) { integer::apply_wide(budget, a, b, mpz_lcm); }},
      {"dg", "Int Int", digits_in_base},
      {"ug", "Block Int",
       [](Budget& budget, Value& a, Value& b) { a = number_from(budget, List::view(a), b); }},
      {"B!", "Int Int", spell_in_base},
      {"B!", "String Int", read_in_base},
      {"nr", "Int Int", binomial},
      {"rm", "Int Block", wrap_into_range},
      {"<]", "Int", least_digit},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
