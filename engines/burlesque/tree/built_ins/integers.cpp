// Bits, bases and divisors.
#include <algorithm>
#include "engines/burlesque/tree/built_ins/rows.h"
#include "engines/burlesque/tree/display.h"

namespace burdiff::burlesque::tree {
namespace {

constexpr std::u32string_view kDigitSpellings =
    UR"(0123456789abcdefghijklmnopqrstuvwxyz!"#$%&'()*+,-./:;<=>?@[\]^_`{|}~ABCDEFGHIJKLMNOPQRSTUVWXYZ)";

/// Appends the 2^level digits of a number below `powers[level]`, which is the base to the 2^level.
void append_digits(const Int& number, const std::vector<Int>& powers, std::size_t level,
                   std::vector<Int>& digits) {
  if (number == 0 && digits.empty()) return;
  if (level == 0) return digits.push_back(number);
  append_digits(number / powers[level - 1], powers, level - 1, digits);
  append_digits(number % powers[level - 1], powers, level - 1, digits);
}

std::vector<Int> digits_in_base(Call c) {
  const Int& number = c.a.as<Int>();
  std::vector<Int> powers{c.b.as<Int>()};
  if (number < 0 || powers[0] < 2) refuse("the number is negative, or the base below 2");
  c.machine.need_bytes(bits_of(number) / bits_of(powers[0]) * sizeof(Value));
  while (powers.back() <= number) powers.emplace_back(powers.back() * powers.back());
  std::vector<Int> digits;
  append_digits(number, powers, powers.size() - 1, digits);
  return digits;
}

Int from_base(std::span<const Int> digits, const Int& base) {
  if (digits.size() < 2) return digits.empty() ? 0 : digits[0];
  const std::size_t low = digits.size() / 2;
  Int scale;
  mpz_pow_ui(scale.get_mpz_t(), base.get_mpz_t(), low);
  return from_base(digits.first(digits.size() - low), base) * scale + from_base(digits.last(low), base);
}

Value number_of_digits(Call c) {
  std::vector<Int> digits;
  for (const Sequence sequence(c, c.a); const Value& element : sequence.row) {
    const std::size_t place =
        sequence.is_string ? kDigitSpellings.find(element.as<char32_t>()) : String::npos;
    digits.push_back(element.is<Int>() ? element.as<Int>() : Int(place == String::npos ? 0 : place));
  }
  c.machine.need_int_bits(static_cast<double>(digits.size()) * bits_of(c.b.as<Int>()));
  return {from_base(digits, c.b.as<Int>())};
}

Value block_of_ints(Call c, const std::vector<Int>& numbers) {
  Pile all(c);
  for (const Int& number : numbers) all.add({number});
  return all.done();
}

Value spell_in_base(Call c) {
  if (c.a.as<Int>() == 0) return {String(U"0")};
  String text;
  for (const Int& digit : digits_in_base(c)) text += kDigitSpellings[index_in(digit, kDigitSpellings.size())];
  return {std::move(text)};
}

/// Factoring takes no fuel, so it is given work in proportion to the memory limit.
class Factoring {
 public:
  explicit Factoring(const Machine& machine) : work_(static_cast<double>(machine.memory_limit()) / 64) {}

  std::vector<Int> of(Int number) {
    for (unsigned divisor = 2; divisor < 1000 && divisor <= number; ++divisor) {
      factors_.insert(factors_.end(),
                      mpz_remove(number.get_mpz_t(), number.get_mpz_t(), Int(divisor).get_mpz_t()), divisor);
    }
    add_factors(number);
    std::ranges::sort(factors_, std::less<Int>{});
    return factors_;
  }

 private:
  void spend(const Int& number, double products) {
    work_ -= products * std::pow(1 + bits_of(number) / 64, 2);
    if (work_ < 0) throw Stop{Status::limit, limit_cause::kMemory, "the number is too hard to factor"};
  }

  /// By Pollard's rho.
  void add_factors(const Int& number) {
    if (number == 1) return;
    spend(number, bits_of(number) / 4);
    if (mpz_probab_prime_p(number.get_mpz_t(), 25) != 0) return factors_.push_back(number);
    Int divisor = number;
    for (int offset = 1; divisor == number; ++offset) {
      const auto next = [&](const Int& x) { return Int((x * x + offset) % number); };
      divisor = 1;
      for (Int slow = 2, fast = 2; divisor == 1; divisor = gcd(slow - fast, number)) {
        spend(number, 1);
        slow = next(slow);
        fast = next(next(fast));
      }
    }
    add_factors(divisor);
    add_factors(number / divisor);
  }

