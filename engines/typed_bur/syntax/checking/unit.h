// A program with its modules, and the instances of words that it needs. Everything may throw Fault.
#pragma once

#include "engines/typed_bur/syntax/checking/stacks.h"
#include "engines/typed_bur/syntax/checking/statics.h"

namespace burdiff::typed_bur {

/// A word with concrete types, a quote, or a test.
struct Instance {
  /// Calls and quotes in it name instances, and addresses name statics.
  Function function;
  std::size_t index = 0;
  const Form* name = nullptr;
  std::span<const Form> forms;
  Scope* scope = nullptr;
  Stacks takes;
  Stacks leaves;
  /// It was called in an `r` block, so its two stacks have changed places.
  bool flipped = false;
  bool is_quote = false;
  bool must_be_inlined = false;
  /// It has no arity, and `takes` and `leaves` come from its body.
  bool inferred = false;
  /// Its word has an earlier instance, or is the library's and has an earlier call.
  bool is_reinferred = false;
  bool is_test = false;
  /// It is a test whose last form may be passed, unlike a call that never returns.
  bool has_an_end = false;
  /// It is a stretch of another instance's code, and so is inlined even on a cycle.
  bool is_stretch = false;
  /// The place in the user's text that first led here, and through how many generic words.
  const Form* site = nullptr;
  int generic_depth = 0;
};

/// A `should`. At run time it only writes what it found; the test runner compares.
struct Assertion {
  const Form* form = nullptr;
  const Type* type = nullptr;  ///< Null for stdout-eq.
  std::size_t bytes = 0;       ///< Of each of the two values.
};

/// Comes before each assertion's number and values in a test's output.
inline constexpr std::string_view kAssertionMark = "\xF5\x1B\xFE\xC0";

/// Numbers that a test writes as an assertion would: before its last form, and after it.
inline constexpr std::size_t kNearTheEnd = 0xFFFE, kTheEnd = 0xFFFF;

/// How an arity fits the stacks.
struct Binding {
  Types references;
  Stacks takes;
};

/// What is checked, with all that it reaches.
enum class Roots : std::uint8_t { main, tests };

class Unit {
 public:
  /// Throws Rejection. `source` must outlive this.
  explicit Unit(const Source& source, Roots roots = Roots::main, bool with_first_typing = false);
  Unit(const Unit&) = delete;
  Unit& operator=(const Unit&) = delete;
  ~Unit() = default;

  /// Nothing if the arity does not fit. With `own_references`, $n means its own arguments, if it has any.
  std::optional<Binding> bind(const Arity& arity, const Scope& scope, const Stacks& stacks,
                              const Types& type_arguments, bool own_references = true);
  Stacks results_of(const Arity& arity, Context context);

  /// Its body is checked later.
  Instance& instance_of(const Word& word, const Binding& binding, bool flipped, const Instance* caller);
  /// For a word with no arity. Its body is checked at once, on the caller's stacks.
  Instance& infer_instance(const Word& word, const Stacks& stacks, bool flipped, const Instance* caller);
  Instance& add_quote(const Form& block, std::span<const Form> forms, Scope& scope, const Type* function,
                      const Instance& holder);

  std::size_t add_stretch(const Form& form, Body body, const Instance& holder);

  [[nodiscard]] Rejection rejection_for(const Fault& fault) const;

  Scopes scopes;
  Typing typing;
  Statics statics{typing, scopes};
  std::deque<Instance> instances;
  std::vector<Assertion> assertions;
  const Instance* main = nullptr;
  std::vector<const Instance*> tests;
  /// Variables of the program's own file, which take room whether they are used or not.
  std::vector<std::size_t> module_variables;
  /// The last place in the user's text that was checked.
  const Form* site = nullptr;

 private:
  void check_main(Scope& program);
  void check_tests(Scope& module);
  void check_declarations(Scope& scope);
  void check_pending();
  Instance& add_instance(const Form& name, const Form& body, Scope& scope, const Instance* caller);
  Instance& add_word(const Word& word, const Types& references, bool flipped, const Instance* caller);

  std::map<std::tuple<const Word*, Types, bool>, Instance*> declared_;
  std::map<std::pair<const Word*, bool>, std::vector<Instance*>> inferred_;
  /// Instances whose arity is being inferred, and whether they have called themselves.
  std::map<const Word*, std::pair<Instance*, bool>> inferring_;
  std::vector<Instance*> pending_;
};

/// A program that is refused, but that the typing of release 0.1.0 accepts, keeps running with that. Throws
/// the first Rejection.
std::unique_ptr<Unit> check_unit(const Source& source, Roots roots);

}  // namespace burdiff::typed_bur
