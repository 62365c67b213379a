// Moves that take a declaration away.
#include <algorithm>
#include <array>

#include "fuzz/typed_bur/moves.h"

namespace burdiff::typed_bur {
namespace {

/// Within any token, so that `@name`, `;name` and `.Name/member` count.
bool mentions(const Twig& twig, const std::string& name) {
  return twig.text.find(name) != std::string::npos ||
         std::ranges::any_of(twig.inside, [&](const Twig& inner) { return mentions(inner, name); });
}

/// With the attributes before it.
void erase_declaration(Outline& twigs, Outline::iterator declaration) {
  auto first = declaration;
  while (first != twigs.begin() && first[-1].text[0] == '#') --first;
  twigs.erase(first, declaration + 1);
}

}  // namespace

std::optional<std::string> drop_unmentioned(const burdiff::Program& program, std::size_t number) {
  if (number > 0) return std::nullopt;
  Outline twigs = outline_of(program);
  const auto is_idle = [&](const Twig& twig) {
    return twig.inside.size() > 2 && !is_main(twig) && std::ranges::none_of(twigs, [&](const Twig& other) {
             return &other != &twig && mentions(other, twig.inside[1].text);
           });
  };
  for (auto idle = std::ranges::find_if(twigs, is_idle); idle != twigs.end();
       idle = std::ranges::find_if(twigs, is_idle))
    erase_declaration(twigs, idle);
  return print_outline(twigs);
}

std::optional<std::string> become_main(const burdiff::Program& program, std::size_t number) {
  Outline twigs = outline_of(program);
  std::erase_if(twigs, is_main);
  const auto word =
      std::ranges::find_if(twigs, [&](const Twig& twig) { return is_word(twig) && number-- == 0; });
  if (word == twigs.end()) return std::nullopt;
  const std::string name = word->inside[1].text;
  for (Twig& twig : twigs) {
    if (is_word(twig)) twig.inside.erase(twig.inside.begin() + 2, twig.inside.end() - 1);
  }
  for (Outline* list : lists_in(twigs)) {
    for (Twig& twig : *list) twig.text = twig.text == name ? "main" : twig.text;
  }
  return print_outline(twigs);
}

std::optional<std::string> inline_word(const burdiff::Program& program, std::size_t number) {
  constexpr std::array kTypes{"U8", "U16", "I8", "I16"};
  Outline twigs = outline_of(program);
  std::size_t skipped = number / kTypes.size();
  auto word = std::find_if(twigs.begin(), twigs.end(),
                           [&](const Twig& twig) { return is_word(twig) && skipped-- == 0; });
  if (word == twigs.end()) return std::nullopt;
  const std::string name = word->inside[1].text;
  Outline body = word->inside.back().inside;
  for (Outline* list : lists_in(body)) {
    for (Twig& twig : *list) twig.text = twig.text == "$0" ? kTypes.at(number % kTypes.size()) : twig.text;
  }
  erase_declaration(twigs, word);
  for (Outline* block : blocks_in(twigs)) {
    const auto call = std::find_if(block->begin(), block->end(), [&](const Twig& twig) {
      return twig.text == name ||
             (twig.inside.size() > 1 && twig.inside[0].text == "of" && twig.inside[1].text == name);
    });
    if (call == block->end()) continue;
    block->insert(block->erase(call), body.begin(), body.end());
    return print_outline(twigs);
  }
  return "";
}

std::optional<std::string> demote_method(const burdiff::Program& program, std::size_t number) {
  Outline twigs = outline_of(program);
  const auto attribute = std::find_if(twigs.begin(), twigs.end(),
                                      [&](const Twig& twig) { return twig.text == "#" && number-- == 0; });
  if (attribute == twigs.end()) return std::nullopt;
  const auto word = std::find_if(attribute, twigs.end(), is_word);
  if (word == twigs.end()) return "";
  const std::string name = word->inside[1].text;
  twigs.erase(attribute);
  for (Outline* block : blocks_in(twigs)) {
    for (Twig& twig : *block) twig.text = twig.text == ";" + name ? name : twig.text;
  }
  return print_outline(twigs);
}

std::optional<std::string> inline_variable(const burdiff::Program& program, std::size_t number) {
  Outline twigs = outline_of(program);
  for (Outline* list : lists_in(twigs)) {
    for (auto twig = list->begin(); twig != list->end(); ++twig) {
      if (twig->inside.size() < 3 || twig->inside[0].text != "let" || number-- > 0) continue;
      const std::string read = "$" + twig->inside[1].text;
      const Twig& last = twig->inside.back();
      const std::string value = twig->inside.size() == 3 ? last.text.ends_with("16") ? "0s" : "0"
                                : last.inside.empty()    ? last.text
                                                         : last.inside[0].text;
      list->erase(twig);
      for (Outline* block : blocks_in(twigs)) {
        for (Twig& use : *block) use.text = use.text == read ? value : use.text;
      }
      return print_outline(twigs);
    }
  }
  return std::nullopt;
}

std::optional<std::string> merge_imports(const burdiff::Program& program, std::size_t number) {
  constexpr std::array kModules{"core", "varvara", "std", "alloc", "vec"};
  if (number >= kModules.size()) return std::nullopt;
  Outline twigs = outline_of(program);
  if (number > 1 &&
      program.source->text.find(std::string(" ") + kModules.at(number) + ")") == std::string::npos)
    return "";
  const std::string prefix = std::string(kModules.at(number)) + "/";
  const std::vector<Outline*> lists = lists_in(twigs);
  for (auto list = lists.rbegin(); list != lists.rend(); ++list) {
    std::erase_if(**list, [](const Twig& twig) {
      return twig.text == "(" && !twig.inside.empty() && twig.inside[0].text.starts_with("use");
    });
    for (Twig& twig : **list) twig.text.erase(0, twig.text.starts_with(prefix) ? prefix.size() : 0);
  }
  twigs.insert(twigs.begin(), {"(", ")", {{"use*"}, {kModules.at(number)}}});
  return print_outline(twigs);
}

std::optional<std::string> erase_type(const burdiff::Program& program, std::size_t number) {
  constexpr std::array kTypes{"U8", "U16"};
  Outline twigs = outline_of(program);
  std::size_t skipped = number / kTypes.size();
  const auto declaration = std::find_if(twigs.begin(), twigs.end(), [&](const Twig& twig) {
    return twig.inside.size() > 1 && (twig.inside[0].text == "struct" || twig.inside[0].text == "enum") &&
           skipped-- == 0;
  });
  if (declaration == twigs.end()) return std::nullopt;
  const Twig removed = std::move(*declaration);
  const std::string& name = removed.inside[1].text;
  twigs.erase(declaration);
  const auto is_field = [&](const Twig& twig) {
    return std::any_of(removed.inside.begin(), removed.inside.end(), [&](const Twig& field) {
      return !field.inside.empty() && twig.text == ":" + field.inside[0].text;
    });
  };
  // From the inside out, since changing a list moves those in it.
  const std::vector<Outline*> lists = lists_in(twigs);
  for (auto list = lists.rbegin(); list != lists.rend(); ++list) {
    std::erase_if(**list, is_field);
    for (Twig& twig : **list) {
      const bool is_instance = twig.inside.size() > 1 && twig.inside[0].text == "Of" &&
                               twig.inside[1].text == kTypes.at(number % kTypes.size());
      if (twig.text == name || is_instance) twig = {kTypes.at(number % kTypes.size())};
      if (twig.text.starts_with("." + name + "/")) twig = {"1"};
      if (twig.inside.size() == 2 && twig.inside[0].text == "make" && twig.inside[1].text[0] == 'U')
        twig.inside[0].text = "as";
    }
  }
  return print_outline(twigs);
}

}  // namespace burdiff::typed_bur
