#include "fuzz/typed_bur/moves.h"

#include <algorithm>
#include <array>

#include "engines/typed_bur/syntax/reading/form.h"

namespace burdiff::typed_bur {
namespace {

Outline twigs_of(const Forms& forms) {
  Outline twigs;
  for (const Form& form : forms) {
    const char* close = form.is(Form::Kind::list) ? ")" : form.is(Form::Kind::block) ? "]" : "";
    twigs.push_back({form.text, close, twigs_of(form.inside)});
    if (form.is(Form::Kind::pointer)) twigs.back() = {print_twigs({twigs.back()}, " ")};
  }
  return twigs;
}

bool is_word(const Twig& twig) { return twig.inside.size() > 2 && twig.inside[0].text == "word"; }

/// (word f [ a b ]) (word main [ f ])  ->  (word main [ a b ]), with each of a few types in place of $0.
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
  twigs.erase(word - (word != twigs.begin() && word[-1].text[0] == '#' ? 1 : 0), word + 1);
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

/// #(method T) (word f ...) ... ;f  ->  (word f ...) ... f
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

/// (let v U16 [300s]) ... $v  ->  300s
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

/// (use* core) (use* std) ... std/f  ->  (use* std) ... f: one import passes on all that it sees.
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

/// [ (U8 -- U8) a b ] do  ->  a b, and likewise for dip and sip where the types allow it.
std::optional<std::string> inline_quote(const burdiff::Program& program, std::size_t number) {
  Outline twigs = outline_of(program);
  for (Outline* block : blocks_in(twigs)) {
    for (auto twig = block->begin(); twig != block->end() && twig + 1 != block->end(); ++twig) {
      if (twig->text != "[" || twig->inside.empty() || number-- > 0) continue;
      const Outline body(twig->inside.begin() + 1, twig->inside.end());
      block->insert(block->erase(twig, twig + 2), body.begin(), body.end());
      return print_outline(twigs);
    }
  }
  return std::nullopt;
}

/// [ a b c d ]  ->  [ 1 d ]: the start, the end or the whole of a block gives way to something short of the
/// same effect.
std::optional<std::string> shorten(const burdiff::Program& program, std::size_t number) {
  constexpr std::array kStarts{"", "1", "1s", "-1i", "-1is", "t", "1 1", "1s 1s"};
  constexpr std::array kEnds{"", "halt", "print halt", "drop"};
  Outline twigs = outline_of(program);
  for (Outline* block : blocks_in(twigs)) {
    const std::size_t choices = kStarts.size() + kEnds.size();
    if (number >= block->size() * choices) {
      number -= block->size() * choices;
      continue;
    }
    const std::size_t count = block->size() - number / choices;
    const std::size_t choice = number % choices;
    const bool at_start = choice < kStarts.size();
    const auto first = at_start ? block->begin() : block->end() - count;
    const auto gap = block->erase(first, first + count);
    const std::string text = at_start ? kStarts.at(choice) : kEnds.at(choice - kStarts.size());
    if (!text.empty()) block->insert(gap, {text});
    return print_outline(twigs);
  }
  return std::nullopt;
}

/// (word f (U8 -- U8) [ a ]) (word main [ b ])  ->  (word main [ a ]), or with any other block as the body of
/// main.
std::optional<std::string> promote_block(const burdiff::Program& program, std::size_t number) {
  constexpr std::array kArguments{"", "1", "1s"};
  Outline twigs = outline_of(program);
  const std::vector<Outline*> blocks = blocks_in(twigs);
  const auto main = std::find_if(twigs.begin(), twigs.end(), is_main);
  if (number >= blocks.size() * kArguments.size() || main == twigs.end()) return std::nullopt;
  Outline body = *blocks[number / kArguments.size()];
  if (number % kArguments.size() > 0) body.insert(body.begin(), {kArguments.at(number % kArguments.size())});
  blocks[number / kArguments.size()]->assign(1, {"halt"});
  main->inside.back().inside = std::move(body);
  return print_outline(twigs);
}

}  // namespace

std::vector<Outline*> blocks_in(Outline& twigs) {
  std::vector<Outline*> blocks;
  for (Outline* list : lists_in(twigs)) {
    for (Twig& twig : *list) {
      if (twig.text == "[") blocks.push_back(&twig.inside);
    }
  }
  return blocks;
}

bool is_main(const Twig& twig) { return is_word(twig) && twig.inside[1].text == "main"; }

Outline outline_of(const burdiff::Program& program) { return twigs_of(read_forms(*program.source)); }

std::string print_outline(const Outline& twigs) {
  std::string text;
  for (const Twig& twig : twigs) text += print_twigs({twig}, " ") + (twig.close.empty() ? " " : "\n");
  return text;
}

std::vector<Move> typed_moves() {
  return {{"shorten", shorten},
          {"merge-imports", merge_imports},
          {"demote-method", demote_method},
          {"inline-word", inline_word},
          {"inline-variable", inline_variable},
          {"inline-quote", inline_quote},
          {"promote-block", promote_block}};
}

}  // namespace burdiff::typed_bur
