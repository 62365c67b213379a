// The one table of built-ins.
#include "engines/burlesque/tree/table.h"

#include <map>
#include <sstream>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/tree/built_ins.h"
#include "engines/burlesque/tree/display.h"
#include "engines/burlesque/tree/engine.h"

namespace burdiff::burlesque::tree {
namespace {

struct Entry {
  const char* name;
  /// With commas between them, or else a definition.
  const char* signatures;
  Value (*action)(Call) = nullptr;
};

Value truth(bool holds) { return {Int(holds ? 1 : 0)}; }
Value unchanged(Call c) { return std::move(c.a); }
Value as_double(Call c) { return {to_double(c.a)}; }
bool first_is_greater(Call c) { return std::is_gt(compare(c.a, c.b)); }
std::size_t length_of(const Value& block) { return block.as<Block>().values().size(); }

Value duplicate(Call c) {
  c.machine.need_bytes(2.0 * static_cast<double>(c.a.bytes()));
  c.machine.push(c.a);
  return std::move(c.a);
}

Value exchange(Call c) {
  c.machine.push(std::move(c.b));
  return std::move(c.a);
}

Value reverse_and_join(Call c) {
  const String both = c.b.as<String>() + c.a.as<String>();
  return {String(both.rbegin(), both.rend())};
}

constexpr const char* kNumbers = "Int Int, Double Double, Int Double, Double Int";
constexpr const char* kTwoSequences = "String String, Block Block";
constexpr const char* kSequenceAndCount = "Int String, String Int, Int Block, Block Int";

constexpr Entry kEntries[] = {
    {".+", kNumbers, add},
    {".+", "String String, Block Block, Char Char, String Char", join},
    {".+", kSequenceAndCount, take},
    {".-", kNumbers, subtract},
    {".-", kTwoSequences, without_end},
    {".-", kSequenceAndCount, drop},
    {".*", kNumbers, multiply},
    {".*", "String Int, Block Int, Char Int", repeat},
    {".*", "String String", reverse_and_join},
    {"./", kNumbers, divide},
    {"./", kTwoSequences, without_start},
    {".%", "Int Int", modulo},
    {".%", "Block Block", zip_modulo},
    {".%", "Block Int, Int Block",
     [](Call c) {
       return map_with_int(c, {'.', '%'});
     }},
    {"**", "Int Int, Double Double", power},
    {"**", kTwoSequences, interleave},
    {"**", "Char", [](Call c) { return Value{Int(static_cast<unsigned>(c.a.as<char32_t>()))}; }},
    {"_+", "Int Int, Double Double",
     [](Call c) {
       return Value{block_of({c.a, c.b})};
     }},
    {"_+", "String String, Block Block, Char Char", join},
    {"_+", "String Char, Char String, String Int, Int String", append_text},
    {"_+", "Block Any", append},
    {"+.", "Int", [](Call c) { return Value{Int(c.a.as<Int>() + 1)}; }},
    {"+.", "Char", [](Call c) { return step_character(c.a.as<char32_t>(), 1); }},
    {"+.", "String, Block", double_last},
    {"-.", "Int", [](Call c) { return Value{Int(c.a.as<Int>() - 1)}; }},
    {"-.", "Char", [](Call c) { return step_character(c.a.as<char32_t>(), -1); }},
    {"-.", "String, Block", double_first},
    {"J", "Any", duplicate},
    {"^^", "Any", duplicate},
    {"j", "Any Any", exchange},
    {"\\/", "Any Any", exchange},
    {"==", "Any Any", [](Call c) { return truth(std::is_eq(compare(c.a, c.b))); }},
    {".>", "Any Any", [](Call c) { return truth(first_is_greater(c)); }},
    {".<", "Any Any", [](Call c) { return truth(std::is_lt(compare(c.a, c.b))); }},
    {">.", "Any Any", [](Call c) { return std::move(first_is_greater(c) ? c.a : c.b); }},
    {"<.", "Any Any", [](Call c) { return std::move(first_is_greater(c) ? c.b : c.a); }},
    {">]", "Block, String",
     [](Call c) {
       return fold(c, {'>', '.'});
     }},
    {">]", "Int", greatest_digit},
    {"<]", "Block, String",
     [](Call c) {
       return fold(c, {'<', '.'});
     }},
    {"<]", "Int", least_digit},
    {"n!", "Int", [](Call c) { return truth(c.a.as<Int>() == 0); }},
    {"<-", "String, Block", reverse},
    {"<-", "Int", reverse_digits},
    {"<-", "Char", invert_case},
    {"ln", "String", lines},
    {"ln", "Int", count_digits},
    {"ln", "Block Block", [](Call c) { return std::move(length_of(c.a) > length_of(c.b) ? c.a : c.b); }},
    {"WD", "String", words},
    {"wd", "String", split_at_spaces},
    {"wd", "Block", [](Call c) { return join_with(c, {U' '}); }},
    {"un", "Block", [](Call c) { return join_with(c, {String(U"\n")}); }},
    {"[[", "Any Block, Char String", intersperse},
    {"+]", "Block Any, String Char", prepend},
    {"m[", "Block Block, String Block", map},
    {"\\[", "Block", concatenate},
    {"++", "Block",
     [](Call c) {
       return fold_or(c, {'.', '+'}, 0);
     }},
    {"pd", "Block",
     [](Call c) {
       return fold_or(c, {'.', '*'}, 1);
     }},
    {"pd", "Int", as_double},
    {"pd", "Double", ceiling_of},
    {"av", "Block", average},
    {"av", "Double", floor_of},
    {"r_", "Double Int", round_to_decimals},
    {"r_", "Block Int",
     [](Call c) {
       return map_with_int(c, {'r', '_'});
     }},
    {"ps", "String", parse_code},
    {"ps", "Block",
     [](Call c) {
       return map_built_in(c, {'p', 's'});
     }},
    {"ra", "String", read_array},
    {"ra", "Char", [](Call c) { return truth(is_space(c.a.as<char32_t>())); }},
    {"ra", "Block",
     [](Call c) {
       return map_built_in(c, {'r', 'a'});
     }},
    {"rd", "String", read_double},
    {"rd", "Int, Double", as_double},
    {"rd", "Char", [](Call c) { return truth(is_letter(c.a.as<char32_t>())); }},
    {"rd", "Block",
     [](Call c) {
       return map_built_in(c, {'r', 'd'});
     }},
    {"ri", "String", read_int},
    {"ri", "Int", unchanged},
    {"ri", "Double", floor_of},
    {"ri", "Char", [](Call c) { return truth(is_letter_or_number(c.a.as<char32_t>())); }},
    {"ri", "Block",
     [](Call c) {
       return map_built_in(c, {'r', 'i'});
     }},
    {"sh", "Any",
     [](Call c) { return c.a.is<Pretty>() ? unchanged(c) : Value{Pretty{block_of(unchanged(c))}}; }},
    {"Sh", "Any", [](Call c) { return Value{display_bare(c.a)}; }},
    {"!=", "==n!"},
    {"R_", "0r_pd"},
    {"Su", "{Sh}m[un"},
    {"uN", "unsh"},
    {"wl", "jlnjm[un"},
    {"WL", "wlsh"},
    {"wL", "(ps)+]WL"},
    {"ww", "jWDjm[wd"},
    {"WW", "wwsh"},
};

using Table = std::map<Name, std::vector<Signature>>;

Table read_entries() {
  Table table;
  for (const Entry& entry : kEntries) {
    auto& signatures = table[{static_cast<char32_t>(entry.name[0]), static_cast<char32_t>(entry.name[1])}];
    if (entry.action == nullptr) {
      signatures.push_back({.definition = code_points(entry.signatures)});
      continue;
    }
    std::istringstream list(entry.signatures);
    for (std::string signature; std::getline(list, signature, ',');) {
      signatures.push_back({.action = entry.action});
      std::istringstream types(signature);
      for (std::string type; types >> type;) signatures.back().types.push_back(type);
    }
  }
  return table;
}

const Table& table() {
  static const Table built = read_entries();
  return built;
}

}  // namespace

bool Signature::fits(const std::vector<Value>& stack) const {
  return stack.size() >= types.size() && std::equal(types.rbegin(), types.rend(), stack.rbegin(),
                                                    [](std::string_view type, const Value& value) {
                                                      return type == "Any" || type == value.type_name();
                                                    });
}

const std::vector<Signature>* signatures_of(Name name) {
  const auto found = table().find(name);
  return found == table().end() ? nullptr : &found->second;
}

Reference reference() {
  Reference result;
  for (const auto& [name, signatures] : table()) {
    for (const Signature& signature : signatures) {
      std::string line = to_utf8(display({name}));
      for (const std::string& type : signature.types) line += " " + type;
      result.insert(signature.definition.empty() ? line : line + " = " + to_utf8(signature.definition));
    }
  }
  return result;
}

}  // namespace burdiff::burlesque::tree
