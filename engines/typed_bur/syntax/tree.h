// The checked, monomorphised tree: all that typed Bur's engines share. Types are gone from it, and everything
// acts on bytes. A short is two bytes, the high one deeper on a stack and lower in memory. Arithmetic and
// addresses wrap.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "engines/interface/language.h"

namespace burdiff::typed_bur {

struct Node;
using Body = std::vector<Node>;

/// What `asm` may name. Each does what the Uxn opcode of its name does, but for these two:
/// `brk` ends the current vector, and has no modes. `jsr` pops a short from the working stack, or keeps it,
/// and calls the quote that has this address.
enum class Operation : std::uint8_t {
  brk,
  inc,
  pop,
  nip,
  swp,
  rot,
  dup,
  ovr,
  equ,
  neq,
  gth,
  lth,
  jsr,
  sth,
  ldz,
  stz,
  lda,
  sta,
  dei,
  deo,
  add,
  sub,
  mul,
  div,
  bit_and,
  ora,
  eor,
  sft,
};

struct Instruction {
  Operation operation = Operation::brk;
  bool wide = false;
  bool keep = false;
};

struct Push {
  std::uint16_t value = 0;
  bool wide = false;
};

/// Pushes the address of Program::data[datum].
struct Address {
  std::size_t datum = 0;
};

/// Pushes the address of Program::functions[function].
struct Quote {
  std::size_t function = 0;
};

/// Duplicates the top 1 to 4 bytes, in their order.
struct Copy {
  int bytes = 1;
};

/// Turns a byte into a short, with a high byte of 0.
struct Widen {};

/// Turns a short into one of its bytes.
struct Part {
  bool high = false;
};

/// Adds to the short on top.
struct Offset {
  std::uint16_t bytes = 0;
};

/// Pops a pointer and an unsigned index, and pushes pointer + index × stride.
struct Index {
  std::uint16_t stride = 1;
  bool wide_index = false;
  bool index_on_top = true;
};

struct Call {
  std::size_t function = 0;
};

/// Leaves the function that it stands in, inlined or not.
struct Return {};

/// `test` runs, and a byte is popped from the working stack. Unless it is 0, `body` runs and the Choice is
/// over.
struct Arm {
  Body test;
  Body body;
};

/// `when` and `cond`.
struct Choice {
  std::vector<Arm> arms;
  Body otherwise;
};

/// After `test`, a byte is popped from the working stack. `while` tests first, and goes on unless the byte is
/// 0. `until` tests last, and goes on if it is 0. Each pass takes one fuel before its body.
struct Loop {
  bool is_while = true;
  Body test;
  Body body;
};

struct Node {
  std::variant<Instruction, Push, Address, Quote, Copy, Widen, Part, Offset, Index, Call, Return, Choice,
               Loop>
      form;
  /// It acts on the return stack, as in Uxn's return mode. Never set from Call on, nor for `brk` and `jsr`.
  bool on_return_stack = false;
  /// Of the form that it comes from. There is none inside the standard library.
  Position position;
};

/// What is left of a function's declaration. It changes nothing about a run.
struct Origin {
  bool in_library = false;
  /// It was called in an `r` block, and so takes its arguments from the return stack.
  bool flipped = false;
  /// A letter for each value, the top last: b for a byte and s for a short, in upper case if it is signed.
  std::string takes;
  std::string leaves;
  /// The names of the types that it takes, the top last.
  std::vector<std::string> argument_types;
};

/// An instance of a word, or a quote.
struct Function {
  /// For people. It may hold any characters, and is not unique.
  std::string name;
  Body body;
  /// It shares its caller's part of the return stack, so no return address may be put there. Every cycle has
  /// a function that is not inlined.
  bool inlined = false;
  /// Each entry takes one fuel first: it is a quote, or lies on a cycle of Calls.
  bool takes_fuel = false;
  /// Quote k has the address 0x103 + 3k, which leaves room for a jump. A word has 0.
  std::uint16_t address = 0;
  Origin origin;
  /// It ends its vector. Unless it takes fuel, a call of it leaves the return stack as it is.
  bool never_returns = false;
};

/// A variable or a string.
struct Datum {
  std::string name;
  std::uint16_t address = 0;
  std::size_t size = 0;
  /// Its first bytes. The rest are 0.
  std::vector<std::uint8_t> initial;
};

/// Something that the checker found in a program's own text, and that the tree does not show. It changes
/// nothing about a run.
struct Remark {
  enum class Kind : std::uint8_t {
    partial_cond,       ///< A cond with no default changes the stack.
    other_pointer,      ///< A pointer stands for one to something else.
    byte_character,     ///< Char8 and U8 stand for each other as an argument.
    short_character,    ///< So do Char16 and U16.
    loose_agreement,    ///< Stacks that must agree are not the same, type for type.
    leftover,           ///< `main` leaves values.
    after_halt,         ///< Forms go unchecked after `halt`, or after branches that all leave.
    tall_stack,         ///< A word has more than ten values on a stack.
    mixed_test,         ///< A test takes a byte and a short.
    long_test,          ///< A test takes more than two values.
    mixed_quote,        ///< A quote takes values of several types.
    declared_in_quote,  ///< A quote's arity holds an enum or a struct.
    flipped_form,       ///< An `r` block holds more than literals, casts and calls of words with an arity.
    raw_operand,  ///< Outside `wild`, an opcode takes a number for a pointer or port, or part of a value.
    array_value,  ///< `$name` is an array's first element.
    pointer_elements,   ///< A pointer to a pointer is indexed.
    odd_index,          ///< An index is neither a U8 nor a U16.
    field_of_array,     ///< `:field` is applied to a pointer to an array.
    early_omission,     ///< `Omit` leaves out another field than the last.
    plain_method,       ///< `;name` reaches a word that is no method.
    import_wins,        ///< A call takes an imported word, though the program has one of that name.
    reinferred,         ///< A word with no arity meets new types, or dip or sip is called again.
    flat_initialiser,   ///< An initialiser's items are not of the size of the variable's elements.
    long_initialiser,   ///< An initialiser has more bytes than its variable.
    typed_initialiser,  ///< An initialiser can be read only by the variable's type.
    row_strings,        ///< Each string of an initialiser fills a row.
  };

  Kind kind = Kind::partial_cond;
  Position position;
};

inline constexpr std::size_t kRomStart = 0x100;

struct Program final : burdiff::Program {
  /// `main` is the first, and is neither inlined nor a quote. All can be reached from it. With inlined
  /// functions written out, bodies nest at most 2,000 deep.
  std::vector<Function> functions;
  /// In order of address, from code_end on.
  std::vector<Datum> data;
  /// Memory from kRomStart up to here is set aside for code. rom_budget.h says how much each node may take.
  std::size_t code_end = kRomStart;
  /// What `main` leaves on the working stack if it returns, by its arity.
  std::size_t result_bytes = 0;
  std::vector<Remark> remarks;
  /// It checks only with the typing of release 0.1.0.
  bool has_first_typing = false;

  [[nodiscard]] std::string dump() const override;
};

/// As in `.Op/Oadd`, without the O.
std::string_view name_of(Operation operation);

}  // namespace burdiff::typed_bur
