#include "engines/bur/c/engine.h"
#include "engines/bur/syntax/parser.h"
#include "engines/bur/tree/engine.h"
#include "engines/bur/vm/engine.h"
#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/tree/engine.h"
#include "engines/burlesque/vm/engine.h"
#include "engines/hurgusburgus/syntax/parser.h"
#include "engines/hurgusburgus/tree/engine.h"
#include "engines/hurgusburgus/vm/engine.h"
#include "engines/registry.h"
#include "engines/typed_bur/c/engine.h"
#include "engines/typed_bur/syntax/parser.h"
#include "engines/typed_bur/tree/engine.h"
#include "engines/typed_bur/vm/engine.h"

namespace burdiff {

Registry builtin_registry() {
  Registry registry;
  registry.languages.push_back(bur::language());
  registry.engines.push_back(bur::tree::kind());
  registry.engines.push_back(bur::vm::kind());
  registry.engines.push_back(bur::c::kind());

  registry.languages.push_back(typed_bur::language());
  registry.engines.push_back(typed_bur::tree::kind());
  registry.engines.push_back(typed_bur::vm::kind());
  registry.engines.push_back(typed_bur::c::kind());

  registry.languages.push_back(hurgusburgus::language());
  registry.engines.push_back(hurgusburgus::tree::kind());
  registry.engines.push_back(hurgusburgus::vm::kind());

  registry.languages.push_back(burlesque::language());
  registry.engines.push_back(burlesque::tree::kind());
  registry.engines.push_back(burlesque::vm::kind());
  return registry;
}

}  // namespace burdiff
