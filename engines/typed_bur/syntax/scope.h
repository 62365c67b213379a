// Modules, and the names that they and words declare.
#pragma once

#include <span>

#include "engines/typed_bur/syntax/arity.h"
#include "engines/typed_bur/syntax/types.h"

namespace burdiff::typed_bur {

struct Scope;

struct Word {
  const Form* name = nullptr;
  std::optional<Arity> arity;
  const Form* body = nullptr;
  Scope* scope = nullptr;
  bool wants_inlining = false;
  bool never_returns = false;
};

/// A type, device or variable. It is worked out when it is first needed, so order does not matter.
struct Declared {
  const Form* form = nullptr;
  Scope* scope = nullptr;
};

struct Scope {
  template <typename Value>
  using Names = std::map<std::string_view, Value>;

  Scope* parent = nullptr;
  /// What $0, $1... mean here.
  Types references;
  Names<std::vector<Word>> words;
  Names<Declared> types;
  Names<Declared> variables;
  std::vector<const Form*> tests;
  std::vector<Scope*> opened;
  Names<Scope*> named;

  /// In the order in which they are tried: from the inside out, and a scope's own before those it imports.
  [[nodiscard]] std::vector<const Word*> find_words(std::string_view name) const;
  [[nodiscard]] const Declared* find_type(std::string_view name) const;
  [[nodiscard]] const Declared* find_variable(std::string_view name) const;
};

/// Whether a form declares something, and so makes no code.
bool is_declaration(const Form& form);

bool is_in_library(const Form& form);

/// Owns every scope, and the text of every module.
class Scopes {
 public:
  /// Reads the program and all that it imports. `source` must outlive this.
  Scope& load_program(const Source& source);

  /// The scope of a block. One block, parent and list of references always give the same scope.
  Scope& enter(const Form& block, Scope& parent, const Types& references);

  /// In order of creation. It grows as blocks are entered.
  [[nodiscard]] std::deque<Scope>& all() { return scopes_; }

  /// See Program::companions.
  std::map<std::string, std::string> companions;

 private:
  Scope& load(const std::string& key, const Forms& forms);
  Scope& import(const Form& name);
  void declare(Scope& scope, std::span<const Form> forms);

  std::deque<Scope> scopes_;
  std::deque<Source> sources_;
  std::deque<Forms> texts_;
  std::map<std::string, Scope*> modules_;
  std::vector<std::string> loading_;
  std::map<std::tuple<const Form*, Scope*, Types>, Scope*> entered_;
};

}  // namespace burdiff::typed_bur
