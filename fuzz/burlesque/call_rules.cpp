// A rule for each built-in and each signature, with probes made from samples of the signature's types.
#include <array>

#include "fuzz/burlesque/rules.h"

namespace burdiff::burlesque {
namespace {

using Samples = std::array<const char*, 3>;

bool is_sequence_type(std::string_view type) { return type == "String" || type == "Block"; }

/// Small and positive, and such that sums and quotients have few digits.
const char* sample_of(const Use& use, std::size_t index, std::size_t variant) {
  static const std::map<std::string_view, std::array<Samples, 2>> by_type{
      {"Int", {{{"17", "52", "36"}, {"2", "4", "5"}}}},
      {"Double", {{{"2.25", "7.5", "1.75"}, {"0.5", "2.0", "4.0"}}}},
      {"Char", {{{"'b", "'Q", "'5"}, {"'x", "'k", "'m"}}}},
      {"String", {{{R"("acdb")", R"("hello")", R"("zebra")"}, {R"("xy")", R"("pqr")", R"("k")"}}}},
      {"Block", {{{"{3 9 4 8}", "{6 2 7 5}", "{8 1 5 2}"}, {"{2 5}", "{4 3 6}", "{3}"}}}},
      {"Any", {{{"3", "8", "'b"}, {"5", "6", "'b"}}}}};
  if (index == 1 && use.takes_code())
    return (use.name == "m[" ? Samples{"{+.}", "{-.}", "{+. +.}"} : Samples{"{<-}", "{+.}", "{-.}"})[variant];
  if (use.types[index] == "Int" && std::any_of(use.types.begin(), use.types.end(), is_sequence_type))
    return Samples{"2", "3", "1"}[variant];
  return by_type.at(use.types[index])[index % 2][variant];
}

/// All the arguments, for the calls on which the samples would trap or show nothing.
const Samples* chosen_arguments(const Use& use) {
  constexpr Samples kLines{R"("ab\ncd" {<-})", R"("x\nyz" {+.})", R"("pq" {-.})"};
  constexpr Samples kWords{R"("ab cd" {<-})", R"("x yz" {+.})", R"("pq" {-.})"};
  constexpr Samples kTexts{R"({"ab" "cd"})", R"({"x" "y" "z"})", R"({"p" "qr"})"};
  constexpr Samples kSpaced{R"("ab cd")", R"("x y z")", R"("pq r")"};
  static const std::map<std::string, Samples> chosen{
      {".-/String,String", {R"("abcd" "cd")", R"("abcd" "ab")", R"("xyz" "z")"}},
      {".-/Block,Block", {"{1 2 3} {2 3}", "{1 2 3} {1}", "{4 5} {5}"}},
      {".//String,String", {R"("abcd" "ab")", R"("abcd" "cd")", R"("xyz" "x")"}},
      {".//Block,Block", {"{1 2 3} {1 2}", "{1 2 3} {3}", "{4 5} {4}"}},
      {".%/Block,Block", {"{7 9} {4 5}", "{8 5 6} {3 2 4}", "{9} {7}"}},
      {".%/Int,Block", {"17 {3 5}", "9 {2 4 7}", "8 {3}"}},
      {"**/String,String", {R"("ab" "xy")", R"("abc" "pqr")", R"("a" "z")"}},
      {"**/Block,Block", {"{1 2} {8 9}", "{3 4 5} {6 7 8}", "{1} {2}"}},
      {"==/Any,Any", {"3 3", "3 5", "'a 'a"}},
      {"!=", {"3 3", "3 5", "'a 'b"}},
      {"n!/Int", {"0", "5", "1"}},
      {"ln/String", {R"("ab\ncd")", R"("x\ny\nz")", R"("pq")"}},
      {"ln/Block,Block", {"{1 2 3} {4}", "{1} {5 6}", "{7 8} {9}"}},
      {"WD/String", kSpaced},
      {"wd/String", kSpaced},
      {"wd/Block", kTexts},
      {"un/Block", kTexts},
      {"uN", kTexts},
      {"\\[/Block", {R"({"ab" "cd"})", "{{1} {2 3}}", "{'a 'b 'c}"}},
      {"r_/Double,Int", {"1.26 1", "3.14159 3", "2.718 2"}},
      {"r_/Block,Int", {"{1.26 2.51} 1", "{3.14159} 3", "{2.718} 2"}},
      {"R_", {"2.7", "{1.2 3.6}", "8.1"}},
      {"ps/String", {R"("1 2")", R"("'a 2.5")", R"("7")"}},
      {"ps/Block", {R"({"1 2" "3"})", R"({"'a"})", R"({"7"})"}},
      {"ra/String", {R"("[1,2]")", R"("[3, 4.5]")", R"("[7]")"}},
      {"ra/Char", {"' ", "'a", "'7"}},
      {"ra/Block", {R"({"[1,2]" "[3]"})", "{'a 'b}", R"({"[7]"})"}},
      {"rd/String", {R"("1.5")", R"("20.25")", R"("0.75")"}},
      {"rd/Char", {"'a", "'7", "'Z"}},
      {"ri/String", {R"("12")", R"("305")", R"("7")"}},
      {"ri/Char", {"'7", "'+", "'a"}},
      {"ri/Block", {R"({"1" "23"})", "{2.5 7.75}", R"({"7"})"}},
      {"Sh/Any", {"12", "'a", "2.5"}},
      {"wl", kLines},
      {"WL", kLines},
      {"wL", {R"("1 2\n3 4" {++})", R"("5 6" {pd})", R"("7 8\n9" {>]})"}},
      {"ww", kWords},
      {"WW", kWords}};
  const auto found = chosen.find(use.label());
  return found == chosen.end() ? nullptr : &found->second;
}

std::string sample_call(const Use& use, std::size_t variant) {
  if (const Samples* chosen = chosen_arguments(use)) return (*chosen)[variant] + (" " + use.name);
  std::string text;
  for (std::size_t i = 0; i < use.types.size(); ++i) text += sample_of(use, i, variant) + std::string(" ");
  return text + use.name;
}

/// A Pretty value is displayed by other code than a String or Block is.
std::vector<Probe> ordinary_probes(const Use& use) {
  return {sample_call(use, 0), sample_call(use, 1), Probe(sample_call(use, 0) + " sh").as_spare()};
}

std::string words_for_call(const Use& use) {
  std::string words = "running " + use.name;
  for (std::size_t i = 0; i < use.types.size(); ++i) words += (i == 0 ? " on " : " and ") + use.types[i];
  return words;
}

bool is_empty_sequence(const tree::Value& value) {
  return value.is<tree::String>() ? value.as<tree::String>().empty()
                                  : value.is<tree::Block>() && value.as<tree::Block>().values().empty();
}

}  // namespace

void Rules::add_calls() {
  const std::vector<Use>& uses = all_uses();
  for (auto first = uses.begin(); first != uses.end();) {
    const auto last =
        std::find_if(first, uses.end(), [&](const Use& use) { return use.name != first->name; });
    std::vector<Probe> probes{sample_call(*first, 2)};
    if (first->is_defined()) {
      probes = ordinary_probes(*first);
    } else if (last - first > 1) {
      probes.emplace_back(sample_call(last[-1], 2));
    }
    const RuleId named =
        table.add("builtin/" + first->name, "using " + first->name, "Built-ins", std::move(probes));
    names[name_spelt(first->name)] = named;
    for (; first != last; ++first) {
      const RuleId rule = first->is_defined() ? named
                                              : table.add("builtin/" + first->label(), words_for_call(*first),
                                                          "Built-ins", ordinary_probes(*first));
      calls.try_emplace(first->signature, CallRules{&*first, rule});
    }
  }
}

/// Each signature with an empty sequence, unless that traps.
void Rules::add_plain_edges() {
  constexpr std::array<std::string_view, 7> kRefusing{"+.",        "-.",        ">]",       "<]",
                                                      "ri/String", "rd/String", "ra/String"};
  for (const Use& use : all_uses()) {
    const std::string label = use.label();
    const auto refuses = [&](std::string_view start) { return label.starts_with(start); };
    if (use.is_defined() || std::any_of(kRefusing.begin(), kRefusing.end(), refuses)) continue;
    std::vector<Probe> probes;
    for (std::size_t empty = 0; empty < use.types.size(); ++empty) {
      if (!is_sequence_type(use.types[empty])) continue;
      std::string call;
      for (std::size_t i = 0; i < use.types.size(); ++i) {
        call += i != empty ? sample_of(use, i, 0) : use.types[i] == "Block" ? "{}" : R"("")";
        call += ' ';
      }
      probes.emplace_back(call + use.name);
    }
    if (probes.empty()) continue;
    const RuleId rule =
        table.add("builtin/" + label + "/empty", words_for_call(use) + ", with an empty sequence",
                  "Built-ins", std::move(probes));
    calls[use.signature].own.push_back({rule, [](const tree::Value& a, const tree::Value& b) {
                                          return is_empty_sequence(a) || is_empty_sequence(b);
                                        }});
  }
}

}  // namespace burdiff::burlesque
