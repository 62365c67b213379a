#include "engines/regex/expression.h"

#include <re2/re2.h>

#include <algorithm>

namespace burdiff::regex {

Expression::Expression(std::string_view source, std::uint64_t memory_bytes) {
  // RE2's own limit covers its programs and their caches, but neither its syntax tree nor the places of
  // groups.
  constexpr std::uint64_t kBytesPerCharacter = 256;
  constexpr std::uint64_t kBytesPerPlace = 32;
  if (source.size() > memory_bytes / kBytesPerCharacter) throw Refusal{Refusal::Kind::too_large};
  RE2::Options options(RE2::Latin1);
  options.set_longest_match(true);
  options.set_log_errors(false);
  options.set_max_mem(
      static_cast<std::int64_t>(std::clamp<std::uint64_t>(memory_bytes / 2, 1 << 14, 1 << 26)));
  compiled_ = std::make_unique<RE2>(in_re2_syntax(source), options);
  if (compiled_->error_code() == RE2::ErrorPatternTooLarge) throw Refusal{Refusal::Kind::too_large};
  if (!compiled_->ok()) throw Refusal{Refusal::Kind::unsupported, "repetitions or nesting beyond 1,000"};
  const auto places = static_cast<std::uint64_t>(compiled_->ProgramSize()) *
                      static_cast<std::uint64_t>(compiled_->NumberOfCapturingGroups());
  if (places > memory_bytes / kBytesPerPlace) throw Refusal{Refusal::Kind::too_large};
}

Expression::~Expression() = default;

std::vector<Span> Expression::search(std::string_view text, std::size_t from) const {
  const int count = compiled_->NumberOfCapturingGroups() + 1;
  std::vector<re2::StringPiece> pieces(static_cast<std::size_t>(count));
  if (!compiled_->Match({text.data(), text.size()}, from, text.size(), RE2::UNANCHORED, pieces.data(), count))
    return {};
  std::vector<Span> spans;
  for (const re2::StringPiece piece : pieces) {
    const std::size_t start =
        piece.data() == nullptr ? 0 : static_cast<std::size_t>(piece.data() - text.data());
    spans.push_back({start, start + piece.size()});
  }
  return spans;
}

}  // namespace burdiff::regex
