// The rows of rules/, arranged so that trying a signature is one test of bits.
#pragma once

#include <string>
#include <vector>

#include "engines/burlesque/vm/rule.h"

namespace burdiff::burlesque::vm {

/// For each of the top three places on the stack, a set of tags: 16 bits, the top's lowest.
using Tags = std::uint64_t;

constexpr Tags tag_at(std::size_t place, Tag tag) { return Tags{1} << (16 * place + static_cast<int>(tag)); }

struct Signature {
  Tags refused = 0;
  /// What it would refuse if endless values were finite.
  Tags foreign = 0;
  std::uint8_t arity = 0;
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
      if ((tags & signature.foreign) != 0) continue;
      return (tags & signature.refused) == 0 ? signature : choose_for_endless(tags, signature.arity);
    }
    refuse(tags);
  }

  std::string name;
  /// The longest first.
  std::vector<Signature> signatures;

 private:
  [[nodiscard]] const Signature& choose_for_endless(Tags tags, std::size_t arity) const;
  [[noreturn]] void refuse(Tags tags) const;
};

std::span<const Builtin> builtins();

/// Null if there is none.
const Builtin* find_builtin(Name name);

}  // namespace burdiff::burlesque::vm
