// Random numbers and probability distributions.
#include "engines/burlesque/tree/built_ins/lazily.h"
#include "engines/statistics/distributions.h"

namespace burdiff::burlesque::tree {
namespace {

using statistics::Query;

std::uint64_t low_word(const Int& integer) {
  Int word;
  mpz_fdiv_r_2exp(word.get_mpz_t(), integer.get_mpz_t(), 64);
  return word.get_ui();
}

/// Word number `index` of SplitMix64, from 0.
std::uint64_t random_word(const Int& seed, const Int& index) {
  std::uint64_t word = low_word(seed) + (low_word(index) + 1) * 0x9E3779B97F4A7C15;
  word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9;
  word = (word ^ (word >> 27)) * 0x94D049BB133111EB;
  return word ^ (word >> 31);
}

Value random_ints(Call c) {
  const Int low = std::min(c.b.as<Int>(), c.c.as<Int>());
  const Int range = abs(c.b.as<Int>() - c.c.as<Int>()) + 1;
  const std::size_t words = static_cast<std::size_t>(bits_of(range)) / 64 + 2;
  return lazily(c, [seed = c.a.as<Int>(), low, range, words](Machine& /*machine*/, const Int& index) {
    std::vector<std::uint64_t> digits;
    for (std::size_t i = 0; i < words; ++i) digits.push_back(random_word(seed, index * words + i));
    Int drawn;
    mpz_import(drawn.get_mpz_t(), words, 1, sizeof(std::uint64_t), 0, 0, digits.data());
    return Value{Int(low + drawn % range)};
  });
}

Value random_doubles(Call c) {
  return lazily(c, [seed = c.a.as<Int>(), low = c.b.as<double>(), high = c.c.as<double>()](
                       Machine& /*machine*/, const Int& index) {
    const double share = std::ldexp(static_cast<double>(random_word(seed, index) >> 11), -53);
    return Value{std::fma(share, high - low, low)};
  });
}

Query query_of(Call c) {
  return c.name.second == 'c' ? Query::cumulative : c.name.second == 'q' ? Query::quantile : Query::density;
}

Value checked(statistics::Answer answer) {
  if (!answer) refuse("the distribution has no value there");
  return {*answer};
}

unsigned count_in(const Value& value) {
  if (value.as<Int>() < 0 || value.as<Int>() > 1000000)
    refuse("the distribution has no value for that count");
  return static_cast<unsigned>(value.as<Int>().get_ui());
}

template <statistics::Answer (*Distribution)(Query, double, double)>
Value of_one(Call c) {
  return checked(Distribution(query_of(c), to_double(c.a), to_double(c.b)));
}

template <statistics::Answer (*Distribution)(Query, double, double, double)>
Value of_two(Call c) {
  return checked(Distribution(query_of(c), to_double(c.a), to_double(c.b), to_double(c.c)));
}

Value geometric(Call c) {
  return checked(statistics::geometric(query_of(c), to_double(c.a), to_double(c.b) - 1));
}

Value hypergeometric(Call c) {
  return checked(
      statistics::hypergeometric(query_of(c), count_in(c.a), count_in(c.b), count_in(c.c), to_double(c.d)));
}

}  // namespace

Topic chance_topic() {
  const std::vector<const char*> spread{"0.0 1.0 0.5", "2.0 4.5 0.25"};
  const std::vector<const char*> rate{"2.0 0.5", "1.5 0.25"};
  const std::vector<const char*> freedom{"3 0.5", "10 0.75"};
  constexpr const char* kTwo = "Double Double";
  constexpr const char* kThree = "Double Double Double";
  return {
      "Chance",
      {
          {"rn",
           "Int Int Int",
           random_ints,
           "The endless Block of random Ints, for a seed and two bounds, which are included",
           {"1 0 100…4.+", "7 6 1…9!!"}},
          {"RN",
           "Int Double Double",
           random_doubles,
           "The same of Doubles",
           {"1 0.0 1.0…3.+", "7 2.0 5.0…9!!"}},
          {"nc", kThree, of_two<statistics::normal>,
           "Normal, by mean and deviation: the probability of at most the last", spread},
          {"nd", kThree, of_two<statistics::normal>, "Its density there", spread},
          {"nq", kThree, of_two<statistics::normal>, "Its quantile", spread},
          {"uc", kThree, of_two<statistics::uniform>,
           "Uniform, by its two ends: the probability of at most the last", spread},
          {"ud", kThree, of_two<statistics::uniform>, "Its density there", spread},
          {"uq", kThree, of_two<statistics::uniform>, "Its quantile", spread},
          {"ec", kTwo, of_one<statistics::exponential>,
           "Exponential, by its rate: the probability of at most the last", rate},
          {"ed", kTwo, of_one<statistics::exponential>, "Its density there", rate},
          {"eq", kTwo, of_one<statistics::exponential>, "Its quantile", rate},
          {"Sc", kTwo, of_one<statistics::student>,
           "Student's t, by degrees of freedom: the probability of at most the last", rate},
          {"Sd", kTwo, of_one<statistics::student>, "Its density there", rate},
          {"Sq", kTwo, of_one<statistics::student>, "Its quantile", rate},
          {"cc", "Int Double", of_one<statistics::chi_squared>,
           "Chi-squared, by degrees of freedom: the probability of at most the last", freedom},
          {"cd", "Int Double", of_one<statistics::chi_squared>, "Its density there", freedom},
          {"cq", "Int Double", of_one<statistics::chi_squared>, "Its quantile", freedom},
          {"Bc",
           "Int Double Double",
           of_two<statistics::binomial>,
           "Binomial, by trials and chance: the probability of at most the last",
           {"10 0.5 3.0", "4 0.25 1.5"}},
          {"Bp",
           "Int Double Int",
           of_two<statistics::binomial>,
           "That of exactly the last",
           {"10 0.5 3", "4 0.25 0"}},
          {"pc",
           kTwo,
           of_one<statistics::poisson>,
           "Poisson, by its mean: the probability of at most the last",
           {"2.0 3.0", "0.5 0.5"}},
          {"pp", "Double Int", of_one<statistics::poisson>, "That of exactly the last", {"2.0 3", "0.5 0"}},
          {"gc",
           kTwo,
           geometric,
           "Geometric, by chance, of the trials up to and with the first success: the probability of at most "
           "the last",
           {"0.5 2.0", "0.25 3.5"}},
          {"gp", "Double Int", geometric, "That of exactly the last", {"0.5 2", "0.25 1"}},
          {"hc",
           "Int Int Int Double",
           hypergeometric,
           "Hypergeometric, by how many are marked, how many there are and how many are drawn, each up to a "
           "million: the probability of at most the last",
           {"3 10 4 1.0", "5 8 2 0.5"}},
          {"hp", "Int Int Int Int", hypergeometric, "That of exactly the last", {"3 10 4 1", "5 8 2 2"}},
      }};
}

}  // namespace burdiff::burlesque::tree
