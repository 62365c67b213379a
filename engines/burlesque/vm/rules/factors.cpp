// Prime factors and divisors: by trial division, and then by Pollard's rho.
#include "engines/burlesque/vm/order.h"
#include "engines/burlesque/vm/rules/rules.h"
#include "engines/burlesque/vm/wide.h"

namespace burdiff::burlesque::vm {
namespace {

class Factoring {
 public:
  explicit Factoring(Budget& budget) : budget_(budget), work_(static_cast<double>(budget.total()) / 8) {}

  /// The prime factors of a positive Int, the smallest first.
  Value primes_of(const Value& number) {
    integer::Scratch rest;
    mpz_set(rest, integer::Wide(number).get());
    divide_by_small_primes(rest);
    if (mpz_cmp_ui(rest, 1) > 0) split(rest);
    const std::span<Value> primes = primes_.as<List>().places();
    std::sort(primes.begin(), primes.end(), Less());
    return std::move(primes_);
  }

 private:
  static constexpr unsigned long kTrialBound = 1 << 16;

  /// A unit is about one product of small numbers.
  void charge(double work) {
    work_ -= work;
    if (work_ < 0) throw Stop{Status::limit, limit_cause::kMemory, "the number is too hard to factor"};
  }

  static double cost_of_product(mpz_srcptr number) {
    const auto limbs = static_cast<double>(mpz_size(number));
    return 1 + limbs * limbs / 16;
  }

  void divide_by_small_primes(mpz_ptr rest) {
    for (unsigned long trial = 2; trial < kTrialBound && mpz_cmp_ui(rest, trial * trial) >= 0;
         trial += trial == 2 ? 1 : 2) {
      charge(static_cast<double>(mpz_size(rest)) / 64);
      if (mpz_divisible_ui_p(rest, trial) == 0) continue;
      integer::Scratch prime(trial);
      for (auto count = mpz_remove(rest, rest, prime); count > 0; --count)
        push_back(primes_, Value::of_size(trial));
    }
  }

  void split(mpz_ptr number) {
    const bool is_below_bound = mpz_cmp_ui(number, kTrialBound * kTrialBound) < 0;
    if (!is_below_bound) charge(4 * static_cast<double>(mpz_sizeinbase(number, 2)) * cost_of_product(number));
    if (is_below_bound || mpz_probab_prime_p(number, 25) != 0) {
      return push_back(primes_, integer::compute(budget_, [&](mpz_ptr prime) { mpz_set(prime, number); }));
    }
    integer::Scratch factor;
    if (mpz_root(factor, number, 2) == 0) {
      for (unsigned long shift = 1; !find_factor(factor, number, shift);) ++shift;
    }
    mpz_divexact(number, number, factor);
    split(factor);
    split(number);
  }

  /// Looks for a cycle of x² + shift, as Brent does. Later attempts take a divisor more often.
  bool find_factor(mpz_ptr factor, mpz_srcptr number, unsigned long shift) {
    const unsigned long batch = shift < 3 ? 32 : 1;
    integer::Scratch ahead(2), behind(2), product(1);
    for (unsigned long step = 1;; ++step) {
      charge(2 * cost_of_product(number));
      mpz_mul(ahead, ahead, ahead);
      mpz_add_ui(ahead, ahead, shift);
      mpz_mod(ahead, ahead, number);
      mpz_sub(factor, ahead, behind);
      mpz_mul(product, product, factor);
      mpz_mod(product, product, number);
      if ((step & (step - 1)) == 0) mpz_set(behind, ahead);
      if (step % batch != 0) continue;
      mpz_gcd(factor, product, number);
      if (mpz_cmp_ui(factor, 1) != 0) return mpz_cmp(factor, number) != 0;
    }
  }

  Budget& budget_;
  double work_;
  Value primes_ = List::make(budget_);
};

void prime_factors(Budget& budget, Value& a) {
  if (a.is_small(0)) bad_arguments("0 has no prime factors");
  a = integer::sign(a) < 0 ? list_of(budget, {a}) : Factoring(budget).primes_of(a);
}

void divisors(Budget& budget, Value& a) {
  if (integer::sign(a) < 0) bad_arguments("the number is negative");
  if (a.is_small(0)) {
    a = List::make(budget);
    return;
  }
  const Value primes = Factoring(budget).primes_of(a);
  a = list_of(budget, {Value::of_small(1)});
  // A repeated prime multiplies only the divisors that its last occurrence made.
  std::size_t made = 0;
  for (std::size_t i = 0; i < length_of(primes); ++i) {
    const Value& prime = List::view(primes)[i];
    const std::size_t end = length_of(a);
    if (i == 0 || prime != List::view(primes)[i - 1]) made = end;
    for (std::size_t k = end - made; k < end; ++k) {
      push_back(a, integer::with(integer::multiply, budget, element_at(a, k), prime));
    }
  }
  const std::span<Value> found = a.as<List>().places();
  std::sort(found.begin(), found.end(), Less());
}

}  // namespace

Rows factor_rows() {
  static constexpr auto kRows = std::to_array<Row>({{"fC", "Int", prime_factors}, {"fc", "Int", divisors}});
  return kRows;
}

}  // namespace burdiff::burlesque::vm
