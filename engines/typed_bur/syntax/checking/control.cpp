// when, cond, loops, wild blocks and r blocks.
#include "engines/typed_bur/syntax/checking/body.h"

namespace burdiff::typed_bur {

void BodyChecker::join(Stacks& outcome, const Form& where) {
  remark_on_agreement(outcome, where);
  if (!outcome.merge(stacks_))
    mismatch(where, "the branches leave different stacks", outcome.show(), stacks_);
}

/// Engines find every condition on the working stack.
void BodyChecker::take_condition(const Form& where) {
  if (stacks_.sides[0].empty() || stacks_.sides[0].back() != typing_.table.basic("Bool"))
    mismatch(where, "there is no condition", "(Bool)", stacks_);
  pop();
  if (flipped_) emit(Instruction{Operation::sth});
}

void BodyChecker::check_when(const Form& form) {
  require_shape(form, 1, 2, "(when [ THEN ] [ ELSE ]?)");
  take_condition(form);
  Stacks outcome = stacks_;
  const Stacks before = stacks_;
  Choice choice;
  choice.arms.push_back({.body = check_block(form.inside[1])});
  std::swap(outcome, stacks_);
  if (form.inside.size() == 3) {
    choice.otherwise = check_block(form.inside[2]);
    if (!outcome.reachable) remark_on_agreement(before, form);
  } else {
    std::swap(outcome, stacks_);
  }
  join(outcome, form.inside.back());
  stacks_ = std::move(outcome);
  code_->push_back({std::move(choice)});
}

void BodyChecker::check_cond(const Form& form) {
  require_shape(form, 1, SIZE_MAX, "(cond [ TEST ] [ BODY ] ... [ DEFAULT ]?)");
  const Stacks before = stacks_;
  Stacks outcome{.reachable = false};
  Choice choice;
  for (std::size_t i = 1; i < form.inside.size(); i += 2) {
    stacks_ = before;
    const bool is_default = i + 1 == form.inside.size();
    if (!is_default) choice.arms.push_back({.test = check_test(form.inside[i])});
    const Form& block = form.inside[is_default ? i : i + 1];
    (is_default ? choice.otherwise : choice.arms.back().body) = check_block(block);
    // An arm that leaves the word need not agree with the others.
    remark(!stacks_.reachable && !stacks_.halted, Remark::Kind::loose_agreement, block);
    join(outcome, block);
  }
  remark(form.inside.size() % 2 == 1 && !before.accept(outcome), Remark::Kind::partial_cond, form);
  // With no default, the branches need agree only with one another, as over all members of an enum.
  if (form.inside.size() % 2 == 1 && !outcome.reachable) outcome = before;
  stacks_ = std::move(outcome);
  code_->push_back({std::move(choice)});
}

void BodyChecker::check_loop(const Form& form) {
  require_shape(form, 2, 2, "(while [ TEST ] [ BODY ]) or (until [ TEST ] [ BODY ])");
  Loop loop{.is_while = form.head() == "while"};
  OpenLoop open{stacks_, flipped_};
  const bool is_wrapped = has_loop_exit(form.inside[2]);
  OpenLoop* const outer_open = std::exchange(open_loop_, nullptr);
  OpenLoop* const outer_wrapped = std::exchange(wrapped_loop_, is_wrapped ? &open : wrapped_loop_);
  if (loop.is_while) loop.test = check_test(form.inside[1]);
  open_loop_ = &open;
  loop.body = check_block(form.inside[2]);
  open_loop_ = nullptr;
  if (open.start.accept(stacks_)) {
    remark_on_agreement(open.start, form);
    stacks_ = open.start;
  } else if (!in_wild_) {
    mismatch(form.inside[2], "a loop's body must leave the stack as it found it", open.start.show(), stacks_);
  }
  if (!loop.is_while) loop.test = check_test(form.inside[1]);
  open_loop_ = outer_open;
  wrapped_loop_ = outer_wrapped;
  is_wrapped ? emit_wrapped_loop(std::move(loop), open, form) : code_->push_back({std::move(loop)});
}

Body BodyChecker::check_test(const Form& block) {
  constexpr std::size_t kMostCopiedBytes = 4;
  const Stacks before = stacks_;
  const bool has_arity = starts_with_arity(require(block, Form::Kind::block));
  std::size_t count = 1;
  if (has_arity) {
    const Arity arity = read_arity(block.inside[0]);
    const Binding binding = bind_in_place(arity, "the test");
    if (arity.touches_return_stack() || arity.results[0].size() != 1 ||
        typing_.resolve(arity.results[0][0], context()) != typing_.table.basic("Bool")) {
      fault(block.inside[0], "a test leaves one Bool, and nothing else");
    }
    count = binding.takes.sides[0].size();
  }
  need(count, block, "a value to test");
  std::size_t bytes = 0;
  for (const Type* type : std::span(before.sides[0]).last(count)) {
    push(type);
    bytes += size_of(type);
  }
  remark(count == 2 && bytes == 3, Remark::Kind::mixed_test, block);
  remark(count > 2, Remark::Kind::long_test, block);
  if (bytes > kMostCopiedBytes) fault(block, "a test may take at most four bytes");
  Body body = check_block(block, has_arity ? 1 : 0);
  if (bytes > 0) body.insert(body.begin(), {Copy{static_cast<int>(bytes)}, flipped_});
  Stacks expected = before;
  expected.sides[0].push_back(typing_.table.basic("Bool"));
  if (!expected.accept(stacks_))
    mismatch(block, "a test must turn its arguments into one Bool", expected.show(), stacks_);
  remark(!stacks_.reachable, Remark::Kind::loose_agreement, block);
  if (flipped_) body.push_back({Instruction{Operation::sth}, true});
  stacks_ = before;
  return body;
}

/// The references of a test or a wild block are the word's, unless it is generic itself or the word has none.
Binding BodyChecker::bind_in_place(const Arity& arity, const char* what) {
  bool own_references = scope_->references.empty();
  for (const std::size_t side : {0, 1}) {
    reach(side, arity.arguments[side].size());
    for (const Form& argument : arity.arguments[side])
      own_references = own_references || typing_.is_generic(argument, *scope_);
  }
  std::optional<Binding> binding = unit_.bind(arity, *scope_, stacks_, {}, own_references);
  if (!binding)
    mismatch(*arity.form, std::string(what) + " does not fit the stack", show_form(*arity.form), stacks_);
  return std::move(*binding);
}

void BodyChecker::check_wild(const Form& form) {
  require_shape(form, 2, 2, "(wild ARITY [ BODY ])");
  const Arity arity = read_arity(form.inside[1]);
  const Binding binding = bind_in_place(arity, "the wild block");
  const Stacks before = stacks_;
  const bool was_in_wild = std::exchange(in_wild_, true);
  for (Node& node : check_block(form.inside[2])) code_->push_back(std::move(node));
  in_wild_ = was_in_wild;
  stacks_ = before;
  apply(binding.takes, unit_.results_of(arity, {*scope_, binding.references}));
}

void BodyChecker::check_return_block(const Form& form) {
  require_shape(form, 1, 1, "(r WORD) or (r [ BODY ])");
  if (is_declaration(form.inside[1]))
    fault(form.inside[1], "a declaration cannot be the whole of an r block");
  flip();
  if (form.inside[1].is(Form::Kind::block)) {
    for (Node& node : check_block(form.inside[1])) code_->push_back(std::move(node));
  } else {
    check_forms(std::span(form.inside).subspan(1));
  }
  flip();
}

}  // namespace burdiff::typed_bur
