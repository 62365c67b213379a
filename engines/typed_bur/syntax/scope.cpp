#include "engines/typed_bur/syntax/scope.h"

#include <algorithm>

namespace burdiff::typed_bur {
namespace {

template <typename Value, typename Visit>
void visit_meanings(const Scope* scope, Scope::Names<Value> Scope::*table, std::string_view name,
                    Visit visit) {
  const auto look_in = [&](const Scope& place, std::string_view key) {
    if (const auto found = (place.*table).find(key); found != (place.*table).end()) visit(found->second);
  };
  const std::size_t slash = name.find('/');
  for (; scope != nullptr; scope = scope->parent) {
    look_in(*scope, name);
    for (const Scope* module : scope->opened) look_in(*module, name);
    const auto module = scope->named.find(name.substr(0, slash));
    if (slash != std::string_view::npos && module != scope->named.end())
      look_in(*module->second, name.substr(slash + 1));
  }
}

const Declared* find_first(const Scope* scope, Scope::Names<Declared> Scope::*table, std::string_view name) {
  const Declared* first = nullptr;
  visit_meanings(scope, table, name,
                 [&](const Declared& declared) { first = first != nullptr ? first : &declared; });
  return first;
}

bool is_annotation(const Form& form) {
  return form.is(Form::Kind::name) && form.text.size() > 1 && form.text[0] == '#';
}

Word read_word(const Form& form, std::span<const Form> annotations, Scope& scope) {
  require_shape(form, 2, 3, "(word NAME ARITY? [ BODY ])");
  Word word{.name = &require(form.inside[1], Form::Kind::name),
            .body = &require(form.inside.back(), Form::Kind::block),
            .scope = &scope};
  if (form.inside.size() == 4) word.arity = read_arity(form.inside[2]);
  for (const Form& annotation : annotations) {
    if (annotation.is("#noreturn")) {
      word.never_returns = true;
    } else if (annotation.is("#inline") || annotation.is("#no-inline")) {
      word.wants_inlining = annotation.is("#inline");
    } else {
      fault(annotation, "a word may be #inline, #no-inline or #noreturn");
    }
  }
  return word;
}

}  // namespace

std::vector<const Word*> Scope::find_words(std::string_view name) const {
  std::vector<const Word*> found;
  visit_meanings(this, &Scope::words, name, [&](const std::vector<Word>& overloads) {
    for (const Word& word : overloads) found.push_back(&word);
  });
  return found;
}

const Declared* Scope::find_type(std::string_view name) const {
  return find_first(this, &Scope::types, name);
}
const Declared* Scope::find_variable(std::string_view name) const {
  return find_first(this, &Scope::variables, name);
}

bool is_declaration(const Form& form) {
  constexpr std::array<std::string_view, 9> kHeads{"word",      "let", "struct", "enum", "device",
                                                   "typealias", "use", "use*",   "test"};
  return is_annotation(form) || std::find(kHeads.begin(), kHeads.end(), form.head()) != kHeads.end();
}

void Scopes::declare(Scope& scope, std::span<const Form> forms) {
  std::size_t annotations = 0;
  for (const Form& form : forms) {
    const std::string_view head = form.head();
    if (is_annotation(form) && &form != &forms.back()) {
      ++annotations;
    } else if (head == "word") {
      const Word word = read_word(form, {&form - std::exchange(annotations, 0), &form}, scope);
      scope.words[word.name->text].push_back(word);
    } else if (annotations > 0 || is_annotation(form)) {
      fault(*(&form - annotations), "a word must follow this");
    } else if (head == "use" || head == "use*") {
      require_shape(form, 1, 1, "(use NAME) or (use* NAME)");
      Scope* module = &import(require(form.inside[1], Form::Kind::name));
      scope.named[form.inside[1].text] = module;
      if (head == "use*" && std::count(scope.opened.begin(), scope.opened.end(), module) == 0)
        scope.opened.push_back(module);
    } else if (head == "test") {
      require_shape(form, 2, 2, "(test NAME [ BODY ])");
      require(form.inside[2], Form::Kind::block);
      if (scope.parent != nullptr) fault(form, "a test cannot stand inside a word");
      scope.tests.push_back(&form);
    } else if (is_declaration(form)) {
      if (form.inside.size() < 2) fault(form, "this declaration needs a name");
      const Form& name = require(form.inside[1], Form::Kind::name);
      if (!(head == "let" ? scope.variables : scope.types)
               .emplace(name.text, Declared{&form, &scope})
               .second) {
        fault(name, quoted_name(name.text) + " is declared twice");
      }
    } else if (scope.parent == nullptr) {
      fault(form, "only declarations may stand outside a word");
    }
  }
}

Scope& Scopes::enter(const Form& block, Scope& parent, const Types& references) {
  if (references == parent.references &&
      std::none_of(block.inside.begin(), block.inside.end(), is_declaration))
    return parent;
  Scope*& scope = entered_[{&block, &parent, references}];
  if (scope == nullptr) {
    scope = &scopes_.emplace_back(Scope{.parent = &parent, .references = references});
    declare(*scope, block.inside);
  }
  return *scope;
}

}  // namespace burdiff::typed_bur
