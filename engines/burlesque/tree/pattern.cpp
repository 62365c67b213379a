#include "engines/burlesque/tree/pattern.h"
#include <algorithm>
#include "engines/burlesque/tree/display.h"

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

/// The C library writes repetitions out, and backtracks for references, without any limit of its own.
void check_size(std::string_view source) {
  constexpr double kMost = 2000;
  std::vector<double> starts;
  double size = 0;
  double last = 0;
  for (std::size_t i = 0; i < source.size() && size <= kMost; ++i) {
    const char c = source[i];
    if (c == '\\' && ++i < source.size() && source[i] >= '1' && source[i] <= '9') decline("back-references");
    if (c == '+' || c == '*' || c == '?' || c == '{') {
      const std::string_view counts = c == '{' ? source.substr(i, source.find('}', i) - i) : "";
      const std::string most(
          counts.substr(std::min(counts.find_last_of("{,", counts.size() - 2) + 1, counts.size())));
      const double copies = std::max(2.0, std::strtod(most.c_str(), nullptr) + 1);
      size += last * (copies - 1);
      last *= copies;
      i += counts.size();
      continue;
    }
    if (c == '(') starts.push_back(size);
    last = 1;
    ++size;
    if (c == ')' && !starts.empty()) {
      last = size - starts.back();
      starts.pop_back();
    }
  }
  if (size > kMost) decline("room for so large a pattern");
}

}  // namespace

Pattern::Pattern(const String& source) {
  const std::string text = ascii_of(source);
  check_size(text);
  if (regcomp(&compiled_, text.c_str(), REG_EXTENDED | REG_NEWLINE) != 0)
    refuse("the regular expression does not parse");
}

std::vector<Match> Pattern::matches(const String& text, std::size_t most, bool restarts) const {
  const std::string bytes = ascii_of(text);
  std::vector<regmatch_t> places(compiled_.re_nsub + 1);
  std::vector<Match> found;
  for (std::size_t at = 0; found.size() < most && at <= bytes.size();) {
    places[0] = {0, static_cast<regoff_t>(bytes.size() - at)};
    const int flags = REG_STARTEND | (at == 0 || restarts || bytes[at - 1] == '\n' ? 0 : REG_NOTBOL);
    if (regexec(&compiled_, bytes.c_str() + at, places.size(), places.data(), flags) != 0) break;
    Match& match = found.emplace_back(Match{at + places[0].rm_so, at + places[0].rm_eo});
    for (const regmatch_t& place : places)
      match.parts.push_back(place.rm_so < 0 ? String()
                                            : text.substr(at + place.rm_so, place.rm_eo - place.rm_so));
    at = std::max(match.end, match.start + 1);
  }
  return found;
}

}  // namespace burdiff::burlesque::tree
