// The one table of built-ins. It drives the reference, the docs, the rules and the generator. Its entries are
// in built_ins/, one file for each topic.
#pragma once

#include "engines/burlesque/tree/machine.h"

namespace burdiff::burlesque::tree {

/// A built-in's arguments in order, with the top last. It may use them up.
struct Call {
  Machine& machine;
  Name name;
  Value& a;
  Value& b;
  Value& c;
  Value& d;
};

/// What a built-in does: it gives one value, or works on the machine, or runs a definition.
struct Body {
  /// The definition finds the arguments still on the stack.
  Body(const char* code) : definition(code) {}
  template <std::invocable<Call> Function>
  Body(Function function) {
    if constexpr (std::is_void_v<std::invoke_result_t<Function, Call>>) {
      effect = function;
    } else {
      action = function;
    }
  }

  Value (*action)(Call) = nullptr;
  void (*effect)(Call) = nullptr;
  const char* definition = nullptr;
};

struct Entry {
  const char* name;
  /// With commas between them. docs/burlesque.md explains the types. After "~" they are not checked, and only
  /// say what a definition is good for.
  const char* signatures;
  Body body;
  /// For the docs. A definition needs none.
  const char* result = "";
  /// Arguments for probes, where ordinary ones would trap or show nothing. "…" stands for the name, if
  /// something must follow it.
  std::vector<const char*> samples;
};

struct Topic {
  const char* title;
  std::vector<Entry> entries;
};

const std::vector<Topic>& topics();

using Types = std::vector<std::string>;

/// One for each way to read `Num`, `Seq` and `Endless` in an entry.
struct Signature {
  const Entry* entry = nullptr;
  Types types;
  /// If there are no `types`: those that suit.
  std::vector<Types> suited;
  Block code;

  /// An endless value fits as a finite one would.
  [[nodiscard]] bool fits(const Row& stack) const;
  /// Whether it can take the endless values that are among its arguments, or inside them.
  [[nodiscard]] bool bears_endless(const Row& stack) const;
};

/// Built-ins that move elements about without looking into them. Their Blocks may hold endless values, and
/// what they call `Any` may be one.
inline constexpr std::string_view kCarriers =
    "bx ^p p^ #S .+ .- .* _+ [+ +] <- L[ -] [~ [- ~] !! si sa ia RA [[ z[ co CO XX cy m[ f[ fi fe r[ \\[ FL "
    "to";

/// Whether a value of the second type, as Value::type_name gives it, is one of the first.
bool is_of_type(std::string_view wanted, std::string_view found);
bool is_endless_type(std::string_view type);
/// `Code`, `Test` and `Fold` are Blocks that are run.
bool is_code_type(std::string_view type);

/// In the order in which they are tried. Null if there is no such built-in.
const std::vector<Signature>* signatures_of(Name name);

/// Built-ins that the language has and this engine lacks, with spaces between them, by topic.
const std::vector<std::pair<const char*, const char*>>& lacking_built_ins();
const char* lacking_topic(Name name);

}  // namespace burdiff::burlesque::tree
