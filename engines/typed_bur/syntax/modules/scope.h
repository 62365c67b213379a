// Modules, and the names that they and words declare.
#pragma once

#include <span>

#include "engines/typed_bur/syntax/checking/types.h"
#include "engines/typed_bur/syntax/library/library.h"
#include "engines/typed_bur/syntax/reading/arity.h"

namespace burdiff::typed_bur {

struct Scope;

struct Word {
  const Form* name = nullptr;
  std::optional<Arity> arity;
  const Form* body = nullptr;
  Scope* scope = nullptr;
  bool wants_inlining = false;
  bool never_returns = false;
  bool is_private = false;
  /// The name of the type, if it is a method.
  const Form* owner = nullptr;
};

/// A type, device or variable. It is worked out when it is first needed, so order does not matter.
struct Declared {
  const Form* form = nullptr;
  Scope* scope = nullptr;
  bool is_private = false;
};

/// An order for names that are only looked up. It seldom has to read more than their first bytes.
struct QuickOrder {
  bool operator()(std::string_view a, std::string_view b) const {
    if (a.size() != b.size()) return a.size() < b.size();
    return !a.empty() && (a[0] != b[0] ? a[0] < b[0] : a < b);
  }
};

struct Scope {
  template <typename Value>
  using Names = std::map<std::string_view, Value>;

  Scope* parent = nullptr;
  /// What $0, $1... mean here.
  Types references;
  /// The overloads of a name stand in the order of their declarations.
  std::multimap<std::string_view, Word, QuickOrder> words;
  Names<Declared> types;
  Names<Declared> variables;
  std::vector<const Form*> tests;
  std::vector<Scope*> opened;
  Names<Scope*> named;
  /// The blocks of code in it that have been checked, and declare something.
  std::vector<const Scope*> blocks;

  mutable std::vector<const Scope*> known_view;

  [[nodiscard]] const Scope& module() const;
  /// All that it has opened, at any remove, in order; and last itself.
  [[nodiscard]] const std::vector<const Scope*>& view() const;

  /// In the order in which they are tried: from the inside out, and what a scope imports before its own.
  [[nodiscard]] std::vector<const Word*> find_words(std::string_view name) const;
  [[nodiscard]] const Declared* find_type(std::string_view name) const;
  [[nodiscard]] const Declared* find_variable(std::string_view name) const;
  /// An enum or a device, which needs no module's name before it.
  [[nodiscard]] const Declared* find_owner_of_members(std::string_view name) const;
};

/// Whether a form declares something, and so makes no code.
bool is_declaration(const Form& form);

/// Owns every scope, and the text of every module.
class Scopes {
 public:
  /// Reads the program and all that it imports. `source` must outlive this.
  Scope& load_program(const Source& source);

  /// The scope of a block. One block, parent and list of references always give the same scope.
  Scope& enter(const Form& block, Scope& parent, const Types& references);

  /// The owner's methods of this name, and then the words that its own scope has.
  [[nodiscard]] std::vector<const Word*> find_methods(const Declared& owner, std::string_view name,
                                                      const Scope& caller) const;

  /// The bytes of a file, by its path from the program's folder.
  std::string embed(const Form& path);

  /// In order of creation. It grows as blocks are entered.
  [[nodiscard]] std::deque<Scope>& all() { return scopes_; }

  /// Arithmetic in the user's files is typed as release 0.1.0 typed it.
  bool has_first_typing = false;
  /// See Program::companions.
  std::map<std::string, std::string> companions;

 private:
  Scope& load(const std::string& key, const Forms& forms);
  [[nodiscard]] std::string file_of_module(const Form& name) const;
  Scope& import(const Form& name);
  void declare(Scope& scope, std::span<const Form> forms);

  std::deque<Scope> scopes_;
  std::deque<Source> sources_;
  std::deque<Forms> texts_;
  std::map<std::string, Scope*> modules_;
  std::multimap<std::string_view, Word> methods_;
  std::optional<std::filesystem::path> folder_;
  int loading_ = 0;
  std::map<std::tuple<const Form*, Scope*, Types>, Scope*> entered_;
};

}  // namespace burdiff::typed_bur
