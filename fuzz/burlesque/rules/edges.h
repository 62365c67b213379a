// The edges of the built-ins: narrower cases of one signature, and rules that cut across many.
#pragma once

#include <algorithm>
#include <cmath>

#include "fuzz/burlesque/rules.h"

namespace burdiff::burlesque {

using Argument = const tree::Value&;

struct EdgeEntry {
  std::string name;
  const char* words;
  /// Names or labels of uses, with spaces between them. `Maps` and `Spreads` stand for all that do so. If it
  /// is null, the rule's name says which.
  const char* calls;
  EdgeTest holds;
  std::vector<Probe> probes;
};

inline bool always(Argument /*a*/, Argument /*b*/) { return true; }
inline bool is_negative(Argument value) {
  return value.is<double>() ? value.as<double>() < 0 : value.is<tree::Int>() && value.as<tree::Int>() < 0;
}
inline bool has_negative(Argument a, Argument b) { return is_negative(a) || is_negative(b); }
inline bool is_big(Argument value) { return value.is<tree::Int>() && !value.as<tree::Int>().fits_slong_p(); }
inline bool is_huge(Argument value) { return value.is<tree::Int>() && abs(value.as<tree::Int>()) > 0xFFFF; }
inline bool has_big(Argument a, Argument b) { return is_big(a) || is_big(b); }
inline bool is_nan(Argument value) { return value.is<double>() && std::isnan(value.as<double>()); }
inline bool is_zero(Argument value) {
  return value.is<double>() ? value.as<double>() == 0 : value.is<tree::Int>() && value.as<tree::Int>() == 0;
}
inline bool is_inexact(Argument value) {
  return value.is<tree::Int>() && mpz_sizeinbase(value.as<tree::Int>().get_mpz_t(), 2) > 53;
}
inline bool is_beyond_end(Argument a, Argument b) {
  return (a.is<tree::Int>() ? a : b).as<tree::Int>() > tree::length_of(a.is<tree::Int>() ? b : a);
}
inline bool differ_in_length(Argument a, Argument b) { return tree::length_of(a) != tree::length_of(b); }
inline bool differ_in_type(Argument a, Argument b) { return a.form.index() != b.form.index(); }
inline bool are_equal(Argument a, Argument b) { return std::is_eq(tree::compare(a, b)); }
inline bool has_elements(Argument a, Argument b) {
  const auto is_empty = [](Argument value) { return value.is<tree::Block>() && tree::length_of(value) == 0; };
  return !is_empty(a) && !is_empty(b);
}
inline bool is_single(Argument a, Argument /*b*/) { return tree::length_of(a) == 1; }
template <typename Type>
bool are_both(Argument a, Argument b) {
  return a.is<Type>() && b.is<Type>();
}
inline bool has_any_of(Argument text, std::u32string_view characters) {
  return text.as<tree::String>().find_first_of(characters) != std::u32string::npos;
}
inline bool has_part(Argument text, std::u32string_view part) {
  return text.as<tree::String>().find(part) != std::u32string::npos;
}
inline bool is_beyond_ascii(Argument value) {
  if (!value.is<tree::String>()) return value.is<char32_t>() && value.as<char32_t>() > 127;
  return std::ranges::any_of(value.as<tree::String>(), [](char32_t c) { return c > 127; });
}
inline bool has_non_ascii(Argument a, Argument b) { return is_beyond_ascii(a) || is_beyond_ascii(b); }
inline bool has_spare_space(Argument a, Argument /*b*/) {
  const auto& text = a.as<tree::String>();
  return text.starts_with(' ') || text.ends_with(' ') || has_part(a, U"  ");
}
inline bool has_mixed_elements(Argument a, Argument /*b*/) {
  const auto& values = a.as<tree::Block>().values();
  return std::adjacent_find(values.begin(), values.end(), differ_in_type) != values.end();
}
inline double scaled(Argument a, Argument b) {
  return a.as<double>() * std::pow(10.0, std::clamp<tree::Int>(b.as<tree::Int>(), 0, 400).get_d());
}
inline bool is_half(Argument a, Argument b) {
  return std::abs(scaled(a, b) - std::trunc(scaled(a, b))) == 0.5;
}

std::vector<EdgeEntry> number_edges();
std::vector<EdgeEntry> order_edges();
std::vector<EdgeEntry> sequence_edges();
std::vector<EdgeEntry> text_edges();

}  // namespace burdiff::burlesque
