#include "fuzz/typed_bur/join.h"

#include <map>

#include "fuzz/typed_bur/moves.h"

namespace burdiff::typed_bur {

std::optional<std::string> join_mains(std::span<const burdiff::Program* const> parts) {
  Outline whole;
  Outline body;
  std::map<std::string, const burdiff::Program*> declarers;
  for (const burdiff::Program* part : parts) {
    for (const char* obstacle :
         {"halt", "panic", "Obrk", "Oldz", "Odei", "(cond", "/vector", "/state", "//", "here"}) {
      if (part->source->text.find(obstacle) != std::string::npos) return std::nullopt;
    }
    for (Twig& twig : outline_of(*part)) {
      if (twig.inside.size() < 2) {
        whole.push_back(std::move(twig));
      } else if (twig.inside[1].text == "main") {
        const Outline& own = twig.inside.back().inside;
        if (twig.inside.size() != 3 || print_twigs(own, " ").find("return") != std::string::npos)
          return std::nullopt;
        body.insert(body.end(), own.begin(), own.end());
      } else if (twig.inside[0].text.starts_with("use")) {
        if (declarers.try_emplace(print_twigs({twig}, " "), part).second) whole.push_back(std::move(twig));
      } else {
        if (declarers.try_emplace(twig.inside[1].text, part).first->second != part) return std::nullopt;
        whole.push_back(std::move(twig));
      }
    }
  }
  whole.push_back({"(", ")", {{"word"}, {"main"}, {"[", "]", std::move(body)}}});
  return print_outline(whole);
}

}  // namespace burdiff::typed_bur
