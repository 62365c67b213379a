#include "engines/bur/c/path.h"

namespace burdiff::bur::c {

Place Path::locate(Place place) {
  if (place.area == Area::variables) return place;
  const int side = static_cast<int>(place.area);
  place.index += tops[side];
  if (static_cast<std::int32_t>(place.index) >= 0) depths[side] = std::max(depths[side], place.index + 1);
  return place;
}

Polynomial Path::final_value(Place place) const {
  const auto found = written.find(place);
  return found == written.end() ? Polynomial::of(place) : found->second;
}

Polynomial Path::get(Place place) { return final_value(locate(place)); }

void Path::set(Place place, Polynomial value) { written[locate(place)] = std::move(value); }

Polynomial Path::pop(Area area) {
  Polynomial value = get({area, 0});
  written.erase({area, tops[static_cast<int>(area)]++});
  return value;
}

void Path::push(Area area, Polynomial value) {
  --tops[static_cast<int>(area)];
  set({area, 0}, std::move(value));
}

bool Path::require_whole(const Polynomial& value) {
  value.add_places_to(whole);
  return value.known;
}

bool Path::require_not_negative(Polynomial value) {
  if (!require_whole(value)) return false;
  if (const auto number = value.constant()) return *number >= 0;
  const std::int64_t number = value.terms[{}];
  value.terms.erase(std::vector<Place>{});
  const auto opposite = guards.find((-value).terms);
  if (opposite != guards.end() && opposite->second + number < 0) return false;
  std::int64_t& least = guards.try_emplace(std::move(value.terms), number).first->second;
  least = std::min(least, number);
  return true;
}

}  // namespace burdiff::bur::c
