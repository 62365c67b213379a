#pragma once

#include <set>

#include "engines/interface/source.h"
#include "fuzz/typed_bur/rules.h"

namespace burdiff::typed_bur {

/// The rules that a trial uses, and where it uses those that are wanted.
struct Sightings {
  void mark(RuleId rule, Position where) {
    used.insert(rule);
    if (wanted.contains(rule)) places.try_emplace({where.line, where.column}, rule);
  }
  void mark_if(bool holds, RuleId rule, Position where) {
    if (holds) mark(rule, where);
  }

  RuleSet wanted;
  RuleSet used;
  /// By line and column, which are 0 for a rule of the run as a whole.
  std::map<std::pair<std::uint32_t, std::uint32_t>, RuleId> places;
  /// Where the text names a field. In the checked tree, one of a struct on the stack looks like a cast.
  std::set<std::pair<std::uint32_t, std::uint32_t>> fields;
};

}  // namespace burdiff::typed_bur
