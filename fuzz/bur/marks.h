#pragma once

#include "fuzz/bur/observer.h"
#include "fuzz/bur/rules/rules.h"

namespace burdiff::bur {

/// Collects the rules that are used, and by which instructions.
struct Marks {
  void use(RuleId id) {
    used.insert(id);
    if (avoid != nullptr && place != nullptr && avoid->contains(id))
      offences->try_emplace(place, Offence{id, value});
  }

  template <RuleName name>
  void use(bool condition = true) {
    const RuleId id = rule<name>();
    if (condition) use(id);
  }

  RuleSet used;
  const RuleSet* avoid = nullptr;
  Offences* offences = nullptr;
  /// The instruction in hand, if any, and its Offence::value.
  const Instruction* place = nullptr;
  double value = 0;
};

}  // namespace burdiff::bur
