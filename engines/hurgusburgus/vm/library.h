// The compiler, and the compiled code of one run.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "engines/hurgusburgus/syntax/ast.h"
#include "engines/hurgusburgus/vm/opcodes.h"
#include "engines/hurgusburgus/vm/value.h"

namespace burdiff::hurgusburgus::vm {

using UnitNumber = std::uint32_t;

/// The bytecode of a whole program or of one `{…}`.
struct Unit {
  std::vector<Word> words;
  /// One for each word.
  std::vector<Position> positions;
  std::vector<std::vector<std::uint8_t>> lists;
  /// Values, programs, enclosing units and the cache each hold a reference.
  std::uint64_t references = 1;
  std::uint64_t claimed_bytes = 0;
};

/// Units are counted, so a run that keeps making new code keeps only what it can still reach.
class Library {
 public:
  explicit Library(Budget& budget);

  /// The caller gets one reference.
  UnitNumber compile(const Code& code);

  /// The same for the text of `#`, from the cache if it is there. Nothing if the text is not code.
  std::optional<UnitNumber> compile_text(const std::string& text);

  void retain(UnitNumber number) { ++units_[number].references; }

  void release(UnitNumber number) {
    if (--units_[number].references == 0) vacate(number);
  }

  /// A unit may move when another is compiled, but its words stay where they are.
  const Unit& operator[](UnitNumber number) const { return units_[number]; }

  /// Appends the canonical text, which is read back from the bytecode.
  void spell(UnitNumber number, std::string& text) const;

 private:
  UnitNumber shelve(Unit&& unit);
  void vacate(UnitNumber number);
  void empty_cache();

  Budget& budget_;
  std::vector<Unit> units_;
  std::vector<UnitNumber> vacant_;
  std::unordered_map<std::string, UnitNumber> cache_;
  /// What the cached texts and their units took when they were compiled.
  std::uint64_t cached_bytes_ = 0;
  std::uint64_t cache_limit_;
};

}  // namespace burdiff::hurgusburgus::vm