  double work_;
  std::vector<Int> factors_;
};

Value prime_factors(Call c) {
  if (c.a.as<Int>() == 0) refuse("division by zero");
  return c.a.as<Int>() < 0 ? Value{block_of(c.a)} : block_of_ints(c, Factoring(c.machine).of(c.a.as<Int>()));
}

Value divisors(Call c) {
  if (c.a.as<Int>() < 0) refuse("the number is negative");
  if (c.a.as<Int>() == 0) return {Block{}};
  std::vector<Int> all{1};
  Int last = 0;
  std::size_t count = 0;
  for (const Int& prime : Factoring(c.machine).of(c.a.as<Int>())) {
    // A repeated prime multiplies only those that its last turn added.
    if (prime != std::exchange(last, prime)) count = all.size();
    c.machine.need_bytes(static_cast<double>(all.size() + count) * static_cast<double>(c.a.bytes()));
    for (std::size_t i = all.size() - count, end = all.size(); i < end; ++i)
      all.push_back(Int(all[i] * prime));
  }
  std::ranges::sort(all, std::less<Int>{});
  return block_of_ints(c, all);
}

Value binomial(Call c) {
  const Int& n = c.a.as<Int>();
  const Int& k = c.b.as<Int>();
  if (n <= k) return {Int(1)};
  if (n >= 0 && k < 0) return {Int(0)};
  // The product of n-k numbers up to n, over (n-k)!, is also one of `count` numbers up to `top`, over count!.
  const Int top = n < 0 ? Int(-k - 1) : n;
  const Int count = std::min<Int>(n - k, top - (n - k));
  c.machine.need_int_bits(static_cast<double>(clamped(count)) * bits_of(top));
  Int result;
  mpz_bin_ui(result.get_mpz_t(), top.get_mpz_t(), count.get_ui());
  return {n < 0 && (n - k) % 2 != 0 ? Int(-result) : result};
}

Value least_multiple(Call c) {
  c.machine.need_int_bits(bits_of(c.a.as<Int>()) + bits_of(c.b.as<Int>()));
  return {Int(lcm(c.a.as<Int>(), c.b.as<Int>()))};
}

Value wrap_into(Call c) {
  const Row& ends = c.b.as<Block>().values();
  if (ends.size() != 2 || !ends[0].is<Int>() || !ends[1].is<Int>())
    refuse("rm has no rule for other than two Ints");
  const Int& low = ends[0].as<Int>();
  const Value offset =
      c.machine.combine({'.', '%'}, {Int(c.a.as<Int>() - low)}, {Int(ends[1].as<Int>() - low + 1)});
  return {Int(offset.as<Int>() + low)};
}

}  // namespace

Topic integer_topic() {
  return {
      "Ints",
      {
          {"&&",
           "Int Int",
           [](Call c) { return Value{Int(c.a.as<Int>() & c.b.as<Int>())}; },
           "Bitwise and, in two's complement",
           {"12 10", "7 5"}},
          {"||",
           "Int Int",
           [](Call c) { return Value{Int(c.a.as<Int>() | c.b.as<Int>())}; },
           "Bitwise or",
           {"12 10", "3 5"}},
          {"$$",
           "Int Int",
           [](Call c) { return Value{Int(c.a.as<Int>() ^ c.b.as<Int>())}; },
           "Bitwise exclusive or",
           {"12 10", "3 5"}},
          {"fp", "~Int, Double", "ti-1$$"},
          {"rl", "~Int", "2dgRT2ug"},
          {"rr", "~Int", "2dgrt2ug"},
          {"g_",
           "Int Int",
           [](Call c) { return Value{Int(gcd(c.a.as<Int>(), c.b.as<Int>()))}; },
           "The greatest common divisor, never negative",
           {"12 18", "35 15"}},
          {"l_", "Int Int", least_multiple, "The least common multiple, never negative", {"4 6", "10 15"}},
          {"dg", "Int Int", [](Call c) { return block_of_ints(c, digits_in_base(c)); },
           "A Block of the first's digits in that base, highest first; `{}` for 0. A negative first, or a "
           "base below 2, traps"},
          {"ug", "Block Int", number_of_digits,
           "The number with those digits in that base. An element that is no Int counts as 0"},
          {"B!", "Int Int", spell_in_base,
           "`dg`, spelt with `0`-`9`, `a`-`z`, ASCII's punctuation and `A`-`Z`; `\"0\"` for 0"},
          {"B!",
           "String Int",
           number_of_digits,
           "`ug` of the digits so spelt, any other Char being 0",
           {R"("101" 2)", R"("ff" 16)"}},
          {"b2", "~Int, String", "2B!"},
          {"b6", "~Int, String", "16B!"},
          {"b0", "~Int, String", "10B!"},
          {"fC",
           "Int",
           prime_factors,
           "A Block of its prime factors, upward; 0 traps, and a negative `n` gives `{n}`",
           {"60", "35"}},
          {"fc",
           "Int",
           divisors,
           "A Block of its positive divisors, upward; `{}` for 0, and a negative one traps",
           {"12", "49"}},
          {"nr",
           "Int Int",
           binomial,
           "Of `n k`: the product of `k`+1 to `n`, divided by that of 1 to `n`-`k`",
           {"5 2", "10 7"}},
          {"rm",
           "Int Block",
           wrap_into,
           "With `{low high}`: the Int less `low`, `.%` by `high`-`low`+1, plus `low`",
           {"17 {3 7}", "1 {5 8}"}},
      }};
}

}  // namespace burdiff::burlesque::tree
