#include "engines/statistics/distributions.h"

#include <boost/math/distributions/binomial.hpp>
#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/exponential.hpp>
#include <boost/math/distributions/geometric.hpp>
#include <boost/math/distributions/hypergeometric.hpp>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/poisson.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <boost/math/distributions/uniform.hpp>
#include <cmath>

namespace burdiff::statistics {
namespace {

namespace math = boost::math;

/// It works in doubles on every processor, and gives up on a series that converges too slowly.
using Policy = math::policies::policy<math::policies::promote_double<false>,
                                      math::policies::max_series_iterations<100000>>;

template <typename Distribution, typename... Parameters>
Answer answer(Query query, double x, Parameters... parameters) try {
  if (!std::isfinite(x) || !(std::isfinite(parameters) && ...)) return std::nullopt;
  const Distribution distribution(parameters...);
  double result = 0;
  if (query != Query::quantile) {
    const auto [low, high] = range(distribution);
    using Point = std::remove_const_t<decltype(low)>;
    if (x < low || x > high) return query == Query::cumulative && x > high ? 1 : 0;
    result = query == Query::cumulative ? cdf(distribution, static_cast<Point>(x))
                                        : pdf(distribution, static_cast<Point>(x));
  } else if constexpr (!std::is_same_v<Distribution, math::binomial_distribution<double, Policy>> &&
                       !std::is_same_v<Distribution, math::poisson_distribution<double, Policy>> &&
                       !std::is_same_v<Distribution, math::geometric_distribution<double, Policy>> &&
                       !std::is_same_v<Distribution, math::hypergeometric_distribution<double, Policy>>) {
    result = quantile(distribution, x);
  } else {
    return std::nullopt;
  }
  return std::isfinite(result) ? Answer(result) : std::nullopt;
} catch (const std::logic_error&) {
  return std::nullopt;
} catch (const std::runtime_error&) {
  return std::nullopt;
}

}  // namespace

Answer normal(Query query, double mean, double deviation, double x) {
  return answer<math::normal_distribution<double, Policy>>(query, x, mean, deviation);
}

Answer uniform(Query query, double low, double high, double x) {
  return answer<math::uniform_distribution<double, Policy>>(query, x, low, high);
}

Answer exponential(Query query, double rate, double x) {
  return answer<math::exponential_distribution<double, Policy>>(query, x, rate);
}

Answer chi_squared(Query query, double freedom, double x) {
  return answer<math::chi_squared_distribution<double, Policy>>(query, x, freedom);
}

Answer student(Query query, double freedom, double x) {
  return answer<math::students_t_distribution<double, Policy>>(query, x, freedom);
}

Answer binomial(Query query, double trials, double chance, double x) {
  return answer<math::binomial_distribution<double, Policy>>(query, std::floor(x), trials, chance);
}

Answer poisson(Query query, double mean, double x) {
  return answer<math::poisson_distribution<double, Policy>>(query, std::floor(x), mean);
}

Answer geometric(Query query, double chance, double x) {
  return answer<math::geometric_distribution<double, Policy>>(query, std::floor(x), chance);
}

Answer hypergeometric(Query query, unsigned marked, unsigned all, unsigned drawn, double x) {
  return answer<math::hypergeometric_distribution<double, Policy>>(query, std::floor(x), marked, drawn, all);
}

}  // namespace burdiff::statistics
