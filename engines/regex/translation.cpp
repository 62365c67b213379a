// From POSIX's syntax, with GNU's escapes, to RE2's. They differ in brackets, in escapes, and in `a+?` and
// `a{,3}`.
#include <algorithm>
#include <array>
#include <bitset>
#include <cctype>

#include "engines/regex/expression.h"

namespace burdiff::regex {
namespace {

using Characters = std::bitset<128>;

[[noreturn]] void reject() { throw Refusal{Refusal::Kind::malformed}; }

std::string literal(std::size_t code) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  return {'\\', 'x', kDigits[code / 16], kDigits[code % 16]};
}

Characters class_named(std::string_view name) {
  using Test = int (*)(int);
  constexpr std::array<std::pair<std::string_view, Test>, 12> kClasses{{{"alnum", isalnum},
                                                                        {"alpha", isalpha},
                                                                        {"blank", isblank},
                                                                        {"cntrl", iscntrl},
                                                                        {"digit", isdigit},
                                                                        {"graph", isgraph},
                                                                        {"lower", islower},
                                                                        {"print", isprint},
                                                                        {"punct", ispunct},
                                                                        {"space", isspace},
                                                                        {"upper", isupper},
                                                                        {"xdigit", isxdigit}}};
  const auto* found = std::ranges::find(kClasses, name, &std::pair<std::string_view, Test>::first);
  if (found == kClasses.end()) reject();
  Characters members;
  for (std::size_t code = 0; code < members.size(); ++code)
    members[code] = found->second(static_cast<int>(code)) != 0;
  return members;
}

class Translator {
 public:
  explicit Translator(std::string_view source) : rest_(source) {}

  std::string translate() && {
    while (!rest_.empty()) item(next());
    if (!open_groups_.empty()) reject();
    return std::move(text_);
  }

 private:
  char next() {
    if (rest_.empty()) reject();
    const char first = rest_[0];
    if (static_cast<unsigned char>(first) >= Characters().size())
      throw Refusal{Refusal::Kind::unsupported, "text beyond ASCII"};
    rest_.remove_prefix(1);
    return first;
  }

  bool take(std::string_view start) {
    if (!rest_.starts_with(start)) return false;
    rest_.remove_prefix(start.size());
    return true;
  }

  std::string_view up_to(std::string_view end) {
    const std::size_t length = rest_.find(end);
    if (length == std::string_view::npos) reject();
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(length + end.size());
    return taken;
  }

  void item(char c) {
    if (c == '*' || c == '+' || c == '?') return repeat({c});
    if (c == '{') return repeat(counts());
    if (c == '(') open_groups_.push_back(text_.size());
    if (c == '(' || c == '|' || c == '^' || c == '$') return unrepeatable({c});
    if (c == '[') return atom(bracket());
    if (c == '\\') return escape(next());
    if (c != ')' || open_groups_.empty()) return atom(c == '.' ? "." : literal(static_cast<std::size_t>(c)));
    atom(")");
    last_atom_ = open_groups_.back();
    open_groups_.pop_back();
  }

  void atom(const std::string& spelling) {
    last_atom_ = text_.size();
    repeats_ = 0;
    text_ += spelling;
  }

  void unrepeatable(const std::string& spelling) {
    last_atom_.reset();
    text_ += spelling;
  }

  void repeat(const std::string& how) {
    if (!last_atom_) reject();
    if (++repeats_ > 1000) throw Refusal{Refusal::Kind::unsupported, "repetitions or nesting beyond 1,000"};
    if (repeats_ > 1) text_.insert(*last_atom_, "(?:").push_back(')');
    text_ += how;
  }

  std::string counts() {
    const std::string_view inside = up_to("}");
    const std::size_t comma = std::min(inside.find(','), inside.size());
    const auto number = [](std::string_view digits) {
      std::size_t value = 0;
      for (const char digit : digits) {
        if (digit < '0' || digit > '9') reject();
        value = std::min<std::size_t>(value * 10 + static_cast<std::size_t>(digit - '0'), 1 << 20);
      }
      return value;
    };
    if (inside.empty()) reject();
    const std::size_t least = number(inside.substr(0, comma));
    if (comma + 1 == inside.size()) return "{" + std::to_string(least) + ",}";
    const std::size_t most = comma == inside.size() ? least : number(inside.substr(comma + 1));
    if (most < least) reject();
    return "{" + std::to_string(least) + "," + std::to_string(most) + "}";
  }

  void escape(char c) {
    if (c >= '1' && c <= '9') throw Refusal{Refusal::Kind::unsupported, "back-references"};
    if (c == '<' || c == '>') throw Refusal{Refusal::Kind::unsupported, "\\< and \\>"};
    if (c == 'b' || c == 'B') return unrepeatable({'\\', c});
    if (c == '`' || c == '\'') return unrepeatable(c == '`' ? "\\A" : "\\z");
    if (c == 's' || c == 'S') return atom(c == 's' ? "[[:space:]]" : "[^[:space:]]");
    atom(c == 'w' || c == 'W' ? std::string{'\\', c} : literal(static_cast<std::size_t>(c)));
  }

  /// One character in brackets, which may be written `[.c.]` or `[=c=]`.
  std::size_t member() {
    if (!rest_.starts_with("[.") && !rest_.starts_with("[=")) return static_cast<std::size_t>(next());
    const std::string end{rest_[1], ']'};
    rest_.remove_prefix(2);
    const std::size_t code = static_cast<unsigned char>(next());
    if (!take(end)) reject();
    return code;
  }

  std::string bracket() {
    const bool is_negated = take("^");
    Characters members;
    do {
      if (take("[:")) {
        members |= class_named(up_to(":]"));
      } else {
        const std::size_t low = member();
        const std::size_t high = !rest_.starts_with("-]") && take("-") ? member() : low;
        if (high < low) reject();
        for (std::size_t code = low; code <= high; ++code) members.set(code);
      }
      if (rest_.starts_with('-') && !rest_.starts_with("-]")) reject();
    } while (!take("]"));
    if (is_negated) members.set('\n');
    std::string spelling = is_negated ? "[^" : "[";
    for (std::size_t code = 0; code < members.size(); ++code) {
      if (members[code]) spelling += literal(code);
    }
    return spelling + "]";
  }

  std::string_view rest_;
  std::string text_ = "(?m)";
  std::vector<std::size_t> open_groups_;
  /// Where in `text_` the piece starts that a repetition would apply to, and how many already do.
  std::optional<std::size_t> last_atom_;
  std::size_t repeats_ = 0;
};

}  // namespace

std::string in_re2_syntax(std::string_view source) { return Translator(source).translate(); }

}  // namespace burdiff::regex
