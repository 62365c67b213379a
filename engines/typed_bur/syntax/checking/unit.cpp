// What is checked, and in what order.
#include "engines/typed_bur/syntax/checking/unit.h"

#include <exception>

#include "engines/typed_bur/syntax/checking/body.h"

namespace burdiff::typed_bur {

std::unique_ptr<Unit> check_unit(const Source& source, Roots roots) {
  try {
    return std::make_unique<Unit>(source, roots);
  } catch (const Rejection&) {
    const std::exception_ptr first = std::current_exception();
    try {
      return std::make_unique<Unit>(source, roots, true);
    } catch (const Rejection&) {
      std::rethrow_exception(first);
    }
  }
}

Unit::Unit(const Source& source, Roots roots, bool with_first_typing) {
  scopes.has_first_typing = with_first_typing;
  try {
    Scope& program = scopes.load_program(source);
    if (roots == Roots::main) check_main(program);
    // Checking adds scopes.
    for (std::size_t i = 0; i < scopes.all().size(); ++i) {  // NOLINT(modernize-loop-convert)
      Scope& scope = scopes.all()[i];
      if (roots == Roots::tests) check_tests(scope);
      check_pending();
      if (&scope.module() == &program) check_declarations(scope);
    }
  } catch (const Fault& fault) {
    throw rejection_for(fault);
  }
}

Rejection Unit::rejection_for(const Fault& fault) const {
  if (!is_in_library(*fault.form) || site == nullptr)
    return {*fault.form->source, fault.form->position, fault.cause};
  return {*site->source, site->position, "in " + fault.form->source->name + ": " + fault.cause};
}

void Unit::check_main(Scope& program) {
  const auto [first, last] = program.words.equal_range("main");
  if (first == last) return;
  const Word& word = first->second;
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

void Unit::check_tests(Scope& module) {
  for (const Form* test : module.tests) {
    Instance& instance =
        add_instance(test->inside[1], test->inside[2], scopes.enter(test->inside[2], module, {}), nullptr);
    instance.is_test = instance.inferred = true;
    BodyChecker(*this, instance).check();
    if (!instance.leaves.sides[1].empty())
      mismatch(*test, "a test leaves values on the return stack", "none", instance.leaves);
    tests.push_back(&instance);
  }
}

void Unit::check_declarations(Scope& scope) {
  for (const auto& [name, declared] : scope.types) typing.check(declared);
  for (const auto& [name, declared] : scope.variables) {
    const std::size_t index = statics.variable(declared);
    if (scope.parent == nullptr) module_variables.push_back(index);
  }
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
