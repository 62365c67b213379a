#include "engines/burlesque/vm/order.h"

#include "engines/burlesque/vm/integer.h"
#include "engines/burlesque/vm/sequence.h"

namespace burdiff::burlesque::vm {
namespace {

int rank_of(Tag tag) {
  switch (tag) {
    case Tag::small:
    case Tag::big: return 0;
    case Tag::real: return 1;
    case Tag::character: return 2;
    case Tag::string: return 3;
    case Tag::name: return 4;
    case Tag::block: return 5;
    case Tag::pretty: return 6;
    case Tag::quoted: break;
  }
  return 7;
}

std::partial_ordering compare_blocks(List::View a, List::View b) {
  for (std::size_t i = 0; i < a.size() && i < b.size(); ++i) {
    const std::partial_ordering order = a[i] <=> b[i];
    if (!std::is_eq(order)) return order;
  }
  return a.size() <=> b.size();
}

}  // namespace

std::partial_ordering compare_in_full(const Value& a, const Value& b) {
  if (rank_of(a.tag()) != rank_of(b.tag())) return rank_of(a.tag()) <=> rank_of(b.tag());
  switch (a.tag()) {
    case Tag::small:
    case Tag::big: return integer::compare(a, b) <=> 0;
    case Tag::real: return a.real() <=> b.real();
    case Tag::character: return a.character() <=> b.character();
    case Tag::string: return characters_of(a) <=> characters_of(b);
    case Tag::name:
      return std::pair(a.name().first, a.name().second) <=> std::pair(b.name().first, b.name().second);
    case Tag::block: return compare_blocks(List::view(a), List::view(b));
    case Tag::pretty:
    case Tag::quoted: break;
  }
  return a.as<Box>().content <=> b.as<Box>().content;
}

}  // namespace burdiff::burlesque::vm
