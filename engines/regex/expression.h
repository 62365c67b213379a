// POSIX extended regular expressions on ASCII text, matched in linear time by RE2.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace re2 {
class RE2;
}  // namespace re2

namespace burdiff::regex {

/// Thrown for an expression that cannot be used.
struct Refusal {
  enum class Kind : std::uint8_t { malformed, unsupported, too_large };
  Kind kind;
  /// What is unsupported, such as "back-references".
  const char* feature = "";
};

/// A stretch of the text. A group that took no part in a match has an empty one.
struct Span {
  std::size_t start = 0;
  std::size_t end = 0;
};

/// As with REG_NEWLINE, `.` and `[^a]` take no line feed, and `^` and `$` match at each.
class Expression {
 public:
  /// Neither this nor a search takes much more than `memory_bytes`. Throws Refusal.
  Expression(std::string_view source, std::uint64_t memory_bytes);
  Expression(const Expression&) = delete;
  Expression& operator=(const Expression&) = delete;
  ~Expression();

  /// The longest of the first matches that start at `from` or later, and then its groups. Empty if there is
  /// none.
  [[nodiscard]] std::vector<Span> search(std::string_view text, std::size_t from) const;

 private:
  std::unique_ptr<re2::RE2> compiled_;
};

/// The same expression as RE2 spells it. Throws Refusal.
std::string in_re2_syntax(std::string_view source);

}  // namespace burdiff::regex
