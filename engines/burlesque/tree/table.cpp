#include "engines/burlesque/tree/table.h"

#include <algorithm>
#include <iterator>
#include <sstream>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/tree/built_ins/topics.h"
#include "engines/burlesque/tree/display.h"
#include "engines/burlesque/tree/engine.h"

namespace burdiff::burlesque::tree {
namespace {

/// Whether it is among the names of two characters, which have spaces between them.
bool is_listed(Name name, std::string_view list) {
  for (std::size_t i = 0; i < list.size(); i += 3) {
    if (name == Name{static_cast<char32_t>(list[i]), static_cast<char32_t>(list[i + 1])}) return true;
  }
  return false;
}

void expand(Types types, std::vector<Types>& all) {
  const auto open = std::ranges::find_if(
      types, [](std::string_view type) { return type == "Num" || type == "Endless" || type == "Seq"; });
  if (open == types.end()) return all.push_back(std::move(types));
  for (const bool is_first : {true, false}) {
    Types chosen = types;
    if (*open == "Seq") {
      std::ranges::replace(chosen, "Seq", is_first ? "String" : "Block");
      std::ranges::replace(chosen, "Elem", is_first ? "Char" : "Any");
    } else if (*open == "Num") {
      chosen[open - types.begin()] = is_first ? "Int" : "Double";
    } else {
      chosen[open - types.begin()] += is_first ? "Block" : "String";
    }
    expand(std::move(chosen), all);
  }
}

std::vector<Types> types_listed(std::string_view signatures) {
  std::vector<Types> all;
  std::istringstream list{std::string(signatures)};
  for (std::string signature; std::getline(list, signature, ',');) {
    std::istringstream words(signature);
    expand({std::istream_iterator<std::string>(words), {}}, all);
  }
  if (all.empty()) all.emplace_back();
  return all;
}

using Table = std::map<Name, std::vector<Signature>>;

Table read_entries() {
  Table table;
  for (const Topic& topic : topics()) {
    for (const Entry& entry : topic.entries) {
      auto& signatures = table[{static_cast<char32_t>(entry.name[0]), static_cast<char32_t>(entry.name[1])}];
      Signature signature{&entry};
      if (entry.body.definition != nullptr) signature.code = internal_code(widen(entry.body.definition));
      if (entry.signatures[0] == '~') {
        signature.suited = types_listed(entry.signatures + 1);
        signatures.push_back(std::move(signature));
        continue;
      }
      for (Types& types : types_listed(entry.signatures)) {
        signature.types = std::move(types);
        signatures.push_back(signature);
      }
    }
  }
  // One name may have entries under several topics.
  for (auto& [name, signatures] : table) {
    std::ranges::stable_sort(signatures, std::greater{}, [](const Signature& each) {
      return std::pair(each.types.size(), std::ranges::count_if(each.types, is_endless_type));
    });
  }
  return table;
}

const Table& table() {
  static const Table built = read_entries();
  return built;
}

}  // namespace

const std::vector<Topic>& topics() {
  static const std::vector<Topic> all{
      stack_topic(),   arithmetic_topic(), order_topic(),     sequence_topic(), search_topic(),
      piece_topic(),   choice_topic(),     mapping_topic(),   control_topic(),  state_topic(),
      integer_topic(), real_topic(),       spreading_topic(), endless_topic(),  lazy_code_topic(),
      chance_topic(),  character_topic(),  text_topic(),      reading_topic(),  pattern_topic()};
  return all;
}

bool is_endless_type(std::string_view type) { return type.starts_with("Endless"); }

bool is_code_type(std::string_view type) { return type == "Code" || type == "Test" || type == "Fold"; }

bool is_of_type(std::string_view wanted, std::string_view found) {
  if (wanted == found || wanted == "Value") return true;
  if (wanted == "Any") return !is_endless_type(found);
  return wanted == "Digits" ? found == "Int" : found == "Block" && is_code_type(wanted);
}

bool Signature::fits(const Row& stack) const {
  const auto fits_one = [](std::string_view type, const Value& value) {
    const std::string_view found = value.type_name();
    return is_of_type(type, found) ||
           (value.is<Endless>() && is_of_type(type, found.substr(std::string_view("Endless").size())));
  };
  return stack.size() >= types.size() && std::equal(types.rbegin(), types.rend(), stack.rbegin(), fits_one);
}

bool Signature::bears_endless(const Row& stack) const {
  if (entry->body.definition != nullptr) return true;
  const auto bears = [&](std::string_view type, const Value& value) {
    if (!reaches_endless(value) || type == "Value" || is_endless_type(type)) return true;
    if (value.is<Endless>() && type != "Any") return false;
    return is_code_type(type) ||
           is_listed({static_cast<char32_t>(entry->name[0]), static_cast<char32_t>(entry->name[1])},
                     kCarriers);
  };
  return std::equal(types.rbegin(), types.rend(), stack.rbegin(), bears);
}

const std::vector<Signature>* signatures_of(Name name) {
  const auto found = table().find(name);
  return found == table().end() ? nullptr : &found->second;
}

const std::vector<std::pair<const char*, const char*>>& lacking_built_ins() {
  static const std::vector<std::pair<const char*, const char*>> all{
      {"error values", "is"},
      {"files, processes and threads", "rw ex rf wf PO Po my mc wc rc fk"},
      {"facts about the interpreter", "?_ ?a ?n ??"}};
  return all;
}

const char* lacking_topic(Name name) {
  for (const auto& [topic, names] : lacking_built_ins()) {
    if (is_listed(name, names)) return topic;
  }
  return nullptr;
}

Reference reference() {
  Reference result;
  for (const auto& [name, signatures] : table()) result.insert(to_utf8(display({name})));
  return result;
}

}  // namespace burdiff::burlesque::tree
