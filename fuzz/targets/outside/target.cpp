#include "fuzz/targets/entries/target.h"

#include "fuzz/targets/outside/engine.h"

namespace burdiff::libfuzzer {

DifferentialTarget make_target() {
  const EngineKind engine = engine_to_fuzz();
  Registry registry = builtin_registry();
  const EngineKind reference = *registry.engines_of(registry.language(engine.language).name).front();
  registry.engines = {reference, engine};
  return {std::move(registry), engine.language};
}

}  // namespace burdiff::libfuzzer
