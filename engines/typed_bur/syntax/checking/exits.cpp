// return, break and continue.
//
// The tree has one kind of jump, Return, which leaves an inlined function too. So a loop with a break or a
// continue becomes an inlined function, and its body another, and each leaves a byte that says how it was
// left.
#include <utility>

#include "engines/typed_bur/syntax/checking/body.h"

namespace burdiff::typed_bur {
namespace {

enum LoopExit : std::uint8_t { kGoOn, kLeaveLoop, kLeaveWord };

}  // namespace

bool BodyChecker::is_built_in(const Form& form, std::string_view name) const {
  // A program's own word of that name comes first.
  return form.is(Form::Kind::list) ? form.head() == name && form.inside.size() == 1
                                   : form.is(name) && (name == "return" || scope_->find_words(name).empty());
}

bool BodyChecker::has_loop_exit(const Form& form) const {
  if (is_built_in(form, "break") || is_built_in(form, "continue")) return true;
  if (is_declaration(form) || form.head() == "while" || form.head() == "until") return false;
  return std::any_of(form.inside.begin(), form.inside.end(),
                     [this](const Form& inner) { return has_loop_exit(inner); });
}

void BodyChecker::emit_return() {
  if (wrapped_loop_ != nullptr) {
    wrapped_loop_->returns = true;
    code_->push_back({Push{kLeaveWord}});
  }
  code_->push_back({Return{}});
}

void BodyChecker::check_loop_exit(const Form& form, bool is_break) {
  if (open_loop_ == nullptr)
    fault(form, std::string(is_break ? "break" : "continue") + " can only stand in the body of a loop");
  if (!open_loop_->start.accept(stacks_) || open_loop_->flipped != flipped_)
    mismatch(form, "the stack must be as it was at the start of the loop", open_loop_->start.show(), stacks_);
  code_->push_back({Push{is_break ? kLeaveLoop : kGoOn}});
  code_->push_back({Return{}});
  stacks_.reachable = false;
}

void BodyChecker::emit_wrapped_loop(Loop loop, const OpenLoop& open, const Form& form) {
  loop.body.push_back({Push{kGoOn}});
  const Call pass{unit_.add_stretch(form, std::move(loop.body), instance_)};
  loop.body = {{pass},
               {Instruction{Operation::dup}},
               {Choice{.arms = {{.body = {{Return{}}}}}}},
               {Instruction{Operation::pop}}};
  code_->push_back({Call{unit_.add_stretch(form, {{std::move(loop)}, {Push{kLeaveLoop}}}, instance_)}});
  if (!open.returns) return code_->push_back({Instruction{Operation::pop}});
  Arm arm{.test = {{Push{kLeaveWord}}, {Instruction{Operation::equ}}}};
  Body* const outer = std::exchange(code_, &arm.body);
  emit_return();
  code_ = outer;
  code_->push_back({Choice{.arms = {std::move(arm)}}});
}

}  // namespace burdiff::typed_bur
