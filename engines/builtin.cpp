#include "engines/bur/syntax/parser.h"
#include "engines/registry.h"

namespace burdiff {

Registry builtin_registry() {
  Registry registry;
  registry.languages.push_back(bur::language());
  return registry;
}

}  // namespace burdiff
