// Each move changes one list. If that has too few candidates, it counts `number` down and leaves the list
// alone.
#include "fuzz/kit/outline.h"
#include "fuzz/kit/slices.h"

namespace burdiff {
namespace {

struct Attempt {
  const Grammar& grammar;
  Outline& whole;
  std::size_t number;

  bool is_due() { return number-- == 0; }
};

/// a b c d  ->  a b
bool delete_slice(Outline& list, Attempt& attempt) {
  for (std::size_t i = 0; const auto slice = nth_slice(list.size(), i); ++i) {
    if (!attempt.is_due()) continue;
    list.erase(list.begin() + slice->first, list.begin() + slice->first + slice->count);
    return true;
  }
  return false;
}

/// a b c d e  ->  a e, for short runs at every offset: a push with its use, say.
bool delete_run(Outline& list, Attempt& attempt) {
  for (std::size_t count = std::min<std::size_t>(list.size(), 8); count >= 2; --count) {
    for (std::size_t first = 0; first + count <= list.size(); ++first) {
      if (!attempt.is_due()) continue;
      list.erase(list.begin() + first, list.begin() + first + count);
      return true;
    }
  }
  return false;
}

/// a b c d  ->  b d
bool delete_pair(Outline& list, Attempt& attempt) {
  constexpr std::size_t kFarthest = 12;
  for (std::size_t second = 2; second < list.size(); ++second) {
    for (std::size_t first = second - std::min(second, kFarthest); first + 1 < second; ++first) {
      if (!attempt.is_due()) continue;
      list.erase(list.begin() + second);
      list.erase(list.begin() + first);
      return true;
    }
  }
  return false;
}

/// a {b c} d  ->  b c
bool keep_only(Outline& list, Attempt& attempt) {
  if (&list == &attempt.whole || !attempt.is_due()) return false;
  attempt.whole = Outline(list);
  return true;
}

/// a {b c} d  ->  a b c d, or a b c, or with the contents of a list one level further down.
bool unwrap(Outline& list, Attempt& attempt) {
  for (auto twig = list.begin(); twig != list.end(); ++twig) {
    const auto replace = [&](const Outline& contents, std::size_t count) {
      if (contents.empty() || !attempt.is_due()) return false;
      Outline copy = contents;  // They are about to be erased.
      list.insert(list.erase(twig, twig + count), std::make_move_iterator(copy.begin()),
                  std::make_move_iterator(copy.end()));
      return true;
    };
    if (replace(twig->inside, 1) || (twig + 1 != list.end() && replace(twig->inside, 2))) return true;
    for (const Twig& inner : twig->inside) {
      if (replace(inner.inside, 1)) return true;
    }
  }
  return false;
}

/// 1971  ->  0
bool simplify(Outline& list, Attempt& attempt) {
  for (Twig& twig : list) {
    for (std::string& text : attempt.grammar.simpler(twig)) {
      if (!attempt.is_due()) continue;
      twig = {std::move(text)};
      return true;
    }
  }
  return false;
}

}  // namespace

void add_moves(Kit& kit, const Grammar& grammar) {
  const auto add = [&](const char* name, bool (*edit)(Outline&, Attempt&)) {
    kit.moves.push_back({name, [=](const Program& program, std::size_t number) -> std::optional<std::string> {
                           Outline twigs = grammar.outline(program);
                           Attempt attempt{grammar, twigs, number};
                           for (Outline* list : lists_in(twigs)) {
                             if (edit(*list, attempt)) return grammar.print(twigs);
                           }
                           return std::nullopt;
                         }});
  };
  add("delete-slice", delete_slice);
  add("keep-only", keep_only);
  add("unwrap", unwrap);
  add("delete-run", delete_run);
  add("delete-pair", delete_pair);
  add("simplify", simplify);
}

}  // namespace burdiff
