#include "fuzz/typed_bur/moves.h"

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

bool is_word(const Twig& twig) { return twig.inside.size() > 2 && twig.inside[0].text == "word"; }

bool is_main(const Twig& twig) { return is_word(twig) && twig.inside[1].text == "main"; }

Outline outline_of(const burdiff::Program& program) { return twigs_of(read_forms(*program.source)); }

std::string print_outline(const Outline& twigs) {
  std::string text;
  for (const Twig& twig : twigs) text += print_twigs({twig}, " ") + (twig.close.empty() ? " " : "\n");
  return text;
}

}  // namespace burdiff::typed_bur
