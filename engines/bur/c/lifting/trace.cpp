#include "engines/bur/c/lifting/trace.h"

#include <algorithm>

#include "engines/bur/c/lifting/substitution.h"

namespace burdiff::bur::c {

Place Trace::locate(Place place) {
  if (place.area == Area::variables) return place;
  const int side = static_cast<int>(place.area);
  place.index -= summary_.growth[side];
  if (static_cast<std::int32_t>(place.index) >= 0)
    summary_.depths[side] = std::max(summary_.depths[side], place.index + 1);
  return place;
}

Value Trace::at_start(Place place) const {
  Value value{algebra_.input({place, Part::floor})};
  if (summary_.fractions.contains(place)) {
    for (const Part part : {Part::excess, Part::highest}) value[part] = algebra_.input({place, part});
  }
  return value;
}

Value Trace::located(Place place) const {
  const auto found = summary_.written.find(place);
  return found == summary_.written.end() ? at_start(place) : found->second;
}

Value Trace::get(Place place) { return located(locate(place)); }

Value Trace::pop(Area area) {
  Value value = get({area, 0});
  summary_.written.erase(locate({area, 0}));
  --summary_.growth[static_cast<int>(area)];
  return value;
}

void Trace::push(Area area, Value value) {
  ++summary_.growth[static_cast<int>(area)];
  set({area, 0}, std::move(value));
}

std::set<Place> Trace::fractions() const {
  std::set<Place> candidates = summary_.fractions;
  for (const auto& [place, value] : summary_.written) {
    if (value.may_be_fraction()) candidates.insert(place);
  }
  std::set<Place> places;
  for (Place place : candidates) {
    if (!located(place).may_be_fraction()) continue;
    if (place.area != Area::variables) place.index += summary_.growth[static_cast<int>(place.area)];
    if (static_cast<std::int32_t>(place.index) >= 0) places.insert(place);
  }
  return places;
}

void Trace::add_guard(Guard guard) {
  constexpr std::size_t kMostGuards = 200;
  const auto covers = [&](const Guard& other) {
    return other.holds == guard.holds && other.when.size() <= guard.when.size() &&
           std::equal(other.when.begin(), other.when.end(), guard.when.begin());
  };
  if (std::any_of(summary_.guards.begin(), summary_.guards.end(), covers)) return;
  if (summary_.guards.size() == kMostGuards) throw Unliftable{"it would need too many guards"};
  if (guard.when.empty()) facts_.add(guard.holds);
  summary_.guards.push_back(std::move(guard));
}

void Trace::require(std::vector<Condition> when, const Condition& holds, const Facts& facts) {
  if (holds.is == Condition::Is::defined) return require_defined(holds.value, when);
  const std::optional<bool> outcome = algebra_.decide(holds, facts);
  if (outcome == true) return;
  if (!outcome) return add_guard({std::move(when), holds});
  if (when.empty()) throw Unliftable{"it takes a coin, or leaves the whole numbers, whatever its inputs"};
  const Condition avoided = when.back().negated();
  when.pop_back();
  add_guard({std::move(when), avoided});
}

void Trace::require_defined(const Polynomial& value, const std::vector<Condition>& when) {
  for (const AtomId each : value.atoms()) {
    const Atom& atom = algebra_[each];
    const Polynomial alone = Polynomial::of(each);
    if (atom.kind == Atom::Kind::unknown) {
      if (when.empty())
        throw Unliftable{"it calculates with a value that depends on the coins, or has no formula"};
      require(when, {-1}, facts_);
    } else if (atom.kind == Atom::Kind::loop ||
               algebra_.holds(alone, {Atom::Kind::unknown, Atom::Kind::whole})) {
      add_guard({when, {alone, Condition::Is::defined}});
    } else {
      for (const AtomId input : atom.inputs) {
        if (algebra_[input].cell.second == Part::floor)
          add_guard({{}, {Polynomial::of(input), Condition::Is::defined}});
      }
    }
  }
}

void Trace::apply(const Summary& other) {
  for (const Area area : {Area::main, Area::math}) {
    if (const std::uint32_t depth = other.depths[static_cast<int>(area)]; depth > 0)
      locate({area, depth - 1});
  }
  Substitution here(algebra_, facts_, [this](Cell cell) { return get(cell.first)[cell.second]; });
  for (const Guard& guard : other.guards) {
    Substitution* scope = &here;
    std::vector<Condition> when;
    const bool may_apply = std::all_of(guard.when.begin(), guard.when.end(), [&](const Condition& each) {
      Condition test = (*scope)(each);
      if (const auto outcome = algebra_.decide(test, scope->facts())) return *outcome;
      scope = &scope->where(when.emplace_back(std::move(test)));
      return true;
    });
    if (may_apply) require(std::move(when), (*scope)(guard.holds), scope->facts());
  }
  std::vector<std::pair<Place, Value>> results;
  results.reserve(other.written.size());
  for (const auto& [place, value] : other.written)
    results.emplace_back(place, Value{here(value.floor), here(value.excess), here(value.highest)});
  if (other.again) summary_.again = here(*other.again);
  for (auto& [place, value] : results) set(place, std::move(value));
  for (const Area area : {Area::main, Area::math}) {
    const int growth = other.growth[static_cast<int>(area)];
    for (int i = 0; i > growth; --i) pop(area);
    summary_.growth[static_cast<int>(area)] += std::max(growth, 0);
  }
}

Trace Trace::branch(const Condition& test) const {
  Trace taken = *this;
  taken.assume(test);
  return taken;
}

/// Such a guard only keeps a sum away from 2^53. Where a loop is skipped, it is cheaper to check it anyway
/// than to branch.
bool Trace::hardly_ever_fails(const Condition& condition) const {
  using Kind = Atom::Kind;
  return condition.is == Condition::Is::not_negative && condition.value.degree() == 1 &&
         condition.value.constant_term() > kLargestWhole / 2 &&
         !algebra_.holds(condition.value, {Kind::unknown, Kind::whole, Kind::loop, Kind::quotient,
                                           Kind::remainder, Kind::binomial, Kind::bracket});
}

void Trace::join(const Condition& test, const Trace& taken, bool skips_loop) {
  if (taken.summary_.growth != summary_.growth)
    throw Unliftable{"a conditional call changes the depth of a stack"};
  summary_.depths = taken.summary_.depths;
  for (std::size_t i = summary_.guards.size(); i < taken.summary_.guards.size(); ++i) {
    Guard guard = taken.summary_.guards[i];
    const AtomId only = guard.holds.value.only_atom().first;
    const bool checks_input =
        guard.holds.is == Condition::Is::defined && algebra_[only].kind == Atom::Kind::input;
    if (!checks_input && !(skips_loop && guard.when.empty() && hardly_ever_fails(guard.holds)))
      guard.when.insert(guard.when.begin(), test);
    add_guard(std::move(guard));
  }
  for (const auto& [place, yes] : taken.summary_.written) {
    Value no = located(place);
    if (yes.excess == no.excess && yes.highest == no.highest) {
      no.floor = algebra_.choice(test, yes.floor, no.floor, facts_);
    } else {
      no = {algebra_.choice(test, algebra_.whole(yes.floor, yes.excess), algebra_.whole(no.floor, no.excess),
                            facts_)};
    }
    summary_.written[place] = std::move(no);
  }
}

Summary Trace::finish() {
  std::erase_if(summary_.written, [&](const auto& entry) { return entry.second == at_start(entry.first); });
  std::vector<Guard> kept;
  Facts later;
  for (auto guard = summary_.guards.rbegin(); guard != summary_.guards.rend(); ++guard) {
    if (guard->holds.is == Condition::Is::defined) {
      // An integer loop might never end on values that an earlier guard refuses.
      if (algebra_.holds(guard->holds.value, {Atom::Kind::loop})) later = {};
    } else if (algebra_.decide(guard->holds, later) == true) {
      continue;
    } else if (guard->when.empty()) {
      later.add(guard->holds);
    }
    kept.push_back(std::move(*guard));
  }
  summary_.guards.assign(std::move_iterator(kept.rbegin()), std::move_iterator(kept.rend()));
  return std::move(summary_);
}

}  // namespace burdiff::bur::c
