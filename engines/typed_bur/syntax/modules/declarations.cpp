// Reading the declarations of a module or a block into its scope.
#include <algorithm>
#include <utility>

#include "engines/typed_bur/syntax/modules/scope.h"

namespace burdiff::typed_bur {
namespace {

bool is_attribute(const Form& form) {
  return form.is(Form::Kind::name) && form.text[0] == '#' && (form.text.size() > 1 || !form.inside.empty());
}

struct Attributes {
  const Form* first = nullptr;
  /// The first that only a word may have.
  const Form* of_words = nullptr;
  bool is_for_debugger = false;
  Word word;

  void add(const Form& form) {
    if (first == nullptr) first = &form;
    if (form.is("#private")) {
      word.is_private = true;
      return;
    }
    if (form.is("#dampe") || form.is("#burdampe")) {
      is_for_debugger = true;
      return;
    }
    if (of_words == nullptr) of_words = &form;
    if (form.is("#noreturn")) {
      word.never_returns = true;
    } else if (form.is("#inline") || form.is("#no-inline")) {
      word.wants_inlining = form.is("#inline");
    } else if (form.is("#") && form.inside[0].head() == "method") {
      require_shape(form.inside[0], 1, 1, "#(method TYPE)");
      word.owner = &require(form.inside[0].inside[1], Form::Kind::name);
    } else {
      fault(form, "a word may be #inline, #no-inline, #noreturn, #private, #dampe or #(method TYPE)");
    }
  }
};

Word read_word(const Form& form, Word word, Scope& scope) {
  require_shape(form, 2, 3, "(word NAME ARITY? [ BODY ])");
  word.name = &require(form.inside[1], Form::Kind::name);
  word.body = &require(form.inside.back(), Form::Kind::block);
  word.scope = &scope;
  if (form.inside.size() == 4) word.arity = read_arity(form.inside[2]);
  return word;
}

}  // namespace

bool is_declaration(const Form& form) {
  constexpr std::array<std::string_view, 9> kHeads{"word",      "let", "struct", "enum", "device",
                                                   "typealias", "use", "use*",   "test"};
  return is_attribute(form) ||
         (form.is(Form::Kind::list) && std::find(kHeads.begin(), kHeads.end(), form.head()) != kHeads.end());
}

void Scopes::declare(Scope& scope, std::span<const Form> forms) {
  Attributes pending;
  for (const Form& form : forms) {
    if (is_attribute(form)) {
      pending.add(form);
      continue;
    }
    const Attributes attributes = std::exchange(pending, {});
    const std::string_view head = form.head();
    if (head != "word" && attributes.of_words != nullptr)
      fault(*attributes.of_words, "a word must follow this");
    if (!is_declaration(form)) {
      if (attributes.first != nullptr) fault(*attributes.first, "a declaration must follow this");
      if (scope.parent == nullptr) fault(form, "only declarations may stand outside a word");
    } else if (attributes.is_for_debugger) {
      continue;
    } else if (head == "word") {
      const Word word = read_word(form, attributes.word, scope);
      word.owner != nullptr ? void(methods_.emplace(word.name->text, word))
                            : void(scope.words.emplace(word.name->text, word));
    } else if (head == "use" || head == "use*") {
      require_shape(form, 1, 1, "(use NAME) or (use* NAME)");
      Scope* module = &import(require(form.inside[1], Form::Kind::name));
      scope.named[form.inside[1].text] = module;
      if (head == "use*") scope.opened.push_back(module);
    } else if (head == "test") {
      require_shape(form, 2, 2, "(test NAME [ BODY ])");
      require(form.inside[2], Form::Kind::block);
      if (scope.parent != nullptr) fault(form, "a test cannot stand inside a word");
      scope.tests.push_back(&form);
    } else {
      if (form.inside.size() < 2) fault(form, "this declaration needs a name");
      const Form& name = require(form.inside[1], Form::Kind::name);
      if (!(head == "let" ? scope.variables : scope.types)
               .emplace(name.text, Declared{&form, &scope, attributes.word.is_private})
               .second)
        fault(name, quoted_name(name.text) + " is declared twice");
    }
  }
  if (pending.first != nullptr) fault(*pending.first, "a word must follow this");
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
