// The generator's state. It knows the type of every value that the code in hand may touch.
#pragma once

#include <fmt/core.h>

#include <array>
#include <bitset>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fuzz/kit/random.h"
#include "fuzz/oracle/verdict.h"

namespace burdiff::typed_bur {

/// A type, as it is written.
struct Sort {
  std::string_view name;
  /// 0 for `$0`, whose size depends on the caller.
  int size = 1;
  bool operator==(const Sort&) const = default;
};
using Sorts = std::vector<Sort>;

inline constexpr Sort kU8{"U8", 1}, kU16{"U16", 2}, kI8{"I8", 1}, kI16{"I16", 2}, kBool{"Bool", 1},
    kGeneric{"$0", 0};
inline constexpr Sort kColour{"Colour", 1}, kPair{"Pair", 2}, kBox{"(Of Box I16)", 2};

inline bool is_declared(Sort sort) { return sort == kColour || sort == kPair || sort == kBox; }

/// A word that may be called.
struct Signature {
  enum class Style : std::uint8_t { concrete, generic, takes_type };

  std::string name;
  Sorts takes;
  Sorts leaves;
  Style style = Style::concrete;
  /// If it is above 0, the word recurses, and takes on top a U8 that must not be above this.
  int deepest = 0;
};

std::string arity_of(const Sorts& takes, const Sorts& leaves);

/// What a program can do without, if the fixed text that it needs uses an avoided rule.
enum Feature : std::uint8_t {
  kEnums,
  kStructs,
  kTemplates,
  kData,
  kLibrary,
  kInput,
  kBareMembers,
  kHiddenWord,
  kFeatures
};
using Features = std::bitset<kFeatures>;

/// A piece of the text that can be written again, or left out, while the rest stays well typed.
struct Passage {
  enum class Kind : std::uint8_t { value, show, step, definition, feature };

  Kind kind = Kind::step;
  /// The types on the stack, as far as the passage may touch them.
  Sorts before;
  Sorts after;
  /// The name of the word that it defines.
  std::string name;
  Feature feature = kFeatures;
  /// How often this place has been written again.
  int rewrites = 0;
  std::size_t begin = 0;
  std::size_t end = 0;
};

struct Draft {
  std::string text;
  /// Each comes before those that hold it.
  std::vector<Passage> passages;
};

/// A Step appends code for one thing, and changes `stack` to match.
class Writer {
 public:
  Writer(Random& random, bool with_declarations, Features without = {}, bool notes_passages = false,
         Profile profile = Profile::exact);

  Draft program();
  /// Other code with the effect of a value, show or step. The more often it was rewritten, the plainer.
  Draft rewrite(const Passage& passage);
  std::string statement();
  [[nodiscard]] bool reads_input() const { return reads_input_; }

 private:
  using Step = void (Writer::*)(Sorts& stack);

  template <typename... Values>
  void say(fmt::format_string<Values...> pattern, Values&&... values) {
    text_ += fmt::format(pattern, std::forward<Values>(values)...) + " ";
  }

  /// Ends a passage that began at `begin`, unless nobody will ask for it.
  void note(Passage::Kind kind, std::size_t begin, std::span<const Sort> before, std::span<const Sort> after);
  void note(Feature feature, std::size_t begin);

  // writer.cpp
  void declare_types();
  void step(Step which, Sorts& stack);
  void recite(Sorts& stack);
  Sort any_sort();
  Sort sort_of_size(Sort model);
  Sorts any_sorts(int most);
  void steps(Sorts& stack, int count);
  /// Some steps, and then whatever it takes to end with `target`.
  void transform(Sorts stack, const Sorts& target);
  void settle(Sorts stack, const Sorts& target);
  /// The same where `return` would be wrong: in a quote, or with a value on the return stack.
  void transform_aside(const Sorts& stack, const Sorts& target);
  /// Makes the top values have these types, by using those that are there or by pushing more.
  void provide(Sorts& stack, const Sorts& wanted);
  Sort top(Sorts& stack);
  /// Whether to write something that the author's compiler does not take, one time in so many.
  bool strays(int times = 1) { return !portable_ && random_.one_in(times); }

  // values.cpp
  std::string literal(Sort sort);
  void value(Sort sort);
  void spell_value(Sort sort);
  void push(Sorts& stack);
  void unary(Sorts& stack);
  void on_signed(Sorts& stack);
  void binary(Sorts& stack);
  void shuffle(Sorts& stack);
  void shuffle_sizes(Sorts& stack);
  void convert(Sorts& stack);
  void assembly(Sorts& stack);
  void use_return_stack(Sorts& stack);
  void show(Sorts& stack);

  // memory.cpp
  std::string initial(Sort sort);
  void declare_data();
  Sort place();
  void index(int length);
  void load(Sorts& stack);
  void store(Sorts& stack);
  void use_local(Sorts& stack);
  void use_ports(Sorts& stack);
  void use_expansion(Sorts& stack);
  void use_flat_bytes(Sorts& stack);
  void show_data();

  // modules.cpp
  void use_text(Sorts& stack);
  void use_maybe(Sorts& stack);
  void use_heap(Sorts& stack);
  void use_vector(Sorts& stack);

  // control.cpp
  void test(Sorts& stack);
  void branch(Sorts& stack);
  void cond(Sorts& stack);
  void loop(Sorts& stack);
  void leave_loop(const Sorts& stack, const char* suffix);
  void leave_early(Sorts& stack);
  void quote(Sorts& stack);
  void quote_literal(const Sorts& takes, const Sorts& leaves);

  // words.cpp
  void call(Sorts& stack);
  void define_word();
  void define_recursion();
  void near_tail_call(const Signature& word, const std::string& callee);
  void recursive_body(const Signature& word, const std::string& callee, bool is_tail);

  Random& random_;
  std::string text_;
  std::vector<Step> steps_;
  std::vector<int> weights_;
  std::vector<Signature> words_;
  Sorts globals_;
  /// What `return` must leave. Nothing where it cannot be used.
  std::optional<Sorts> results_;
  bool with_declarations_;
  Features without_;
  bool notes_passages_;
  bool portable_;
  std::vector<Passage> passages_;
  /// Above 0 while a passage is written again.
  int rewrites_ = 0;
  bool with_library_ = false;
  bool in_generic_ = false;
  bool reads_input_ = false;
  /// The author's compiler takes only one call of dip, and one of sip.
  bool has_dipped_ = false;
  int depth_ = 0;
  int budget_ = 0;
  int names_ = 0;
};

}  // namespace burdiff::typed_bur
