// A rule for each built-in and each signature, with probes from the table's samples, or from ordinary values.
#include <array>
#include <set>

#include "engines/burlesque/syntax/parser.h"
#include "fuzz/burlesque/rules.h"

namespace burdiff::burlesque {
namespace {

using Samples = std::array<const char*, 3>;

bool is_sequence_type(std::string_view type) { return type == "String" || type == "Block"; }

/// Small and positive, and such that sums and quotients have few digits.
const char* sample_of(const Use& use, std::size_t index, std::size_t variant) {
  constexpr Samples kCodes{"{+.}", "{-.}", "{+. +.}"};
  constexpr Samples kMaps{"nm 7 1 mi", "nm 'a 4 mi 'b 2 mi", "nm 3 3 mi"};
  constexpr Samples kFolds{"{.+}", "{.-}", "{.*}"};
  static const std::map<std::string_view, std::array<Samples, 2>> by_type{
      {"Int", {{{"17", "52", "36"}, {"2", "4", "5"}}}},
      {"Digits", {{{"4172", "952", "3861"}, {"21", "5", "86"}}}},
      {"Double", {{{"2.25", "7.5", "1.75"}, {"0.5", "2.0", "4.0"}}}},
      {"Char", {{{"'b", "'Q", "'5"}, {"'x", "'k", "'m"}}}},
      {"String", {{{R"("acdb")", R"("hello")", R"("zebra")"}, {R"("xy")", R"("pqr")", R"("k")"}}}},
      {"Block", {{{"{3 9 4 8}", "{6 2 7 5}", "{8 1 5 2}"}, {"{2 5}", "{4 3 6}", "{3}"}}}},
      {"built-in", {{{"(+.)", "(-.)", "(J)"}, {"(+.)", "(-.)", "(J)"}}}},
      {"Pretty", {{{"{1 2} sh", "'a sh", "7 sh"}, {"{3} sh", "'b sh", "8 sh"}}}},
      {"Map", {{kMaps, kMaps}}},
      {"EndlessBlock", {{{"3 R@", "{4 2} cy", "2 R@"}, {"2 R@", "{3 1} cy", "1 R@"}}}},
      {"EndlessString",
       {{{R"("az" cy)", R"("xbc" cy)", R"("mq" cy)"}, {R"("az" cy)", R"("xbc" cy)", R"("mq" cy)"}}}},
      {"Code", {{kCodes, kCodes}}},
      {"Fold", {{kFolds, kFolds}}},
      {"Any", {{{"3", "8", "'b"}, {"5", "6", "'b"}}}},
      {"Value", {{{"3", "8", "'b"}, {"5", "6", "'b"}}}}};
  const std::string& type = use.types[index];
  const auto has = [&](std::string_view part) {
    return std::ranges::any_of(use.types, [&](const std::string& each) { return each.ends_with(part); });
  };
  if (type == "Test")
    return (has("String") ? Samples{"{'b .>}", "{'k .<}", "{'c .>}"}
                          : Samples{"{3 .>}", "{6 .<}", "{4 .>}"})[variant];
  if (type == "Int" && (has("String") || has("Block"))) return Samples{"2", "3", "1"}[variant];
  return by_type.at(type)[index % 2][variant];
}

bool leaves_endless(const std::string& code) {
  tree::Machine machine({.fuel = 100});
  try {
    machine.run_program(parse_code(code_points(code)).value_or(Items{}));
  } catch (const tree::Stop&) {
    return false;
  }
  return !machine.stack().empty() && machine.stack().back().is<tree::Endless>();
}

std::string sample_call(const Use& use, std::size_t variant) {
  if (!use.samples.empty()) return use.samples[variant % use.samples.size()];
  std::string text;
  for (std::size_t i = 0; i < use.types.size(); ++i) text += sample_of(use, i, variant) + std::string(" ");
  text += use.name;
  return std::ranges::any_of(use.types, tree::is_endless_type) && leaves_endless(text) ? text + " 3 .+"
                                                                                       : text;
}

/// A Pretty value is displayed by other code than a String or Block is.
std::vector<Probe> ordinary_probes(const Use& use) {
  std::vector<Probe> probes(use.samples.begin(), use.samples.end());
  if (probes.empty()) probes = {sample_call(use, 0), sample_call(use, 1)};
  probes.push_back(Probe(sample_call(use, 0) + " sh").as_spare());
  return probes;
}

std::string words_for_call(const Use& use) {
  std::string words = "running " + use.name;
  if (use.signature->types.empty()) return words + " where no other signature fits";
  for (std::size_t i = 0; i < use.types.size(); ++i) words += (i == 0 ? " on " : " and ") + use.types[i];
  return words;
}

bool has_empty_sequence(const tree::Value& a, const tree::Value& b) {
  const auto is_empty = [](const tree::Value& value) {
    return (value.is<tree::String>() || value.is<tree::Block>()) && tree::length_of(value) == 0;
  };
  return is_empty(a) || is_empty(b);
}

/// The trap has a rule of its own.
bool refuses_empty(const Use& use) {
  static const std::set<std::string_view> names{"+.", "-.", ">]", "<]", "n!", "fc", "-]",
                                                "[~", "[-", "~]", "!!", "si", "d!", "D!",
                                                "sa", "RA", "fe", "r[", "ap", "cy", "rm"};
  static const std::set<std::string_view> labels{"ri/String", "rd/String", "ra/String", "~?/String,String",
                                                 "~a/String,Code,String"};
  return names.contains(use.name) || labels.contains(use.label());
}

}  // namespace

void Rules::add_calls() {
  const std::vector<Use>& uses = all_uses();
  for (auto first = uses.begin(); first != uses.end();) {
    const auto last =
        std::find_if(first, uses.end(), [&](const Use& use) { return use.name != first->name; });
    const bool is_alone = first->label() == first->name;
    std::vector<Probe> probes =
        is_alone ? ordinary_probes(*first) : std::vector<Probe>{sample_call(*first, 2)};
    if (!is_alone && last - first > 1) probes.emplace_back(sample_call(first[1], 2));
    const RuleId named =
        table.add("builtin/" + first->name, "using " + first->name, "Built-ins", std::move(probes));
    names[name_spelt(first->name)] = named;
    for (; first != last; ++first) {
      if (calls.contains(first->signature)) continue;
      const RuleId rule = is_alone ? named
                                   : table.add("builtin/" + first->label(), words_for_call(*first),
                                               "Built-ins", ordinary_probes(*first));
      calls.try_emplace(first->signature, CallRules{&*first, rule});
    }
  }
}

/// Each signature that has code of its own, with an empty sequence.
void Rules::add_plain_edges() {
  for (const Use& use : all_uses()) {
    if (use.signature->entry->body.definition != nullptr || refuses_empty(use)) continue;
    std::vector<Probe> probes;
    for (std::size_t empty = 0; empty < use.types.size(); ++empty) {
      if (!is_sequence_type(use.types[empty]) || (empty > 0 && empty + 1 < use.types.size())) continue;
      std::string call;
      for (std::size_t i = 0; i < use.types.size(); ++i) {
        call += i != empty ? sample_of(use, i, 0) : use.types[i] == "Block" ? "{}" : R"("")";
        call += ' ';
      }
      call += use.name;
      probes.emplace_back(std::ranges::any_of(use.types, tree::is_endless_type) && leaves_endless(call)
                              ? call + " 3 .+"
                              : call);
    }
    if (probes.empty()) continue;
    const RuleId rule =
        table.add("builtin/" + use.label() + "/empty", words_for_call(use) + ", with an empty sequence",
                  "Built-ins", std::move(probes));
    calls[use.signature].own.push_back({rule, has_empty_sequence});
  }
}

}  // namespace burdiff::burlesque
