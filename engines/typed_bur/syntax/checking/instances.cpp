// Monomorphisation: fitting an arity to the stacks, and making one instance for each way that it fits.
#include <algorithm>

#include "engines/typed_bur/syntax/checking/body.h"

namespace burdiff::typed_bur {
namespace {

bool ends_with(const Stacks& stacks, const Stacks& top) {
  const auto side_ends = [&](std::size_t side) {
    const Types& whole = stacks.sides[side];
    return whole.size() >= top.sides[side].size() &&
           std::equal(top.sides[side].rbegin(), top.sides[side].rend(), whole.rbegin());
  };
  return side_ends(0) && side_ends(1);
}

}  // namespace

std::optional<Binding> Unit::bind(const Arity& arity, const Scope& scope, const Stacks& stacks,
                                  const Types& type_arguments, bool own_references) {
  // In the order of their references: from the top of the working stack down, and then the return stack.
  struct Slot {
    const Form* pattern;
    std::size_t side;
    bool generic;
  };
  std::vector<Slot> slots;
  Types types;
  slots.reserve(arity.arguments[0].size() + arity.arguments[1].size());
  types.reserve(slots.capacity());
  auto type_argument = type_arguments.begin();
  for (const std::size_t side : {0, 1}) {
    auto value = stacks.sides[side].rbegin();
    for (auto pattern = arity.arguments[side].rbegin(); pattern != arity.arguments[side].rend(); ++pattern) {
      const bool is_type = pattern->is("Type");
      if (is_type ? type_argument == type_arguments.end() : value == stacks.sides[side].rend())
        return std::nullopt;
      types.push_back(is_type ? *type_argument++ : *value++);
      slots.push_back({&*pattern, side, typing.is_generic(*pattern, scope)});
    }
  }
  if (type_argument != type_arguments.end()) return std::nullopt;
  const Context context{scope, own_references && !types.empty() ? types : scope.references};
  // The plain generics first: (Child $0) means something only once $0 is known to be a pointer.
  for (const int stage : {0, 1, 2}) {
    for (std::size_t i = 0; i < slots.size(); ++i) {
      const Form& pattern = *slots[i].pattern;
      if (stage != (!slots[i].generic ? 2 : pattern.head() == "AnySz" ? 1 : 0) || pattern.is("Type"))
        continue;
      if (slots[i].generic) {
        types[i] = typing.fitted(pattern, types[i], context);
        if (types[i] == nullptr) return std::nullopt;
        continue;
      }
      const Type* wanted = typing.resolve_for_stack(pattern, context);
      if (!accepts(wanted, types[i])) return std::nullopt;
      types[i] = wanted;
    }
  }
  Binding binding{.references = context.references};
  binding.takes.sides[0].reserve(arity.arguments[0].size());
  for (std::size_t i = slots.size(); i-- > 0;) {
    if (!slots[i].pattern->is("Type")) binding.takes.sides[slots[i].side].push_back(types[i]);
  }
  return binding;
}

Stacks Unit::results_of(const Arity& arity, Context context) {
  Stacks results;
  for (const std::size_t side : {0, 1}) {
    results.sides[side].reserve(arity.results[side].size());
    for (const Form& result : arity.results[side])
      results.sides[side].push_back(typing.resolve_for_stack(result, context));
  }
  return results;
}

Instance& Unit::add_instance(const Form& name, const Form& body, Scope& scope, const Instance* caller) {
  constexpr int kDeepestGeneric = 300;
  constexpr std::size_t kMostInstances = 60'000;
  Instance& instance = instances.emplace_back(Instance{.function = {.name = name.text},
                                                       .index = instances.size(),
                                                       .name = &name,
                                                       .forms = body.inside,
                                                       .scope = &scope,
                                                       .site = site});
  if (instances.size() > kMostInstances)
    fault(name, "the program has too many words and generic instances to fit in a ROM");
  instance.generic_depth = caller != nullptr ? caller->generic_depth : 0;
  if (instance.generic_depth > kDeepestGeneric) fault(name, "this generic instantiates without end");
  return instance;
}

Instance& Unit::add_word(const Word& word, const Types& references, bool flipped, const Instance* caller) {
  Instance& instance =
      add_instance(*word.name, *word.body, scopes.enter(*word.body, *word.scope, references), caller);
  instance.flipped = instance.must_be_inlined = flipped;
  instance.function.inlined = word.wants_inlining;
  instance.leaves.reachable = !word.never_returns;
  instance.function.never_returns = word.never_returns;
  instance.is_test = caller != nullptr && caller->is_test && word.scope->parent != nullptr;
  if (word.never_returns && word.arity && !word.arity->results[0].empty())
    fault(*word.name, "a #noreturn word can have no results");
  return instance;
}

Instance& Unit::instance_of(const Word& word, const Binding& binding, bool flipped, const Instance* caller) {
  const auto [place, is_new] = declared_.try_emplace({&word, binding.references, flipped});
  if (!is_new) return *place->second;
  const Arity& arity = *word.arity;  // NOLINT(bugprone-unchecked-optional-access): a binding comes from it.
  Instance& instance = add_word(word, binding.references, flipped, caller);
  place->second = &instance;
  // A chain of ordinary words may be long. Only a word's second and later instances count towards an endless
  // one.
  const auto is_same_word = [&](auto other) { return std::get<0>(other->first) == &word; };
  if ((place != declared_.begin() && is_same_word(std::prev(place))) ||
      (std::next(place) != declared_.end() && is_same_word(std::next(place)))) {
    ++instance.generic_depth;
  }
  instance.takes = binding.takes;
  instance.leaves.sides = results_of(arity, {*word.scope, binding.references}).sides;
  instance.must_be_inlined = flipped || arity.touches_return_stack();
  if (!binding.references.empty()) instance.function.name += " " + instance.takes.show();
  pending_.push_back(&instance);
  return instance;
}

Instance& Unit::infer_instance(const Word& word, const Stacks& stacks, bool flipped, const Instance* caller) {
  if (const auto found = inferring_.find(&word); found != inferring_.end()) {
    if (found->second.first->flipped != flipped)
      fault(*word.name, "a word that calls itself cannot be in an r block");
    found->second.second = true;
    return *found->second.first;  // Taken to be ( -- ) until its end shows otherwise.
  }
  for (Instance* instance : inferred_[{&word, flipped}]) {
    const Effort::Step step(typing.effort, *word.name);
    if (!ends_with(stacks, instance->takes)) continue;
    instance->is_reinferred = instance->is_reinferred || is_in_library(*word.name);
    return *instance;
  }
  Instance& instance = add_word(word, word.scope->references, flipped, caller);
  instance.inferred = true;
  instance.is_reinferred = !inferred_[{&word, flipped}].empty();
  inferring_[&word] = {&instance, false};
  BodyChecker(*this, instance).check(stacks);
  if (inferring_[&word].second && !instance.takes.accept(instance.leaves)) {
    fault(*word.name, "a word that calls itself and changes the stack needs an arity");
  }
  inferring_.erase(&word);
  instance.must_be_inlined = flipped || !instance.takes.sides[1].empty() || !instance.leaves.sides[1].empty();
  inferred_[{&word, flipped}].push_back(&instance);
  return instance;
}

std::size_t Unit::add_stretch(const Form& form, Body body, const Instance& holder) {
  Instance& instance = add_instance(form, form, *holder.scope, &holder);
  instance.function = {.name = "loop", .body = std::move(body), .inlined = true};
  instance.is_stretch = true;
  return instance.index;
}

Instance& Unit::add_quote(const Form& block, std::span<const Form> forms, Scope& scope, const Type* function,
                          const Instance& holder) {
  Instance& instance = add_instance(block, block, scopes.enter(block, scope, scope.references), &holder);
  const auto middle = function->parts.begin() + function->count.value_or(0);
  instance.function.name =
      "quote at " + std::to_string(block.position.line) + ":" + std::to_string(block.position.column);
  instance.forms = forms;
  instance.is_quote = true;
  instance.is_test = holder.is_test;
  instance.takes.sides[0].assign(function->parts.begin(), middle);
  instance.leaves.sides[0].assign(middle, function->parts.end());
  pending_.push_back(&instance);
  return instance;
}

}  // namespace burdiff::typed_bur
