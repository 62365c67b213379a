#include "engines/burlesque/tree/pattern.h"

#include <algorithm>

#include "engines/burlesque/tree/display.h"
#include "engines/regex/expression.h"

namespace burdiff::burlesque::tree {
namespace {

[[noreturn]] void decline(const char* what) {
  throw Stop{Status::limit, limit_cause::kUnsupported,
             std::string("this engine's regular expressions lack ") + what};
}

std::string ascii_of(const String& text) {
  if (std::ranges::any_of(text, [](char32_t c) { return c == 0 || c > 127; }))
    decline("NUL and text beyond ASCII");
  return to_utf8(text);
}

}  // namespace

std::vector<Match> matches_of(Machine& machine, const String& pattern, const String& text,
                              Search search) try {
  const regex::Expression expression(ascii_of(pattern), machine.memory_limit());
  const std::string bytes = ascii_of(text);
  Machine::Holding holding(machine);
  std::vector<Match> found;
  for (std::size_t at = 0; at <= bytes.size() && (search != Search::first || found.empty());) {
    machine.spend_fuel((pattern.size() * (bytes.size() - at)) >> 16);
    const std::size_t base = search == Search::all_afresh ? at : 0;
    const std::vector<regex::Span> spans = expression.search(std::string_view(bytes).substr(base), at - base);
    if (spans.empty()) break;
    Match& match = found.emplace_back(Match{base + spans[0].start, base + spans[0].end});
    if (search == Search::all_afresh && match.start == match.end) never_end();
    for (const regex::Span& span : spans) {
      holding.add(sizeof(Match) + (span.end - span.start) * sizeof(char32_t));
      match.parts.push_back(text.substr(base + span.start, span.end - span.start));
    }
    if (search == Search::all && match.end == bytes.size()) break;
    at = std::max(match.end, match.start + 1);
  }
  return found;
} catch (const regex::Refusal& refusal) {
  if (refusal.kind == regex::Refusal::Kind::unsupported) decline(refusal.feature);
  if (refusal.kind == regex::Refusal::Kind::too_large) throw Stop{Status::limit, limit_cause::kMemory};
  refuse("the regular expression does not parse");
}

}  // namespace burdiff::burlesque::tree
