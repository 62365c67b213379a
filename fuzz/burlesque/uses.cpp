#include "fuzz/burlesque/uses.h"

#include <algorithm>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/syntax/printer.h"

namespace burdiff::burlesque {
namespace {

/// The types that a sample leaves, as far as its text shows them.
tree::Types types_left_by(std::string_view arguments) {
  tree::Types types;
  for (const Item& item : parse_code(code_points(arguments)).value_or(Items{})) {
    const std::string text = print(item);
    if (text == "R@" || text == "cy" || text == "sh") {
      types.back() = text == "sh" ? "Pretty" : types.back() == "String" ? "EndlessString" : "EndlessBlock";
    } else if (text == "nm" || text == "mi") {
      types.resize(types.size() - (text == "mi" ? 3 : 0));
      types.emplace_back("Map");
    } else if (std::holds_alternative<Quotation>(item.form)) {
      types.emplace_back("built-in");
    } else {
      types.emplace_back(tree::Machine({}).value_of(item).type_name());
    }
  }
  return types;
}

std::vector<std::string> samples_for(const std::vector<tree::Signature>& all,
                                     const tree::Signature& signature) {
  constexpr std::string_view kPlace = "…";
  std::vector<std::string> programs;
  for (std::string sample : signature.entry->samples) {
    if (sample.find(kPlace) == std::string::npos) sample += kPlace;
    const std::size_t place = sample.find(kPlace);
    const tree::Types left = types_left_by(sample.substr(0, place));
    const auto fitting = std::ranges::find_if(all, [&](const tree::Signature& each) {
      return each.types.size() <= left.size() &&
             std::equal(each.types.rbegin(), each.types.rend(), left.rbegin(), tree::is_of_type);
    });
    if (fitting == all.end() || &*fitting != &signature) continue;
    const bool is_last = place + kPlace.size() == sample.size();
    programs.push_back(
        sample.replace(place, kPlace.size(),
                       std::string(place == 0 ? "" : " ") + signature.entry->name + (is_last ? "" : " ")));
  }
  return programs;
}

std::vector<Use> read_uses() {
  std::vector<std::string> names{"J", "j", ".+", ".-", ".*", "./", "==", "sh", "m[", "_+", "!!", "R@", "cy"};
  for (const tree::Topic& topic : tree::topics()) {
    for (const tree::Entry& entry : topic.entries) {
      if (std::find(names.begin(), names.end(), entry.name) == names.end()) names.emplace_back(entry.name);
    }
  }
  std::vector<Use> uses;
  for (const std::string& name : names) {
    const std::vector<tree::Signature>& all = *tree::signatures_of(name_spelt(name));
    const auto first = static_cast<std::ptrdiff_t>(uses.size());
    for (const tree::Signature& signature : all) {
      const std::vector<std::string> samples = samples_for(all, signature);
      if (signature.suited.empty()) uses.push_back({name, signature.types, &signature, samples});
      for (const tree::Types& types : signature.suited) uses.push_back({name, types, &signature, samples});
    }
    // The first stands for the name, so it should be a plain one.
    std::stable_partition(uses.begin() + first, uses.end(), [](const Use& use) {
      return std::ranges::none_of(use.types, tree::is_endless_type);
    });
  }
  return uses;
}

}  // namespace

bool Use::takes_code() const { return std::ranges::any_of(types, tree::is_code_type); }

std::string Use::label() const {
  if (signature->types.empty())
    return tree::signatures_of(name_spelt(name))->size() == 1 ? name : name + "/otherwise";
  std::string text = name;
  for (std::size_t i = 0; i < types.size(); ++i) text += (i == 0 ? "/" : ",") + types[i];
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
