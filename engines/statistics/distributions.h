// Boost.Math's probability distributions behind a small header, since its own take long to compile.
#pragma once

#include <cstdint>
#include <optional>

namespace burdiff::statistics {

/// For a distribution of whole numbers, the density is the probability of that number.
enum class Query : std::uint8_t { cumulative, density, quantile };

/// Empty where a parameter or `x` is outside its domain, where the result is not finite, and for a quantile
/// of a distribution of whole numbers. Those take any finite `x`, and round it down.
using Answer = std::optional<double>;

Answer normal(Query query, double mean, double deviation, double x);
Answer uniform(Query query, double low, double high, double x);
Answer exponential(Query query, double rate, double x);
Answer chi_squared(Query query, double freedom, double x);
Answer student(Query query, double freedom, double x);
Answer binomial(Query query, double trials, double chance, double x);
Answer poisson(Query query, double mean, double x);
/// Of the number of failures before the first success.
Answer geometric(Query query, double chance, double x);
Answer hypergeometric(Query query, unsigned marked, unsigned all, unsigned drawn, double x);

}  // namespace burdiff::statistics
