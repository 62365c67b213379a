#include "fuzz/kit/near_valid.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

namespace burdiff {
namespace {

/// Half the time each different character is as likely as any other. Those that give a program its structure
/// are few, and would otherwise seldom be chosen.
std::size_t draw_place(const std::vector<std::string_view>& text, Random& random) {
  if (random.one_in(2)) return random.below(text.size());
  std::map<std::string_view, std::vector<std::size_t>> places;
  for (std::size_t place = 0; place < text.size(); ++place) places[text[place]].push_back(place);
  const auto chosen = std::next(places.begin(), static_cast<std::ptrdiff_t>(random.below(places.size())));
  return random.pick(chosen->second);
}

}  // namespace

std::optional<Rejection> rejection_of(const Language& language, const Source& source) {
  try {
    (void)language.parse(source);
    return std::nullopt;
  } catch (const Rejection& rejection) {
    return rejection;
  }
}

std::string kind_of(const Rejection& rejection) {
  std::string kind = rejection.cause;
  if (const std::size_t open = kind.find('\''); open != std::string::npos) {
    const std::size_t close = kind.rfind('\'');
    kind.erase(open, close + 1 - open);
  }
  std::erase_if(kind, [](char c) { return c != ' ' && (c < 'a' || c > 'z'); });
  return kind;
}

std::optional<RuleId> rule_broken_by(const Language& language, const Kit& kit, const Rejection& rejection) {
  const std::string kind = kind_of(rejection);
  std::optional<RuleId> first;
  for (RuleId rule = 0; rule < kit.rules->size(); ++rule) {
    if (!(*kit.rules)[rule].rejects) continue;
    if (!first) first = rule;
    for (const Probe& probe : (*kit.rules)[rule].probes) {
      const std::optional<Rejection> own = rejection_of(language, trial_of(kit, probe).source);
      if (own && kind_of(*own) == kind) return rule;
    }
  }
  return first;
}

std::vector<std::string_view> characters_of(std::string_view text) {
  std::vector<std::string_view> characters;
  for (; !text.empty(); text.remove_prefix(characters.back().size()))
    characters.push_back(text.substr(0, std::max<std::size_t>(first_code_point(text).length, 1)));
  return characters;
}

std::optional<Source> spoil(const Language& language, const Kit& kit, const Source& source, Random& random) {
  constexpr int kTries = 8;
  for (int left = source.text.empty() ? 0 : kTries; left > 0; --left) {
    std::vector<std::string_view> text = characters_of(source.text);
    const auto anywhere = [&] {
      return text.begin() + static_cast<std::ptrdiff_t>(random.below(text.size() + 1));
    };
    const auto first = text.begin() + static_cast<std::ptrdiff_t>(draw_place(text, random));
    const auto last = first + std::min<std::ptrdiff_t>(text.end() - first, random.pick({1, 1, 1, 2, 5, 30}));
    const std::vector<std::string_view> stretch(first, last);
    const std::string& stray = kit.stray_text[random.below(kit.stray_text.size())];
    switch (random.below(7)) {
      case 0: text.erase(first, last); break;
      case 1: text.erase(first, text.end()); break;
      case 2: text.insert(first, stretch.begin(), stretch.end()); break;
      case 3:
        text.erase(first, last);
        text.insert(anywhere(), stretch.begin(), stretch.end());
        break;
      case 4: *first = stray; break;
      default: text.insert(anywhere(), stray);
    }
    Source spoilt{source.name, fmt::format("{}", fmt::join(text, ""))};
    if (rejection_of(language, spoilt)) return spoilt;
  }
  return std::nullopt;
}

}  // namespace burdiff
