// The edges of the built-ins: narrower cases of one signature, and rules that cut across many.
#include <cmath>
#include <sstream>

#include "fuzz/burlesque/rules.h"

namespace burdiff::burlesque {
namespace {

using Argument = const tree::Value&;

struct EdgeEntry {
  std::string name;
  const char* words;
  /// Names or labels of uses, with spaces between them. If it is null, the rule's name says which.
  const char* calls;
  EdgeTest holds;
  std::vector<Probe> probes;
};

bool always(Argument /*a*/, Argument /*b*/) { return true; }
bool is_negative(Argument value) {
  return value.is<double>() ? value.as<double>() < 0 : value.is<tree::Int>() && value.as<tree::Int>() < 0;
}
bool has_negative(Argument a, Argument b) { return is_negative(a) || is_negative(b); }
bool is_big(Argument value) { return value.is<tree::Int>() && !value.as<tree::Int>().fits_slong_p(); }
bool is_huge(Argument value) { return value.is<tree::Int>() && abs(value.as<tree::Int>()) > 0xFFFF; }
bool has_big(Argument a, Argument b) { return is_big(a) || is_big(b); }
bool is_nan(Argument value) { return value.is<double>() && std::isnan(value.as<double>()); }
bool is_zero(Argument value) {
  return value.is<double>() ? value.as<double>() == 0 : value.is<tree::Int>() && value.as<tree::Int>() == 0;
}
bool is_inexact(Argument value) {
  return value.is<tree::Int>() && mpz_sizeinbase(value.as<tree::Int>().get_mpz_t(), 2) > 53;
}
bool is_beyond_end(Argument a, Argument b) {
  return (a.is<tree::Int>() ? a : b).as<tree::Int>() > tree::length_of(a.is<tree::Int>() ? b : a);
}
bool differ_in_length(Argument a, Argument b) { return tree::length_of(a) != tree::length_of(b); }
bool differ_in_type(Argument a, Argument b) { return a.form.index() != b.form.index(); }
bool are_equal(Argument a, Argument b) { return std::is_eq(tree::compare(a, b)); }
bool is_single(Argument a, Argument /*b*/) { return tree::length_of(a) == 1; }
template <typename Type>
bool are_both(Argument a, Argument b) {
  return a.is<Type>() && b.is<Type>();
}
bool has_any_of(Argument text, std::u32string_view characters) {
  return text.as<tree::String>().find_first_of(characters) != std::u32string::npos;
}
bool has_part(Argument text, std::u32string_view part) {
  return text.as<tree::String>().find(part) != std::u32string::npos;
}
bool is_beyond_ascii(Argument value) {
  if (!value.is<tree::String>()) return value.is<char32_t>() && value.as<char32_t>() > 127;
  return std::ranges::any_of(value.as<tree::String>(), [](char32_t c) { return c > 127; });
}
bool has_non_ascii(Argument a, Argument b) { return is_beyond_ascii(a) || is_beyond_ascii(b); }
bool has_spare_space(Argument a, Argument /*b*/) {
  const auto& text = a.as<tree::String>();
  return text.starts_with(' ') || text.ends_with(' ') || has_part(a, U"  ");
}
bool has_mixed_elements(Argument a, Argument /*b*/) {
  const auto& values = a.as<tree::Block>().values();
  return std::adjacent_find(values.begin(), values.end(), differ_in_type) != values.end();
}
double scaled(Argument a, Argument b) {
  return a.as<double>() * std::pow(10.0, std::clamp<tree::Int>(b.as<tree::Int>(), 0, 400).get_d());
}
bool is_half(Argument a, Argument b) { return std::abs(scaled(a, b) - std::trunc(scaled(a, b))) == 0.5; }

std::vector<EdgeEntry> number_edges() {
  constexpr const char* kDivision = ".//Int,Int .%/Int,Int";
  constexpr const char* kMixed =
      ".+/Int,Double .+/Double,Int .-/Int,Double .-/Double,Int .*/Int,Double .*/Double,Int .//Int,Double "
      ".//Double,Int pd/Int rd/Int";
  constexpr const char* kDigits =
      "ln/Digits <-/Digits >]/Digits <]/Int -]/Digits [~/Digits [-/Digits ~]/Digits XX/Digits ></Digits "
      "NB/Digits";
  constexpr const char* kWhole = "av/Double pd/Double";
  return {
      {"int/negative-operand",
       "adding, subtracting or multiplying a negative Int",
       ".+/Int,Int .-/Int,Int .*/Int,Int +./Int -./Int",
       has_negative,
       {"-3 5 .+", "4 -6 .-", "-2 -7 .*"}},
      {"int/negative-division",
       "dividing with a negative Int",
       kDivision,
       has_negative,
       {"-7 2 ./", "-7 3 .%"}},
      {"builtin/.//Int,Int/negative",
       "rounding a negative quotient down",
       nullptr,
       has_negative,
       {"-9 2 ./", "7 -2 ./"}},
      {"builtin/.%/Int,Int/negative",
       "giving a remainder the divisor's sign",
       nullptr,
       has_negative,
       {"-8 3 .%", "7 -3 .%"}},
      {"int/big-sum",
       "adding or subtracting an Int of over 63 bits",
       ".+/Int,Int .-/Int,Int +./Int -./Int",
       has_big,
       {"18446744073709551615 1 .+", "18446744073709551616 1 .-", "5 100000000000000000000 .-"}},
      {"int/big-product",
       "multiplying an Int of over 63 bits",
       ".*/Int,Int **/Int,Int",
       has_big,
       {"18446744073709551615 3 .*", "99999999999999999999 2 **"}},
      {"int/big-division",
       "dividing with an Int of over 63 bits",
       kDivision,
       has_big,
       {"100000000000000000000 7 ./", "340282366920938463463374607431768211455 18446744073709551629 .%"}},
      {"builtin/**/Int,Int/zero",
       "raising with a zero",
       nullptr,
       [](Argument a, Argument b) { return is_zero(a) || is_zero(b); },
       {"5 0 **", "0 0 **"}},
      {"builtin/**/Int,Int/negative",
       "raising a negative Int",
       nullptr,
       [](Argument a, Argument /*b*/) { return is_negative(a); },
       {"-2 3 **", "-3 2 **"}},
      {"builtin/**/Double,Double/negative",
       "raising with a negative Double",
       nullptr,
       has_negative,
       {"2.0 -1.0 **", "-1.5 2.0 **"}},
      {"double/from-int", "turning an Int into a Double", kMixed, always, {"3 0.5 .+", "1.5 3 .*", "6 rd"}},
      {"double/from-int/rounded",
       "rounding an Int to the nearest Double",
       kMixed,
       [](Argument a, Argument b) { return is_inexact(a) || is_inexact(b); },
       {"9007199254740995 pd av", "9007199254740993 rd av"}},
      {"double/from-int/rounded/over-64-bits",
       "rounding an Int of over 63 bits to the nearest Double",
       ".+/Int,Double .+/Double,Int .-/Int,Double .-/Double,Int .*/Int,Double .*/Double,Int .//Int,Double "
       ".//Double,Int lg/Int Ts/Int Tc/Int Tt/Int TT/Int",
       has_big,
       {"18446744073709553665 0.0 .+ av", "1.0 36893488147419107329 .* av"}},
      {"double/division-by-zero",
       "dividing by zero with a Double",
       ".//Double,Double .//Int,Double .//Double,Int",
       [](Argument /*a*/, Argument b) { return is_zero(b); },
       {"1.5 0 ./ 9.5 .>", "2 0.0 ./"}},
      {"double/to-int", "taking the floor or ceiling of a Double", kWhole, always, {"3.75 av", "3.25 pd"}},
      {"double/to-int/negative",
       "taking the floor or ceiling of a negative Double",
       kWhole,
       has_negative,
       {"-2.5 av", "-2.5 pd", "-0.25 ri"}},
      {"builtin/r_/Double,Int/half",
       "rounding a half to even",
       nullptr,
       is_half,
       {"2.5 0 r_", "0.125 2 r_", "3.5 0 r_"}},
      {"builtin/r_/Double,Int/negative",
       "rounding a negative Double",
       nullptr,
       [](Argument a, Argument /*b*/) { return is_negative(a); },
       {"-1.26 1 r_", "-0.2 0 r_"}},
      {"builtin/r_/Double,Int/many-decimals",
       "rounding to over 15 decimals",
       nullptr,
       [](Argument /*a*/, Argument b) { return b.as<tree::Int>() > 15; },
       {"1.5 20 r_", "2.25 18 r_"}},
      {"builtin/r_/Double,Int/not-finite",
       "rounding where the scaled number is not finite",
       "r_/Double,Int",
       [](Argument a, Argument b) { return !std::isfinite(scaled(a, b)); },
       {"2.25 400 r_", "1.0 0.0 ./ 1 r_"}},
      {"int/bitwise-negative",
       "working on the bits of a negative Int",
       "&&/Int,Int ||/Int,Int $$/Int,Int",
       has_negative,
       {"-6 11 &&", "5 -9 ||", "-3 -12 $$"}},
      {"int/negative-divisors",
       "taking the common divisor or multiple with a negative Int or 0",
       "g_/Int,Int l_/Int,Int",
       [](Argument a, Argument b) { return has_negative(a, b) || is_zero(a) || is_zero(b); },
       {"-12 18 g_", "4 -6 l_", "0 5 g_", "0 5 l_"}},
      {"builtin/nr/Int,Int/out-of-range",
       "choosing more than there are, or with a negative Int",
       nullptr,
       [](Argument a, Argument b) { return has_negative(a, b) || a.as<tree::Int>() < b.as<tree::Int>(); },
       {"2 5 nr", "3 -1 nr", "-2 -5 nr"}},
      {"builtin/B!/Int,Int/beyond-letters",
       "spelling in a base above 36",
       nullptr,
       [](Argument /*a*/, Argument b) { return b.as<tree::Int>() > 36; },
       {"40 50 B!", "93 94 B!"}},
      {"digits", "taking an Int as its digits", kDigits, always, {"472 ln", "123 <-", "381 >]"}},
      {"digits/negative",
       "taking the digits of a negative Int",
       kDigits,
       has_negative,
       {"-472 ln", "-123 <-", "-381 >]"}},
      {"digits/zero",
       "taking the digits of 0",
       kDigits,
       [](Argument a, Argument /*b*/) { return is_zero(a); },
       {"0 ln", "0 <-", "0 <]"}},
  };
}

std::vector<EdgeEntry> order_edges() {
  constexpr const char* kAll = "== .> .< >. <. cm <= >=";
  constexpr const char* kOrder = ".> .< >. <. cm <= >=";
  return {
      {"compare", "comparing two values", kAll, always, {"4 4 ==", "2 9 .<"}},
      {"compare/order", "ordering two values", kOrder, always, {"9 2 .>", "2 9 >."}},
      {"compare/order/equal", "ordering equal values", kOrder, are_equal, {"3 3 .>", "3 3 .<"}},
      {"compare/order/types",
       "ordering values of different types",
       kOrder,
       differ_in_type,
       {"5 1.5 .<", R"('z "a" >.)", R"({1} "b" .>)"}},
      {"compare/equal-types",
       "testing values of different types for equality",
       "==",
       differ_in_type,
       {"1 1.0 ==", R"('a "a" ==)"}},
      {"compare/negative", "comparing a negative number", kAll, has_negative, {"-3 2 .<", "-1.5 -2.5 .>"}},
      {"compare/big",
       "comparing an Int of over 63 bits",
       kAll,
       has_big,
       {"18446744073709551617 18446744073709551616 .>", "18446744073709551616 0 =="}},
      {"compare/doubles", "comparing Doubles", kAll, are_both<double>, {"1.5 2.5 .<", "0.5 0.5 =="}},
      {"compare/doubles/zeros",
       "comparing the two zeros",
       kAll,
       [](Argument a, Argument b) { return are_both<double>(a, b) && is_zero(a) && is_zero(b); },
       {"0.0 -0.0 ==", "-0.0 0.0 .<"}},
      {"compare/doubles/nan",
       "comparing NaN",
       kAll,
       [](Argument a, Argument b) { return are_both<double>(a, b) && (is_nan(a) || is_nan(b)); },
       {"0.0 0.0 ./ J ==", "0.0 0.0 ./ 1.5 .>", "0.0 0.0 ./ 1.5 .<"}},
      {"compare/chars", "comparing Chars", kAll, are_both<char32_t>, {"'a 'b .<", "'a 'Z .>"}},
      {"compare/strings",
       "comparing Strings",
       kAll,
       are_both<tree::String>,
       {R"("ab" "ac" .<)", R"("xy" "xy" ==)"}},
      {"compare/blocks",
       "comparing Blocks",
       kAll,
       are_both<tree::Block>,
       {"{1 2} {1 3} .<", "{4 5} {4 5} =="}},
      {"compare/lengths",
       "comparing sequences of different lengths",
       kAll,
       [](Argument a, Argument b) { return !differ_in_type(a, b) && differ_in_length(a, b); },
       {R"("b" "ab" .>)", "{1} {1 2} .<", "{2} {1 5} .>"}},
      {"compare/names",
       "comparing the names of built-ins",
       kAll,
       are_both<Name>,
       {"(.+) (.-) .<", "(J) (J) =="}},
      {"compare/pretty",
       "comparing Pretty values",
       kAll,
       are_both<tree::Pretty>,
       {"1 sh 2 sh .<", "3 sh 3 sh =="}},
  };
}

std::vector<EdgeEntry> sequence_edges() {
  constexpr const char* kTake = ".+/Int,String .+/String,Int .+/Int,Block .+/Block,Int";
  constexpr const char* kDrop = ".-/Int,String .-/String,Int .-/Int,Block .-/Block,Int";
  constexpr const char* kRepeat = ".*/String,Int .*/Block,Int .*/Char,Int";
  constexpr const char* kStrip = ".-/String,String .-/Block,Block .//String,String .//Block,Block";
  constexpr const char* kFolds = "++/Block pd/Block >]/Block <]/Block";
  constexpr const char* kConcatenate = "\\[";
  return {
      {"take", "taking the first elements", kTake, always, {R"("abc" 1 .+)", "2 {4 5 6} .+"}},
      {"take/negative",
       "taking a negative count of elements",
       kTake,
       has_negative,
       {R"("abc" -1 .+)", "-2 {4 5 6} .+"}},
      {"take/beyond-end",
       "taking more elements than there are",
       kTake,
       is_beyond_end,
       {R"("abc" 5 .+)", "3 {4 5} .+"}},
      {"drop", "dropping the first elements", kDrop, always, {R"("abc" 1 .-)", "2 {4 5 6} .-"}},
      {"drop/negative",
       "dropping a negative count of elements",
       kDrop,
       has_negative,
       {R"("abc" -1 .-)", "-2 {4 5 6} .-"}},
      {"drop/beyond-end",
       "dropping more elements than there are",
       kDrop,
       is_beyond_end,
       {R"("abc" 5 .-)", "3 {4 5} .-"}},
      {"repeat", "making copies", kRepeat, always, {"'a 3 .*", "{1} 2 .*"}},
      {"repeat/none",
       "making no copies, or a negative count",
       kRepeat,
       [](Argument /*a*/, Argument b) { return b.as<tree::Int>() <= 0; },
       {"'a 0 .*", "{1} -2 .*", R"("ab" -1 .*)"}},
      {"strip", "removing a sequence's start or end", kStrip, always, {R"("abc" "c" .-)", "{7 8 9} {7} ./"}},
      {"strip/whole",
       "removing a sequence from itself",
       kStrip,
       are_equal,
       {R"("ab" "ab" .-)", "{1 2} {1 2} ./"}},
      {"strip/longer",
       "removing a longer sequence",
       kStrip,
       [](Argument a, Argument b) { return tree::length_of(b) > tree::length_of(a); },
       {R"("b" "ab" .-)", "{1} {1 2} ./"}},
      {"interleave/uneven",
       "interleaving sequences of different lengths",
       "**/String,String **/Block,Block",
       differ_in_length,
       {R"("abcd" "x" **)", "{1} {7 8 9} **"}},
      {"builtin/.%/Block,Block/uneven",
       "pairing Blocks of different lengths",
       nullptr,
       differ_in_length,
       {"{7 8 9} {4} .%", "{7} {4 5} .%"}},
      {"builtin/ln/Block,Block/tie",
       "choosing between Blocks of one length",
       nullptr,
       [](Argument a, Argument b) { return !differ_in_length(a, b); },
       {"{1} {2} ln", "{5 6} {3 4} ln"}},
      {"index/negative",
       "giving a negative index, which acts as 0",
       "sa/String,Char,Int sa/Block,Any,Int ia RA/String,Int RA/Block,Int",
       [](Argument /*a*/, Argument b) { return is_negative(b); },
       {"{1 2} 7 -1 sa", "{1 2} 7 -3 ia", R"("ab" -1 RA)"}},
      {"index/beyond-end",
       "inserting beyond the end",
       "ia",
       is_beyond_end,
       {"{1 2} 7 5 ia", R"("ab" 'c 3 ia)"}},
      {"pieces/long",
       "asking for pieces longer than the whole",
       "co/String,Int co/Block,Int CO/String,Int CO/Block,Int",
       is_beyond_end,
       {"{1 2} 3 co", R"("ab" 5 CO)"}},
      {"pieces/none",
       "asking for a length below 1",
       "CO/String,Int CO/Block,Int CB/String,Int CB/Block,Int",
       [](Argument /*a*/, Argument b) { return b.as<tree::Int>() < 1; },
       {"{1 2} 0 CO", R"("ab" -1 CO)", "{1 2} 0 CB"}},
      {"builtin/D!/Block,Block,Any/code",
       "storing a name, marker or quoted value deep in a Block",
       nullptr,
       [](Argument /*a*/, Argument b) {
         return b.is<Name>() || b.is<tree::Marker>() || b.is<tree::Quoted>() || b.is<tree::Group>();
       },
       {"{1 2} {0} (J) D!", "{{1}} {0 0} ((5)) D!"}},
      {"sorting",
       "sorting elements",
       "></Block ></String su/Block su/String f: n!/Block n!/String fc/Block fc/String",
       always,
       {"{2 1 3} ><", R"("bab" n!)"}},
      {"sorting/mixed",
       "sorting values of different types",
       "></Block su/Block f:/Block n!/Block fc/Block",
       has_mixed_elements,
       {R"({"a" 2.5 'b 3} ><)", "{{1} 2} ><"}},
      {"count/huge",
       "giving a count or index of over 16 bits",
       "!! .+/EndlessBlock,Int .-/EndlessBlock,Int .-/EndlessString,Int .-/Int,EndlessBlock "
       ".-/Int,EndlessString sa ia RA/String,Int RA/Block,Int CB cb rm/Double,Int nr/Int,Int fc/Int",
       [](Argument a, Argument b) { return is_huge(a) || is_huge(b); },
       {"3 R@ 4294967296 !!", "{1 2} 7 18446744073709551616 ia"}},
      {"count/huge/indexes",
       "selecting by an index of over 16 bits",
       "si",
       [](Argument /*a*/, Argument b) { return std::ranges::any_of(b.as<tree::Block>().values(), is_huge); },
       {"3 R@ {4294967296} si"}},
      {"builtin/fC/Int/large",
       "factoring an Int of over 40 bits",
       "fC/Int",
       [](Argument a, Argument /*b*/) { return (abs(a.as<tree::Int>()) >> 40) != 0; },
       {"1099532599387 fC", "18446744073709551616 fC L["}},
      {"mapping", "running code on each element", "m[", always, {"{4 5} {2 .*} m[", R"("ab" {+.} m[)"}},
      {"each-element",
       "applying a built-in to each element",
       ".%/Block,Block .%/Block,Int .%/Int,Block r_/Block,Int ps/Block ra/Block rd/Block ri/Block",
       always,
       {"{4 5} rd", "{7 8} 3 .%"}},
      {"fold", "folding a Block", kFolds, always, {"{1 2 3} ++", "{2 3 4} pd"}},
      {"fold/single", "folding one element", kFolds, is_single, {"{5} ++", "{6} pd", "{7} >]"}},
      {"fold/mixed",
       "folding elements of different types",
       kFolds,
       has_mixed_elements,
       {"{1 2.5} ++", R"({"abc" 2 "x"} ++)", "{'a 2} pd"}},
      {"concatenate",
       "concatenating a Block's elements",
       kConcatenate,
       always,
       {R"({"a" "b"} \[)", R"({"c" "d"} wd)", R"("ef" {+.} m[)"}},
      {"concatenate/single",
       "concatenating one element",
       kConcatenate,
       is_single,
       {"{'a} \\[", "{5} \\[", R"({"b"} un)"}},
      {"concatenate/mixed",
       "concatenating elements of different types",
       "\\[",
       has_mixed_elements,
       {R"({"a" 1 'b} \[)", R"({"c" 2} un)"}},
  };
}

std::vector<EdgeEntry> text_edges() {
  constexpr const char* kReading = "ri/String rd/String";
  return {
      {"unicode/class",
       "classifying a Char beyond ASCII",
       "ra/Char rd/Char ri/Char",
       has_non_ascii,
       {"'é rd", "'٣ ri", "'\u2003 ra"}},
      {"builtin/<-/Char/non-ascii",
       "changing the case of a Char beyond ASCII",
       nullptr,
       has_non_ascii,
       {"'é <- **", "'Ж <- **", "'ǅ <- **"}},
      {"unicode/elements",
       "taking a String beyond ASCII apart",
       "<-/String +./String -./String >]/String <]/String m[/String,Code [[/Char,String **/String,String "
       ".+/String,Int .+/Int,String .-/String,Int .-/Int,String",
       has_non_ascii,
       {"\"aé中\" <- sh", "\"😀éb\" 1 .- sh"}},
      {"builtin/ln/String/empty-line",
       "splitting text with an empty line",
       nullptr,
       [](Argument a, Argument /*b*/) {
         return has_part(a, U"\n\n") || a.as<tree::String>().starts_with('\n');
       },
       {R"("a\n\nb" ln)", R"("\na" ln)"}},
      {"builtin/ln/String/final-break",
       "splitting text that ends in a line break",
       nullptr,
       [](Argument a, Argument /*b*/) { return a.as<tree::String>().ends_with('\n'); },
       {R"("a\n" ln)", R"("a\nb\n" ln)"}},
      {"builtin/ln/String/carriage-return",
       "splitting text with a carriage return into lines",
       nullptr,
       [](Argument a, Argument /*b*/) { return has_part(a, U"\r"); },
       {R"("a\r\nb" ln)", R"("a\rb" ln)"}},
      {"builtin/WD/String/spare-spaces",
       "finding words among spare spaces",
       nullptr,
       has_spare_space,
       {R"("a  b" WD)", R"(" a " WD)"}},
      {"builtin/WD/String/other-spaces",
       "finding words between other spaces than U+0020",
       nullptr,
       [](Argument a, Argument /*b*/) { return has_any_of(a, U"\t\n\v\f\r\u00A0\u2003\u3000"); },
       {R"("a\tb\nc" WD)", "\"a\u2003b\" WD"}},
      {"builtin/wd/String/spare-spaces",
       "splitting at spare spaces",
       nullptr,
       has_spare_space,
       {R"("a  b" wd)", R"(" a " wd)"}},
      {"read-number", "reading a number from text", kReading, always, {R"("48" ri)", R"("4.5" rd)"}},
      {"read-number/negative",
       "reading a negative number",
       kReading,
       [](Argument a, Argument /*b*/) { return has_part(a, U"-"); },
       {R"("-48" ri)", R"("-4.5" rd)"}},
      {"read-number/spaces",
       "reading a number with spaces around it",
       kReading,
       [](Argument a, Argument /*b*/) { return has_any_of(a, U" \t\n\u2003"); },
       {R"(" 48" ri)", R"("4.5 " rd)"}},
      {"read-number/other-base",
       "reading a hexadecimal or octal number",
       kReading,
       [](Argument a, Argument /*b*/) { return has_any_of(a, U"xXoO") && has_part(a, U"0"); },
       {R"("0x1F" ri)", R"("0o17" rd)"}},
      {"read-number/parentheses",
       "reading a number in parentheses",
       kReading,
       [](Argument a, Argument /*b*/) { return has_part(a, U"("); },
       {R"x("(5)" ri)x", R"x("((2.5))" rd)x"}},
      {"builtin/ra/String/no-array",
       "reading a datum that is no array",
       nullptr,
       [](Argument a, Argument /*b*/) { return !a.as<tree::String>().starts_with('['); },
       {R"("5x" ra)", R"("2.5" ra)"}},
      {"builtin/rd/String/no-point",
       "reading a Double that has no point",
       nullptr,
       [](Argument a, Argument /*b*/) { return !has_part(a, U"."); },
       {R"("12" rd)", R"("0" rd)"}},
      {"builtin/rd/String/exponent",
       "reading a Double with an exponent",
       nullptr,
       [](Argument a, Argument /*b*/) { return has_any_of(a, U"eE"); },
       {R"("1.5e2" rd)", R"("2.5E+1" rd)"}},
      {"builtin/rd/String/not-finite",
       "reading NaN or an infinity",
       nullptr,
       [](Argument a, Argument /*b*/) { return has_any_of(a, U"NI"); },
       {R"("NaN" rd)", R"("Infinity" rd)"}},
      {"builtin/ra/String/nested",
       "reading an array in an array",
       nullptr,
       [](Argument a, Argument /*b*/) { return std::ranges::count(a.as<tree::String>(), '[') > 1; },
       {R"("[[1],2]" ra)", R"("[1,[2,[3]]]" ra)"}},
      {"builtin/ra/String/text",
       "reading a String or Char in an array",
       nullptr,
       [](Argument a, Argument /*b*/) { return has_any_of(a, U"\"'"); },
       {R"("[\'a\']" ra)", R"("['b']" ra)"}},
      {"builtin/ra/String/spare-commas",
       "reading an array with spare commas",
       nullptr,
       [](Argument a, Argument /*b*/) {
         return has_part(a, U",,") || has_part(a, U",]") || has_part(a, U", ]");
       },
       {R"("[1,,2]" ra)", R"("[3,]" ra)"}},
  };
}

}  // namespace

void Rules::add_edges() {
  std::multimap<std::string, CallRules*> by_label;
  for (auto& [signature, call] : calls) {
    if (signature->types.empty()) continue;
    by_label.emplace(call.use->name, &call);
    if (call.use->label() != call.use->name) by_label.emplace(call.use->label(), &call);
  }
  for (const auto group : {sequence_edges, order_edges, number_edges, text_edges}) {
    for (EdgeEntry& edge : group()) {
      const RuleId rule = table.add(edge.name, edge.words, group == order_edges ? "Values" : "Built-ins",
                                    std::move(edge.probes));
      const std::size_t start = edge.name.find('/') + 1;
      std::istringstream labels(
          edge.calls != nullptr ? edge.calls : edge.name.substr(start, edge.name.rfind('/') - start));
      for (std::string label; labels >> label;) {
        const auto [first, last] = by_label.equal_range(label);
        if (first == last)
          throw std::logic_error(edge.name + " is about " + label + ", which is no signature");
        for (auto entry = first; entry != last; ++entry)
          (edge.calls != nullptr ? entry->second->shared : entry->second->own).push_back({rule, edge.holds});
      }
    }
  }
  rounded_int = table.find("double/from-int/rounded/over-64-bits").value();
}

}  // namespace burdiff::burlesque
