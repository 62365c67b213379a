#include "fuzz/burlesque/literals.h"

#include <cmath>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/syntax/printer.h"
#include "engines/burlesque/tree/table.h"

namespace burdiff::burlesque {
namespace {

std::string any_int(Random& random) {
  if (!random.one_in(4))
    return std::to_string(random.one_in(5) ? random.between(-2000, 2000) : random.between(-2, 9));
  if (random.one_in(6))
    return random.pick(
        {"12e3", "-1e18", "1e19", "0e99", "007", "-0", "1e308", "2e308", "1e22", "1e23", "1e0"});
  // Beside a power of two, or halfway between two Doubles.
  const int bits = random.pick({8, 16, 31, 32, 53, 54, 62, 63, 63, 64, 64, 65, 128, 1024});
  tree::Int number = tree::Int(1) << bits;
  if (bits > 53 && random.one_in(3)) number += tree::Int(random.pick({1, 3})) << (bits - 53);
  number += random.between(-2, 2);
  return (random.one_in(3) ? "-" : "") + number.get_str();
}

std::string any_double(Random& random) {
  if (random.one_in(3)) return print(Item{random.between(-40, 40) / 8.0});
  if (random.one_in(2)) return print(Item{random.between(-99999, 99999) / 1000.0});
  const double number =
      random.pick({0.0, 0.0, 0.1, 0.5, 2.675, 1e-7, 5e-324, 1e15, 1e21, 1e22, 1e23, 0x1p53, 0x1p63, 0x1p64,
                   1.7e308, 0.49999999999999994, 4503599627370495.5, HUGE_VAL});
  return print(Item{random.one_in(3) ? -number : number});
}

char32_t any_character(Random& random) {
  constexpr std::u32string_view kCommon = U"abcxyzABHZ0123456789  \n.,-";
  constexpr std::u32string_view kRare =
      U"\t\v\f\x01\x07\x0E\x1B\x1F\x7F\x80\x85\xA0\"'\\{}()[]&"
      U"éÉßÿµǅΣςжİı²½٣中\u0301\u2003\u2028\u3000\uD7FF\uE000\U0001F600\U00010428\U0010FFFF";
  return random.pick(random.one_in(4) ? kRare : kCommon);
}

std::u32string any_array(Random& random, int depth) {
  std::u32string text = U"[";
  for (int count = random.one_in(20) ? 0 : random.between(1, 3); count > 0; --count) {
    if (depth < 3 && random.one_in(4)) {
      text += any_array(random, depth + 1);
    } else {
      const char* type = random.pick({"Int", "Double", "String", "Char"});
      text += code_points(any_literal(type, "", random)) + (type[0] == 'C' ? U"'" : U"");
    }
    text += random.pick({U",", U" ", U", ", U",,"});
  }
  return text + U"]";
}

bool is_one_of(std::string_view name, std::string_view names) {
  for (std::size_t place = 0; place < names.size(); place += 3) {
    if (names.substr(place, 2) == name) return true;
  }
  return false;
}

/// It serves as a regular expression, as text to search, and as a replacement.
std::u32string any_pattern(Random& random) {
  const bool is_plain = random.one_in(2);
  std::u32string text;
  for (int count = random.between(0, is_plain ? 7 : 3); count > 0; --count) {
    text += is_plain || random.one_in(2) ? random.pick({U"a", U"b", U"ab", U"1", U" ", U"\n"})
                                         : random.pick({U".", U"a+", U"b*", U"(a|1)", U"(b)?", U"[0-9]",
                                                        U"[^a]", U"^", U"$", U"a{2}", U"\\0"});
  }
  return text;
}

std::u32string any_text(std::string_view consumer, Random& random, int depth) {
  if (consumer == "ra" && !random.one_in(4)) return any_array(random, 0);
  if (is_one_of(consumer, "~= =~ ~& ~; ~? ~a R~ sr gr") && !random.one_in(8)) return any_pattern(random);
  std::string text;
  if (is_one_of(consumer, "ri rd ra ti td PI |+ |- |* |/ |i |d |= |< |> |l |g")) {
    text = random.pick({"", "", "", " ", "\n", "\u2003"});
    text += consumer == "rd" && random.one_in(2) ? any_double(random) : any_int(random);
    text += random.pick({"", "", "", "", " ", "\t", "e2", "E-3", "e+400", "."});
    if (random.one_in(12))
      text = random.pick({"NaN", "Infinity", "-Infinity", "+1", "", "0x1F", ".5", "inf", "-", "0O17", "- 5",
                          "(( -3) )", "(4", "-NaN", "-0", "--5", "-0Xa"});
  } else if (is_one_of(consumer, "ps wL pe [M SP sp")) {
    for (int count = random.between(0, 4); count > 0; --count) {
      text += any_literal(depth > 1 || random.one_in(2) ? "Int" : "Any", "", random, 2);
      text += random.pick({" ", " ", "\n", "J", " +.", ")+.", "(j)", ",", "d ", "q"});
    }
  } else {
    std::u32string characters(random.one_in(16) ? random.below(70) : random.below(7), ' ');
    for (char32_t& character : characters) character = any_character(random);
    return random.one_in(30) ? characters + random.pick({U"\x0EH", U"é1", U"\r\n", U"\n\n"}) : characters;
  }
  return code_points(text);
}

std::string any_block(std::string_view consumer, Random& random, int depth) {
  const bool mixed = random.one_in(4);
  std::string_view type = random.pick({"Int", "Int", "Double", "String", "String", "Char", "Block"});
  if (is_one_of(consumer, ".% && || $$ nr B! si d! D! di ug sl sw SI r& r| im ?! fC ?^ vr SD ct") &&
      !random.one_in(8))
    type = "Int";
  if (depth == 0 && is_one_of(consumer, "tp mm u[ ^m m^ FL SP sp ic IC") && !random.one_in(4)) type = "Block";
  if (consumer == "r_" || consumer == "R_") type = "Double";
  std::string text;
  for (std::size_t count = random.below(depth == 0 && random.one_in(20) ? 40 : 5); count > 0; --count) {
    if (!text.empty()) text += ' ';
    if (mixed && random.one_in(5)) {
      text += random.pick(
          {".+", "J", "j", "zq", "é!", ",", ")", ":", "@", "(1)", "(.+)", "({2 \"a\"})", "((j))"});
    } else {
      const bool nests = (mixed || type == "Block") && depth < 2 && random.one_in(2);
      text += any_literal(nests                      ? "Block"
                          : mixed || type == "Block" ? "Any"
                                                     : type,
                          consumer, random, depth + 1);
    }
  }
  return "{" + text + "}";
}

bool can_be_written(char32_t c) { return c != 0 && c != '\r' && (c < 0xD800 || c > 0xDFFF); }

}  // namespace

std::string any_literal(std::string_view type, std::string_view consumer, Random& random, int depth) {
  if (type == "Value" && random.one_in(12)) type = random.pick({"EndlessBlock", "EndlessString"});
  if (type == "Digits")
    return random.one_in(3) ? any_int(random)
                            : std::to_string(random.between(-50, 1 << random.between(3, 20)));
  if (type == "EndlessBlock" && depth < 2 && random.one_in(3)) {
    return any_literal(type, consumer, random, depth + 1) +
           random.pick({" {Sh L[} m[", " {J} m[", " {vv 2} f[", " 3 .-", " 7 +]", " 2 co", " iS", " zi",
                        " {vv g1 Sh L[ S1} m["});
  }
  if (type == "EndlessString")
    return random.one_in(3) ? "@" + any_literal("Char", "", random)
                            : any_literal("String", "", random) + " cy";
  if (type == "EndlessBlock")
    return random.one_in(3) ? any_block(consumer, random, depth) + " cy"
                            : any_int(random) + random.pick({" R@", " R@", " mo", " bc"});
  if (type == "built-in") return random.pick({"(+.)", "(L[)", "(<-)", "(Sh)", "(ab)"});
  if (type == "Pretty") return any_literal("Any", "", random) + " sh";
  if (type == "Map")
    return "nm" +
           (random.one_in(4) ? "" : " " + any_literal("Any", "", random) + " " + any_int(random) + " mi");
  if (type == "Code" || type == "Test")
    return random.pick({"{}", "{+.}", "{J}", "{vv}", "{z?}", "{2 .>}", "{Sh}"});
  if (type == "Fold") return random.pick({"{.+}", "{cm}", "{==}", "{_+}", "{vv}"});
  if (type == "Any" || type == "Value")
    type = random.pick({"Int", "Double", "Char", "String", depth < 2 ? "Block" : "Int"});
  if (type == "Int") return any_int(random);
  if (type == "Double") return any_double(random);
  if (type == "Char") return print(Item{any_character(random)});
  if (type == "String") return print(Item{any_text(consumer, random, depth)});
  return any_block(consumer, random, depth);
}

std::optional<std::string> literal_for(const tree::Value& value) {
  if (value.is<tree::Int>()) return value.as<tree::Int>().get_str();
  if (value.is<double>() && !std::isnan(value.as<double>())) return print(Item{value.as<double>()});
  if (value.is<char32_t>() && can_be_written(value.as<char32_t>())) return print(Item{value.as<char32_t>()});
  if (value.is<Name>()) return print(Item{value.as<Name>()});
  if (const auto* text = std::get_if<tree::String>(&value.form);
      text != nullptr && std::all_of(text->begin(), text->end(), can_be_written)) {
    return print(Item{*text});
  }
  if (value.is<tree::Marker>()) return print(Item{Name{value.as<tree::Marker>().sign}});
  const bool is_quoted = value.is<tree::Quoted>() && value.inside()->values().size() == 1;
  if (!value.is<tree::Block>() && !is_quoted) return std::nullopt;
  std::string text;
  for (const tree::Value& element : value.inside()->values()) {
    const auto literal = literal_for(element);
    if (!literal) return std::nullopt;
    text += (text.empty() ? "" : " ") + *literal;
  }
  return value.is<tree::Block>() ? "{" + text + "}" : "(" + text + ")";
}

std::optional<std::string> literal_within(const tree::Value& sequence, std::string_view type,
                                          Random& random) {
  const std::size_t length = tree::length_of(sequence);
  if (type == "Int") return std::to_string(random.between(-1, static_cast<int>(length)));
  if (length == 0) return std::nullopt;
  const tree::Value element = tree::elements_of(sequence)[random.below(length)];
  if (element.is<Name>() || element.is<tree::Marker>() || !tree::is_of_type(type, element.type_name()))
    return std::nullopt;
  return literal_for(element);
}

std::optional<std::string> literal_near(const tree::Value& value, Random& random) {
  const auto part_of = [&](auto row) {
    const auto middle = row.begin() + random.below(row.size() + 1);
    const bool keep_start = random.one_in(2);
    if (!random.one_in(3)) row.erase(keep_start ? middle : row.begin(), keep_start ? row.end() : middle);
    return row;
  };
  if (value.is<tree::String>()) return literal_for({part_of(value.as<tree::String>())});
  if (value.is<tree::Block>())
    return literal_for({tree::block_of(part_of(value.as<tree::Block>().values()))});
  if (value.is<tree::Int>()) return literal_for({tree::Int(value.as<tree::Int>() + random.between(-1, 1))});
  if (value.is<double>()) return literal_for({value.as<double>() * random.pick({1, -1})});
  return value.inside() != nullptr || value.is<Name>() || value.is<tree::Marker>() ? std::nullopt
                                                                                   : literal_for(value);
}

}  // namespace burdiff::burlesque
