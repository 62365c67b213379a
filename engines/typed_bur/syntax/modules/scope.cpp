// Finding a name.
#include "engines/typed_bur/syntax/modules/scope.h"

#include <algorithm>

namespace burdiff::typed_bur {
namespace {

void add_view(const Scope& module, std::vector<const Scope*>& entered, std::vector<const Scope*>& view) {
  if (std::count(entered.begin(), entered.end(), &module) > 0) return;
  entered.push_back(&module);
  for (const Scope* opened : module.opened) add_view(*opened, entered, view);
  view.push_back(&module);
}

bool is_visible(const Word& word, const Scope& from) {
  return !word.is_private || &word.scope->module() == &from.module();
}
bool is_visible(const Declared& declared, const Scope& from) {
  return !declared.is_private || &declared.scope->module() == &from.module();
}

template <typename Table, typename Visit>
void visit_meanings(const Scope* scope, Table Scope::*table, std::string_view name, Visit visit) {
  const auto look_in = [&](const Scope& place, std::string_view key) {
    for (auto [each, end] = (place.*table).equal_range(key); each != end; ++each) visit(each->second);
  };
  const std::size_t slash = name.find('/', 1);
  for (; scope != nullptr; scope = scope->parent) {
    for (const Scope* place : scope->view()) {
      look_in(*place, name);
      const auto module =
          slash == std::string_view::npos ? place->named.end() : place->named.find(name.substr(0, slash));
      if (module == place->named.end()) continue;
      // What is asked of a module by name is its own, if it has that.
      const std::vector<const Scope*>& inner = module->second->view();
      for (auto each = inner.rbegin(); each != inner.rend(); ++each) look_in(**each, name.substr(slash + 1));
    }
  }
}

const Declared* find_first(const Scope* scope, Scope::Names<Declared> Scope::*table, std::string_view name) {
  const Declared* first = nullptr;
  visit_meanings(scope, table, name, [&](const Declared& declared) {
    if (first == nullptr && is_visible(declared, *scope)) first = &declared;
  });
  return first;
}

}  // namespace

const Scope& Scope::module() const { return parent == nullptr ? *this : parent->module(); }

const std::vector<const Scope*>& Scope::view() const {
  if (std::vector<const Scope*> entered; known_view.empty()) add_view(*this, entered, known_view);
  return known_view;
}

std::vector<const Word*> Scope::find_words(std::string_view name) const {
  std::vector<const Word*> found;
  visit_meanings(this, &Scope::words, name, [&](const Word& word) {
    if (is_visible(word, *this) && std::count(found.begin(), found.end(), &word) == 0) found.push_back(&word);
  });
  return found;
}

const Declared* Scope::find_type(std::string_view name) const {
  return find_first(this, &Scope::types, name);
}

const Declared* Scope::find_variable(std::string_view name) const {
  return find_first(this, &Scope::variables, name);
}

const Declared* Scope::find_owner_of_members(std::string_view name) const {
  if (const Declared* declared = find_type(name)) return declared;
  for (const Scope* scope = this; scope != nullptr; scope = scope->parent) {
    for (const Scope* place : scope->view()) {
      for (const auto& [module_name, module] : place->named) {
        if (const Declared* declared = module->find_type(name);
            declared != nullptr && is_visible(*declared, *this))
          return declared;
      }
    }
  }
  return nullptr;
}

std::vector<const Word*> Scopes::find_methods(const Declared& owner, std::string_view name,
                                              const Scope& caller) const {
  std::vector<const Word*> found;
  const auto [first, last] = methods_.equal_range(name);
  for (auto method = first; method != last; ++method) {
    const Word& word = method->second;
    if (word.scope->find_type(word.owner->text) == &owner && is_visible(word, caller)) found.push_back(&word);
  }
  const std::vector<const Word*> plain = owner.scope->find_words(name);
  found.insert(found.end(), plain.begin(), plain.end());
  return found;
}

}  // namespace burdiff::typed_bur
