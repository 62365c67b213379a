#include "engines/burlesque/vm/order.h"

#include <bit>
#include <cmath>

#include "engines/burlesque/vm/integer.h"
#include "engines/burlesque/vm/map.h"
#include "engines/burlesque/vm/sequence.h"

namespace burdiff::burlesque::vm {
namespace {

template <typename T>
int three_way(const T& a, const T& b) {
  if (a == b) return 0;
  return a < b ? -1 : 1;
}

/// The tags are in the order of their types, but for a big Int, a String and Nil.
int rank_of(Tag tag) {
  if (tag == Tag::string) return 2 * static_cast<int>(Tag::character) + 1;
  if (tag == Tag::nil) return 2 * static_cast<int>(Tag::block) + 1;
  return tag == Tag::big ? 0 : 2 * static_cast<int>(tag);
}

int compare_lists(List::View a, List::View b) {
  for (std::size_t i = 0; i < a.size() && i < b.size(); ++i) {
    if (const int order = compare(a[i], b[i])) return order;
  }
  return three_way(a.size(), b.size());
}

int compare_maps(const Map& a, const Map& b) {
  auto other = b.entries().begin();
  for (const auto& [key, value] : a.entries()) {
    if (other == b.entries().end()) return 1;
    if (const int order = compare(key, other->first)) return order;
    if (const int order = compare(value, other->second)) return order;
    ++other;
  }
  if (other != b.entries().end()) return -1;
  if (a.fallback() && b.fallback()) return compare(*a.fallback(), *b.fallback());
  return three_way(a.fallback().has_value(), b.fallback().has_value());
}

/// Whether any value that this one holds directly passes the test.
template <typename Test>
bool any_part(const Value& value, Test test) {
  switch (value.tag()) {
    case Tag::block:
    case Tag::quoted:
    case Tag::group: return std::any_of(List::view(value).begin(), List::view(value).end(), test);
    case Tag::pretty:
    case Tag::hidden: return test(value.as<Box>().content);
    case Tag::map:
      for (const auto& [key, held] : value.as<Map>().entries()) {
        if (test(key) || test(held)) return true;
      }
      return value.as<Map>().fallback() && test(*value.as<Map>().fallback());
    default: return false;
  }
}

}  // namespace

int compare_in_full(const Value& a, const Value& b) {
  if (a.is_endless() || b.is_endless()) without_end();
  if (rank_of(a.tag()) != rank_of(b.tag())) return three_way(rank_of(a.tag()), rank_of(b.tag()));
  switch (a.tag()) {
    case Tag::small:
    case Tag::big: return three_way(integer::compare(a, b), 0);
    case Tag::real: return three_way(a.real(), b.real());
    case Tag::nil: return 0;
    case Tag::character: return three_way(a.character(), b.character());
    case Tag::name:
    case Tag::marker: return three_way(a.spelling(), b.spelling());
    case Tag::string: return three_way(characters_of(a).compare(characters_of(b)), 0);
    case Tag::map: return compare_maps(a.as<Map>(), b.as<Map>());
    case Tag::pretty:
    case Tag::hidden: {
      const int order = compare(a.as<Box>().content, b.as<Box>().content);
      return order != 0 ? order : three_way(a.as<Box>().format, b.as<Box>().format);
    }
    default: return compare_lists(List::view(a), List::view(b));
  }
}

bool holds_nan(const Value& value) {
  return value.is(Tag::real) ? std::isnan(value.real()) : any_part(value, holds_nan);
}

std::size_t Hash::operator()(const Value& value) const {
  auto hash = static_cast<std::uint64_t>(value.tag());
  const auto mix = [&hash](std::uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15;
    hash ^= hash >> 32;
  };
  if (value.is(Tag::real)) {
    mix(value.real() == 0 ? 0 : std::bit_cast<std::uint64_t>(value.real()));
  } else if (value.is(Tag::name) || value.is(Tag::marker)) {
    mix(value.spelling());
  } else if (!value.is_object()) {
    mix(value.small());
  } else if (value.is(Tag::big)) {
    const mpz_srcptr number = value.as<Big>().number;
    std::for_each_n(mpz_limbs_read(number), mpz_size(number), mix);
  } else if (value.is(Tag::string)) {
    for (const char32_t character : Text::view(value)) mix(character);
  } else {
    any_part(value, [&](const Value& part) {
      mix((*this)(part));
      return false;
    });
  }
  return hash;
}

}  // namespace burdiff::burlesque::vm
