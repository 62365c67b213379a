#include "fuzz/kits.h"

#include "fuzz/bur/kit.h"
#include "fuzz/burlesque/kit.h"
#include "fuzz/hurgusburgus/kit.h"
#include "fuzz/typed_bur/kit.h"

namespace burdiff {

Kit kit_for(std::string_view language) {
  for (const auto make : {
           bur::kit,
           typed_bur::kit,
           hurgusburgus::kit,
           burlesque::kit,
       }) {
    if (Kit kit = make(); kit.language == language) return kit;
  }
  throw Trouble("there is no generator or reducer for " + escape(language));
}

}  // namespace burdiff
