#include "fuzz/kit/kit.h"

namespace burdiff {

Trial generate_trial(const Kit& kit, std::uint64_t seed, std::uint64_t number, std::uint64_t fuel) {
  Random random(seed, number);
  return kit.generate(random, fuel);
}

}  // namespace burdiff
