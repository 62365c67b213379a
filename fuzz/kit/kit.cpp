#include "fuzz/kit/kit.h"

namespace burdiff {

Kit within_profile(Kit kit, Profile profile) {
  if (profile == Profile::exact) return kit;
  if (!kit.generate_portable) throw Trouble(kit.language + " has no portable profile");
  // Engines that know nothing of fuel never run out of it, so ours must not either.
  kit.generate = [generate = kit.generate_portable, plenty = kit.fuel](
                     Random& random, std::uint64_t /*fuel*/) { return generate(random, plenty); };
  kit.admits = kit.is_portable;
  return kit;
}

Trial generate_trial(const Kit& kit, std::uint64_t seed, std::uint64_t number, std::uint64_t fuel) {
  Random random(seed, number);
  return kit.generate(random, fuel);
}

}  // namespace burdiff
