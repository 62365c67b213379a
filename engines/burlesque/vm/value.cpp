#include "engines/burlesque/vm/value.h"

#include "engines/burlesque/vm/integer.h"
#include "engines/burlesque/vm/sequence.h"

namespace burdiff::burlesque::vm {

[[gnu::noinline]] void Value::destroy(Tag tag, Object* object) {
  switch (tag) {
    case Tag::big: delete static_cast<Big*>(object); break;
    case Tag::string: delete static_cast<Text*>(object); break;
    case Tag::block: delete static_cast<List*>(object); break;
    default: delete static_cast<Box*>(object); break;
  }
}

Box::Box(Budget& budget, Value held) : lease(budget, sizeof(Box)), content(std::move(held)) {
  weight = content.weight();
  depth = content.depth() + 1;
  if (depth > kMaxDepth) too_deep();
}

}  // namespace burdiff::burlesque::vm
