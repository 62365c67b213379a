// The rows of rules/, arranged so that trying a signature is one test of bits.
#pragma once

#include <string>
#include <vector>

#include "engines/burlesque/vm/rule.h"

namespace burdiff::burlesque::vm {

/// For each of the top three places on the stack, a set of tags: the top's in the lowest bits.
using Tags = std::uint64_t;

inline constexpr int kTagCount = static_cast<int>(Tag::absent) + 1;

constexpr Tags tag_at(std::size_t place, Tag tag) {
  return Tags{1} << (kTagCount * place + static_cast<int>(tag));
}

struct Signature {
  /// Ends the run if the argument with `place` above it is or holds an endless value that it does not take.
  void admit(std::size_t place, const Value& argument) const {
    if (!argument.reaches_endless()) return;
    if (((argument.is_endless() ? takes_endless : takes_holder) >> place & 1) == 0) without_end();
  }

  /// The tags that do not fit. An endless value fits where a finite one would.
  Tags refused = 0;
  std::uint8_t arity = 0;
  /// How many of its types say Endless.
  std::uint8_t endless_types = 0;
  /// Bit i is set if the value with i above it may be endless, or may be a finite one that holds an endless
  /// one.
  std::uint8_t takes_endless = 0;
  std::uint8_t takes_holder = 0;
  /// Bit i is set if the value with i above it is taken as Digits.
  std::uint8_t digits = 0;
  Rule rule;
  /// Of a definition: its items, and a number that no other has.
  Items expansion;
  std::size_t number = 0;
};

struct Builtin {
  /// Ends the run if none fits.
  [[nodiscard]] const Signature& choose(Tags tags) const {
    for (const Signature& signature : signatures) {
      if ((tags & signature.refused) == 0) return signature;
    }
    refuse(tags);
  }

  std::string name;
  /// The longest first, and of those the ones that say Endless most often.
  std::vector<Signature> signatures;

 private:
  [[noreturn]] void refuse(Tags tags) const;
};

std::span<const Builtin> builtins();

/// Null if there is none.
const Builtin* find_builtin(Name name);

}  // namespace burdiff::burlesque::vm
