#include "engines/burlesque/vm/expression.h"

#include <bitset>
#include <limits>
#include <set>

#include "engines/burlesque/vm/sequence.h"

namespace burdiff::burlesque::vm {
namespace {

constexpr int kExpressionFlags = REG_EXTENDED | REG_NEWLINE;

[[noreturn]] void lack_in_expressions(const std::string& what) {
  unsupported("this engine's regular expressions lack " + what);
}

std::string ascii_of(const Value& string) {
  const Text::View text = Text::view(string);
  if (std::any_of(text.begin(), text.end(), [](char32_t c) { return c == 0 || c > 127; })) {
    lack_in_expressions("NUL and text beyond ASCII");
  }
  if (text.size() > std::numeric_limits<regoff_t>::max() / 2) too_large();
  return {text.begin(), text.end()};
}

/// Estimates the automaton that regcomp builds, which holds a copy of a part for each repetition.
class Survey {
 public:
  explicit Survey(const std::string& expression) : rest_(expression) {
    if (expression.size() > kMostNodes) refuse();
    Size whole = alternatives(0);
    while (accept(')')) whole.add(alternatives(0));
    check(whole);
  }

  /// Each start may cost a scan to the end of the stretch of characters that the expression can take.
  void check_work_on(std::string_view text) const {
    constexpr double kMostSteps = 1e9;
    if (!loops_ || static_cast<double>(text.size()) * static_cast<double>(text.size()) < kMostSteps) return;
    const std::bitset<128> taken = alphabet();
    double steps = 0;
    double stretch = 0;
    for (const char character : text) {
      stretch = taken[character] ? stretch + 1 : 0;
      steps += stretch;
    }
    if (steps > kMostSteps) lack_in_expressions("repetition over such long stretches of text");
  }

 private:
  static constexpr std::size_t kMostNodes = 2000;
  static constexpr int kMostGroupDepth = 40;
  /// Each anchor, and each repetition of what may be empty, can double the work.
  static constexpr double kMostHazards = 12;

  struct Size {
    double nodes = 0;
    double hazards = 0;
    bool may_be_empty = true;

    void add(const Size& next) {
      nodes += next.nodes;
      hazards += next.hazards;
      may_be_empty = may_be_empty && next.may_be_empty;
    }
  };

  [[noreturn]] static void refuse() { lack_in_expressions("so many repetitions"); }

  static void check(const Size& size) {
    if (size.nodes > kMostNodes || size.hazards > kMostHazards) refuse();
  }

  bool accept(char character) {
    if (!rest_.starts_with(character)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  Size alternatives(int depth) {
    if (depth > kMostGroupDepth) refuse();
    Size all{.may_be_empty = false};
    do {
      Size branch{.nodes = 1};
      while (!rest_.empty() && rest_.front() != '|' && rest_.front() != ')')
        branch.add(repeated(atom(depth)));
      // Along one path, only one branch is taken.
      const bool is_second_empty = all.may_be_empty && branch.may_be_empty;
      all = {all.nodes + branch.nodes, std::max(all.hazards, branch.hazards) + (is_second_empty ? 1 : 0),
             all.may_be_empty || branch.may_be_empty};
    } while (accept('|'));
    return all;
  }

  Size atom(int depth) {
    if (accept('(')) {
      const Size inner = alternatives(depth + 1);
      accept(')');
      return inner;
    }
    std::size_t length = rest_.front() == '[' ? bracket_length() : 1;
    bool is_anchor = rest_.front() == '^' || rest_.front() == '$';
    if (rest_.front() == '\\' && rest_.size() > 1) {
      if (rest_[1] >= '1' && rest_[1] <= '9') lack_in_expressions("back-references");
      is_anchor = std::string_view("bB<>`'").find(rest_[1]) != std::string_view::npos;
      length = 2;
    }
    if (!is_anchor) atoms_.emplace(rest_.substr(0, length));
    rest_.remove_prefix(length);
    return {1, is_anchor ? 1.0 : 0.0, is_anchor};
  }

  [[nodiscard]] std::size_t bracket_length() const {
    std::size_t at = rest_.starts_with("[^") ? 2 : 1;
    if (at < rest_.size() && rest_[at] == ']') ++at;
    for (; at < rest_.size() && rest_[at] != ']'; ++at) {
      const std::string_view pair = rest_.substr(at, 2);
      if (pair == "[:" || pair == "[." || pair == "[=") {
        at = std::min(rest_.find(std::string{pair[1], ']'}, at + 2), rest_.size()) + 1;
      }
    }
    return std::min(at + 1, rest_.size());
  }

  double number() {
    double value = 0;
    for (; !rest_.empty() && rest_.front() >= '0' && rest_.front() <= '9'; rest_.remove_prefix(1)) {
      value = std::min(value * 10 + (rest_.front() - '0'), 1e9);
    }
    return value;
  }

  Size repeated(Size size) {
    while (true) {
      double least = 0;
      double copies = 1;
      if (accept('{')) {
        least = number();
        const bool is_range = accept(',');
        loops_ = loops_ || (is_range && rest_.starts_with('}'));
        copies = std::max({least + (is_range ? 1 : 0), number(), 1.0});
        accept('}');
      } else if (accept('+')) {
        least = 1;
        copies = 2;
        loops_ = true;
      } else if (accept('*')) {
        loops_ = true;
      } else if (!accept('?')) {
        return size;
      }
      size = {(size.nodes + 1) * copies, (size.hazards + (size.may_be_empty ? 1 : 0)) * copies,
              size.may_be_empty || least == 0};
      check(size);
    }
  }

  [[nodiscard]] std::bitset<128> alphabet() const {
    std::bitset<128> taken;
    for (const std::string& atom : atoms_) {
      regex_t compiled;
      if (regcomp(&compiled, atom.c_str(), kExpressionFlags | REG_NOSUB) != 0) continue;
      for (std::size_t c = 1; c < taken.size(); ++c) {
        if (regexec(&compiled, std::string(1, static_cast<char>(c)).c_str(), 0, nullptr, 0) == 0)
          taken.set(c);
      }
      regfree(&compiled);
    }
    return taken;
  }

  std::string_view rest_;
  std::set<std::string> atoms_;
  bool loops_ = false;
};

}  // namespace

Search::Search(const Value& expression, const Value& text) : text_(ascii_of(text)) {
  const std::string pattern = ascii_of(expression);
  Survey(pattern).check_work_on(text_);
  const int fault = regcomp(&compiled_, pattern.c_str(), kExpressionFlags);
  if (fault == REG_ESPACE) too_large();
  if (fault != 0) bad_arguments("the regular expression does not parse");
  groups_.resize(compiled_.re_nsub + 1);
}

bool Search::find(std::size_t start, std::size_t origin) {
  origin_ = origin;
  // With these bounds the library need not measure the text at every search.
  groups_[0] = {static_cast<regoff_t>(start - origin), static_cast<regoff_t>(text_.size() - origin)};
  return regexec(&compiled_, text_.c_str() + origin, groups_.size(), groups_.data(), REG_STARTEND) == 0;
}

std::string_view Search::group(std::size_t index) const {
  const regmatch_t& found = groups_[index];
  return found.rm_so < 0 ? "" : text().substr(origin_ + found.rm_so, found.rm_eo - found.rm_so);
}

}  // namespace burdiff::burlesque::vm
