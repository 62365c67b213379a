// The remarks that take more than a line to find.
#include <algorithm>

#include "engines/typed_bur/syntax/checking/body.h"

namespace burdiff::typed_bur {
namespace {

bool suits_an_r_block(const Form& form) {
  if (form.is(Form::Kind::name)) return form.text[0] != ':' && form.text[0] != '$' && form.text[0] != ';';
  return form.is(Form::Kind::number) || form.is(Form::Kind::string) || form.head() == "as" ||
         form.head() == "split" || form.head() == "asm" || form.head() == "wild" || form.head() == "r";
}

}  // namespace

/// Once the form has been checked.
void BodyChecker::remark_on_form(const Form& form, bool is_last) {
  constexpr std::size_t kTallest = 10;
  remark(!stacks_.reachable && !is_last && (stacks_.halted || form.inside.size() > 1),
         Remark::Kind::after_halt, form);
  remark(std::max(stacks_.sides[0].size(), stacks_.sides[1].size()) > kTallest, Remark::Kind::tall_stack,
         form);
  remark(flipped_ && !suits_an_r_block(form), Remark::Kind::flipped_form, form);
}

/// Before the call changes the stacks.
void BodyChecker::remark_on_call(const Form& name, const Word& word, std::span<const Word* const> candidates,
                                 const Instance& callee) {
  const Scope* own = &scope_->module();
  const auto is_own = [&](const Word* each) { return &each->scope->module() == own; };
  remark(!is_own(&word) && std::ranges::any_of(candidates, is_own), Remark::Kind::import_wins, name);
  remark(name.text[0] == ';' && word.owner == nullptr, Remark::Kind::plain_method, name);
  remark(flipped_ && !word.arity, Remark::Kind::flipped_form, name);
  remark(callee.is_reinferred && !name.is("do"), Remark::Kind::reinferred, name);
  remark_on_arguments(callee.takes.sides[0], name);
}

void BodyChecker::remark_on_arguments(const Types& wanted, const Form& where) {
  const auto given = std::span(stacks_.sides[0]).last(wanted.size());
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    if (wanted[i] == given[i]) continue;
    if (wanted[i]->is(Type::Kind::pointer)) {
      remark(!points_alike(wanted[i], given[i]), Remark::Kind::other_pointer, where);
    } else {
      remark(true, size_of(wanted[i]) == 1 ? Remark::Kind::byte_character : Remark::Kind::short_character,
             where);
    }
  }
}

/// Here `halt` counts as a word like any other, which it is in the author's first library.
void BodyChecker::remark_on_agreement(const Stacks& expected, const Form& where) {
  remark((expected.reachable || expected.halted) && (stacks_.reachable || stacks_.halted) &&
             expected.sides != stacks_.sides,
         Remark::Kind::loose_agreement, where);
}

}  // namespace burdiff::typed_bur
