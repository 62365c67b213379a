#include "engines/burlesque/vm/value.h"

#include "engines/burlesque/vm/endless.h"
#include "engines/burlesque/vm/integer.h"
#include "engines/burlesque/vm/map.h"
#include "engines/burlesque/vm/sequence.h"

namespace burdiff::burlesque::vm {

[[gnu::noinline]] void Value::destroy(Tag tag, Object* object) {
  switch (tag) {
    case Tag::big: delete static_cast<Big*>(object); break;
    case Tag::string: delete static_cast<Text*>(object); break;
    case Tag::block:
    case Tag::quoted:
    case Tag::group: delete static_cast<List*>(object); break;
    case Tag::map: delete static_cast<Map*>(object); break;
    case Tag::endless_string:
    case Tag::endless_block: Endless::release(static_cast<Endless*>(object)); break;
    default: delete static_cast<Box*>(object); break;
  }
}

Box::Box(Budget& budget, Value held, int pretty_format)
    : lease(budget, sizeof(Box)), content(std::move(held)), format(pretty_format) {
  weight = content.weight();
  endless_parts = content.reaches_endless() ? 1 : 0;
  depth = content.depth() + 1;
  if (depth > kMaxDepth) too_deep();
}

}  // namespace burdiff::burlesque::vm
