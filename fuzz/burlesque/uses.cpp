#include "fuzz/burlesque/uses.h"

#include <map>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/tree/engine.h"

namespace burdiff::burlesque {
namespace {

std::vector<Use> read_uses() {
  using Types = std::vector<std::string>;
  // The table gives no types for a built-in that has a definition.
  const std::map<std::string, std::vector<Types>> defined{{"!=", {{"Any", "Any"}}},
                                                          {"R_", {{"Double"}, {"Block"}}},
                                                          {"Su", {{"Block"}, {"String"}}},
                                                          {"uN", {{"Block"}}}};
  std::vector<std::string> names{"J", "j", ".+", ".-", ".*", "./", "==", "sh", "m[", "_+"};
  for (const std::string& line : tree::reference()) {
    const std::string name = line.substr(0, line.find(' '));
    if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
  }
  std::vector<Use> uses;
  for (const std::string& name : names) {
    for (const tree::Signature& signature : *tree::signatures_of(name_spelt(name))) {
      if (signature.definition.empty()) {
        uses.push_back({name, signature.types, &signature});
      } else if (!defined.contains(name)) {
        uses.push_back({name, {"String", "Block"}, &signature});
      } else {
        for (const Types& types : defined.at(name)) uses.push_back({name, types, &signature});
      }
    }
  }
  return uses;
}

}  // namespace

std::string Use::label() const {
  std::string text = name;
  for (std::size_t i = 0; i < signature->types.size(); ++i) text += (i == 0 ? "/" : ",") + types[i];
  return text;
}

const std::vector<Use>& all_uses() {
  static const std::vector<Use> uses = read_uses();
  return uses;
}

Name name_spelt(std::string_view spelling) {
  const std::u32string characters = code_points(spelling);
  return {characters[0], characters[1]};
}

}  // namespace burdiff::burlesque
