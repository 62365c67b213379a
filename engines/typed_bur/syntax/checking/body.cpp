#include "engines/typed_bur/syntax/checking/body.h"

#include <algorithm>

namespace burdiff::typed_bur {

bool starts_with_arity(const Form& block) {
  constexpr std::array<std::string_view, 19> kBuiltIns{
      "when", "cond", "while",  "until",  "wild",  "r",        "as",   "split",        "make", "sizeof",
      "asm",  "of",   "should", "return", "break", "continue", "here", "here-statics", "debug"};
  if (block.inside.empty()) return false;
  const Form& first = block.inside[0];
  return first.is(Form::Kind::list) && !is_declaration(first) &&
         std::find(kBuiltIns.begin(), kBuiltIns.end(), first.head()) == kBuiltIns.end();
}

void BodyChecker::check(const Stacks& callers) {
  stacks_ = instance_.inferred ? callers : instance_.takes;
  untouched_ = {stacks_.sides[0].size(), stacks_.sides[1].size()};
  code_ = &instance_.function.body;
  code_->reserve(instance_.forms.size());
  instance_.is_test ? check_test_forms() : check_forms(instance_.forms);
  remark(instance_.index == 0 && !stacks_.sides[0].empty(), Remark::Kind::leftover, *instance_.name);
  if (stacks_.halted && !instance_.inferred) remark_on_agreement(instance_.leaves, *instance_.name);
  if (stacks_.reachable) leave(*instance_.name);
  if (!instance_.inferred) return;
  instance_.leaves.reachable = exits_.reachable;
  for (const std::size_t side : {0, 1}) {
    instance_.takes.sides[side].assign(callers.sides[side].begin() + untouched_[side],
                                       callers.sides[side].end());
    if (exits_.reachable)
      instance_.leaves.sides[side].assign(exits_.sides[side].begin() + untouched_[side],
                                          exits_.sides[side].end());
  }
}

void BodyChecker::leave(const Form& where) {
  if (flipped_ != instance_.flipped) fault(where, "return cannot be in an r block");
  if (!instance_.leaves.reachable) {
    // Its callers count on #noreturn.
    code_->push_back({Instruction{Operation::brk}});
  } else if (instance_.inferred) {
    join(exits_, where);
  } else if (!instance_.leaves.accept(stacks_)) {
    const std::string what = instance_.is_quote ? "this quote" : quoted_name(instance_.name->text);
    mismatch(where, what + " does not leave what its arity says", instance_.leaves.show(), stacks_);
  } else {
    remark_on_agreement(instance_.leaves, where);
  }
  stacks_.reachable = false;
}

void BodyChecker::check_forms(std::span<const Form> forms) {
  constexpr std::size_t kMostValues = 4096;
  for (const Form& form : forms) {
    if (!stacks_.reachable) return;
    if (is_declaration(form)) continue;
    const Effort::Step step(typing_.effort, form);
    const bool is_users = !is_in_library(form);
    if (is_users) unit_.site = &form;
    const std::size_t first = code_->size();
    check_form(form);
    if (is_users) remark_on_form(form, &form == &forms.back());
    for (std::size_t i = first; is_users && i < code_->size(); ++i) {
      if ((*code_)[i].position.line == 0) (*code_)[i].position = form.position;
    }
    if (stacks_.sides[0].size() + stacks_.sides[1].size() > kMostValues)
      fault(form, "the stacks hold 256 bytes, and this is value 4097");
  }
}

Body BodyChecker::check_block(const Form& block, std::size_t skipped) {
  Body body;
  body.reserve(block.inside.size());
  Body* const outer_code = std::exchange(code_, &body);
  Scope* const outer_scope = scope_;
  scope_ = &unit_.scopes.enter(require(block, Form::Kind::block), *scope_, scope_->references);
  check_forms(std::span(block.inside).subspan(skipped));
  if (scope_ != outer_scope) {
    ended_.push_back(scope_);
    outer_scope->blocks.push_back(scope_);
  }
  scope_ = outer_scope;
  code_ = outer_code;
  return body;
}

bool BodyChecker::check_built_in(const Form& form) {
  if (is_built_in(form, "return")) {
    leave(form);
    emit_return();
  } else if (is_built_in(form, "break") || is_built_in(form, "continue")) {
    check_loop_exit(form, is_built_in(form, "break"));
  } else if (is_built_in(form, "here") || is_built_in(form, "here-statics")) {
    emit(Address{
        unit_.statics.edge(is_built_in(form, "here") ? Static::Edge::last : Static::Edge::first, form)});
    push(typing_.table.pointer_to(typing_.table.basic("U8")));
  } else {
    return is_built_in(form, "debug");
  }
  return true;
}

void BodyChecker::check_form(const Form& form) {
  if (check_built_in(form)) return;
  if (form.is(Form::Kind::list)) return check_list(form);
  if (form.is(Form::Kind::block)) return check_quote(form);
  if (form.is(Form::Kind::pointer))
    return check_variable(form, require(form.inside[0], Form::Kind::name).text, false);
  if (!form.is(Form::Kind::string)) return check_name(form);
  const std::size_t index = unit_.statics.string(form);
  emit(Address{index});
  push(typing_.table.pointer_to(unit_.statics.all()[index].type));
}

void BodyChecker::check_name(const Form& form) {
  if (const auto constant = typing_.constant(form, *scope_)) return push_constant(*constant, form);
  if (form.is(":")) return check_index(form);
  if (form.text[0] == ':') return check_field(form);
  if (form.text[0] == '$') return check_variable(form, std::string_view(form.text).substr(1), true);
  const std::vector<const Word*> words = scope_->find_words(form.text);
  if (words.empty() && form.text[0] == ';' && form.text.size() > 1) return check_method(form);
  check_call(form, words, {});
}

void BodyChecker::check_method(const Form& form) {
  constexpr const char* kExpected = "an enum, a struct, or a pointer to one";
  need(1, form, kExpected);
  const Type* top = stacks_.sides[0].back();
  const Declared* owner = (top->is(Type::Kind::pointer) ? element_of(top->child()) : top)->declared;
  if (owner == nullptr) mismatch(form, quoted_name(form.text) + " has no owner", kExpected, stacks_);
  check_call(form, unit_.scopes.find_methods(*owner, std::string_view(form.text).substr(1), *scope_), {});
}

void BodyChecker::check_list(const Form& form) {
  const std::string_view head = form.head();
  if (head == "when") return check_when(form);
  if (head == "cond") return check_cond(form);
  if (head == "while" || head == "until") return check_loop(form);
  if (head == "wild") return check_wild(form);
  if (head == "r") return check_return_block(form);
  if (head == "as") return check_as(form);
  if (head == "split") return check_split(form);
  if (head == "make") return check_make(form);
  if (head == "sizeof") return check_sizeof(form);
  if (head == "asm") return check_asm(form);
  if (head == "of") return check_of(form);
  if (head == "should") return check_should(form);
  fault(form, show_form(form) + " is no built-in form");
}

void BodyChecker::check_quote(const Form& block) {
  if (!block.inside.empty() && !starts_with_arity(block))
    fault(block, "a quote that is not empty must begin with its arity");
  const Arity arity = block.inside.empty() ? Arity{} : read_arity(block.inside[0]);
  if (arity.touches_return_stack()) fault(block.inside[0], "a quote cannot touch the return stack");
  Types arguments;
  for (const Form& argument : arity.arguments[0])
    arguments.push_back(typing_.resolve_for_stack(argument, context()));
  remark(std::ranges::adjacent_find(arguments, std::not_equal_to()) != arguments.end(),
         Remark::Kind::mixed_quote, block);
  // As in a word's arity, a result may refer to an argument, unless the word around it has a claim on the
  // reference.
  const Types own(arguments.rbegin(), arguments.rend());
  const Stacks results =
      unit_.results_of(arity, {*scope_, scope_->references.empty() ? own : scope_->references});
  const Type* function = typing_.table.function(arguments, results.sides[0]);
  remark(std::ranges::any_of(function->parts, [](const Type* type) { return type->declared != nullptr; }),
         Remark::Kind::declared_in_quote, block);
  emit(Quote{unit_
                 .add_quote(block, std::span(block.inside).subspan(block.inside.empty() ? 0 : 1), *scope_,
                            function, instance_)
                 .index});
  push(typing_.table.pointer_to(function));
}

void BodyChecker::check_of(const Form& form) {
  require_shape(form, 2, SIZE_MAX, "(of WORD TYPE...)");
  Types types;
  for (const Form& type : std::span(form.inside).subspan(2))
    types.push_back(typing_.resolve(type, context()));
  check_call(require(form.inside[1], Form::Kind::name), scope_->find_words(form.inside[1].text), types);
}

void BodyChecker::check_call(const Form& name, const std::vector<const Word*>& words,
                             const Types& type_arguments) {
  if (words.empty()) fault(name, "there is no word " + quoted_name(name.text) + advice_for_word(name.text));
  for (const Word* word : words) {
    const Effort::Step step(typing_.effort, name);
    const Instance* callee = nullptr;
    if (const std::optional<Arity>& arity = word->arity) {
      for (const std::size_t side : {0, 1}) reach(side, arity->arguments[side].size());
      const std::optional<Binding> binding = unit_.bind(*arity, *word->scope, stacks_, type_arguments);
      if (binding) callee = &unit_.instance_of(*word, *binding, flipped_, &instance_);
    } else if (type_arguments.empty()) {
      callee = &unit_.infer_instance(*word, stacks_, flipped_, &instance_);
    }
    if (callee == nullptr) continue;
    code_->push_back({Call{callee->index}});
    if (!is_in_library(name)) remark_on_call(name, *word, words, *callee);
    apply(callee->takes, callee->leaves);
    stacks_.halted = word->name->is("halt") && is_in_library(*word->name);
    return;
  }
  std::string arities;
  for (const Word* word : std::span(words).first(std::min<std::size_t>(words.size(), 8))) {
    const std::optional<Arity>& arity = word->arity;
    arities += (arities.empty() ? "" : " or ") + (arity ? show_form(*arity->form) : "no Type argument");
  }
  mismatch(name, quoted_name(name.text) + " does not fit the stack", arities, stacks_);
}

void BodyChecker::need(std::size_t count, const Form& where, const char* expected) {
  if (stacks_.sides[0].size() < count) mismatch(where, "too few values", expected, stacks_);
  reach(0, count);
}

void BodyChecker::reach(std::size_t side, std::size_t count) {
  const std::size_t size = stacks_.sides[side].size();
  untouched_[side] = std::min(untouched_[side], size - std::min(size, count));
}

const Type* BodyChecker::pop() {
  reach(0, 1);
  const Type* type = stacks_.sides[0].back();
  stacks_.sides[0].pop_back();
  return type;
}

void BodyChecker::apply(const Stacks& takes, const Stacks& leaves) {
  for (const std::size_t side : {0, 1}) {
    Types& types = stacks_.sides[side];
    reach(side, takes.sides[side].size());
    types.resize(types.size() - takes.sides[side].size());
    types.insert(types.end(), leaves.sides[side].begin(), leaves.sides[side].end());
  }
  stacks_.reachable = leaves.reachable;
  stacks_.halted = false;
}

void BodyChecker::flip() {
  flipped_ = !flipped_;
  std::swap(stacks_.sides[0], stacks_.sides[1]);
  std::swap(untouched_[0], untouched_[1]);
}

}  // namespace burdiff::typed_bur
