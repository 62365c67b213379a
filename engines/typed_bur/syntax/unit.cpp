// What is checked, and in what order.
#include "engines/typed_bur/syntax/unit.h"

#include "engines/typed_bur/syntax/body.h"

namespace burdiff::typed_bur {
namespace {

bool has_reference(const Form& form) {
  return (form.is(Form::Kind::name) && form.text[0] == '$') ||
         std::any_of(form.inside.begin(), form.inside.end(), has_reference);
}

}  // namespace

Unit::Unit(const Source& source) {
  try {
    check_program(source);
  } catch (const Fault& fault) {
    throw rejection_for(fault);
  }
}

Rejection Unit::rejection_for(const Fault& fault) const {
  if (!is_in_library(*fault.form) || site == nullptr)
    return {*fault.form->source, fault.form->position, fault.cause};
  return {*site->source, site->position, "in " + fault.form->source->name + ": " + fault.cause};
}

void Unit::check_program(const Source& source) {
  Scope& program = scopes.load_program(source);
  if (const auto found = program.words.find("main"); found != program.words.end()) {
    const Word& word = found->second.front();
    site = word.name;
    const std::optional<Binding> binding = word.arity ? bind(*word.arity, program, {}, {}) : std::nullopt;
    if (word.arity && !binding) fault(*word.name, "main can take no arguments");
    Instance& instance =
        binding ? instance_of(word, *binding, false, nullptr) : infer_instance(word, {}, false, nullptr);
    if (instance.must_be_inlined)
      mismatch(*word.name, "main leaves values on the return stack", "none", instance.leaves);
    instance.function.inlined = false;
    main = &instance;
  }
  for (const Form* test : program.tests) {
    Instance& instance =
        add_instance(test->inside[1], test->inside[2], scopes.enter(test->inside[2], program, {}), nullptr);
    instance.is_test = instance.inferred = true;
    BodyChecker(*this, instance).check();
    if (!instance.leaves.sides[1].empty())
      mismatch(*test, "a test leaves values on the return stack", "none", instance.leaves);
    tests.push_back(&instance);
  }
  // Checking a scope's words may add scopes.
  for (std::size_t i = 0; i < scopes.all().size(); ++i) {  // NOLINT(modernize-loop-convert)
    check_pending();
    check_declarations(scopes.all()[i]);
    check_pending();
  }
}

void Unit::check_declarations(Scope& scope) {
  for (const auto& [name, declared] : scope.types) {
    if (!is_in_library(*declared.form)) typing.check(declared);
  }
  for (const auto& [name, declared] : scope.variables) {
    if (is_in_library(*declared.form)) continue;
    const std::size_t index = statics.variable(declared);
    if (scope.parent == nullptr) module_variables.push_back(index);
  }
  for (const auto& [name, words] : scope.words) {
    if (is_in_library(*words.front().name)) continue;
    for (const Word& word : words) check_word(word);
  }
}

/// A generic word, or one with no arity, can only be checked in full where it is called.
void Unit::check_word(const Word& word) {
  if (!word.arity) return;
  site = word.name;
  const Arity& arity = *word.arity;
  Stacks stacks;
  bool is_concrete = true;
  for (const std::size_t side : {0, 1}) {
    for (const Form* result : arity.results[side]) {
      if (typing.is_generic(*result, *word.scope))
        fault(*result, "a result cannot be generic; refer to an argument, as with $0");
    }
    for (const Form* argument : arity.arguments[side]) {
      is_concrete = is_concrete && !has_reference(*argument) && !typing.is_generic(*argument, *word.scope);
      if (is_concrete) stacks.sides[side].push_back(typing.resolve_for_stack(*argument, {*word.scope, {}}));
    }
  }
  if (const auto binding = is_concrete ? bind(arity, *word.scope, stacks, {}) : std::nullopt)
    instance_of(word, *binding, false, nullptr);
}

/// The newest first, so that a generic that instantiates without end gets deep before it gets wide.
void Unit::check_pending() {
  while (!pending_.empty()) {
    Instance& instance = *pending_.back();
    pending_.pop_back();
    site = instance.site;
    BodyChecker(*this, instance).check();
  }
}

}  // namespace burdiff::typed_bur
