#include "fuzz/typed_bur/crowd.h"

#include <fmt/format.h>

#include <array>
#include <regex>

#include "fuzz/typed_bur/rules.h"

namespace burdiff::typed_bur {
namespace {

constexpr const char* kImports = "(use* core) (use* varvara)\n";

/// Every word takes one number and leaves one, and so does every statement, so they fit together in any
/// order.
class Crowd {
 public:
  explicit Crowd(Random& random) : random_(random), type_(random.pick(kTypes)) {
    for (int left = random_.between(2, 4); left > 0; --left) numbers_.push_back(draw_number());
    for (int& weight : weights_) weight *= random_.percent(65) ? 1 : 0;
    ++weights_[random_.below(kShow + 1)];
  }

  std::string write() && {
    std::string text = fmt::format("{}(let a {} {})", kImports, type_.name, number());
    text += fmt::format(" (let b {})\n", type_.name);
    for (const int count = random_.pick({1, 2, 2, 3, 3, 4}); words_ < count; ++words_) {
      const char* mark = random_.pick({"", "", "", "#inline ", "#no-inline "});
      text += random_.one_in(4)
                  ? recursion()
                  : fmt::format("{0}(word w{1} ({2} -- {2}) [ {3}])\n", mark, words_, type_.name, body());
    }
    text += "(word main [ " + number() + " ";
    return text + body() + "print spc $a print spc $b print nl ])\n";
  }

 private:
  struct Type {
    const char* name;
    const char* suffix;
    int bits;
    bool is_signed;
  };
  static constexpr std::array<Type, 4> kTypes{
      {{"U8", "", 8, false}, {"U16", "s", 16, false}, {"I8", "i", 8, true}, {"I16", "is", 16, true}}};
  enum Statement : std::uint8_t {
    kCompute,
    kAssign,
    kSave,
    kExchange,
    kShow,
    kCall,
    kBranch,
    kLoop,
    kAside,
    kQuote,
    kLeave,
    kStatements
  };

  /// Small, or at or next to a power of two.
  std::string draw_number() {
    const int power = 1 << random_.between(1, type_.bits);
    const int near = power + random_.between(-1, 1);
    const int bits = (random_.one_in(2) ? random_.between(0, 3) : near) & ((1 << type_.bits) - 1);
    const bool is_negative = type_.is_signed && bits >> (type_.bits - 1) != 0;
    return fmt::format("{}{}", is_negative ? bits - (1 << type_.bits) : bits, type_.suffix);
  }

  std::string number() { return random_.pick(numbers_); }
  std::string variable() { return random_.pick({"a", "b"}); }
  std::string operand() { return random_.percent(60) ? "$" + variable() : number(); }

  std::string computation() {
    const std::string other = random_.one_in(6) ? "dup" : operand();
    return other + " " +
           random_.pick({"+", "+", "-", "-", "*", "/", "mod", "band", "bor", "beor", "swap -"}) + " ";
  }

  std::string test() {
    const std::string left = random_.one_in(2) ? "dup" : "$" + variable();
    const std::string right = operand();
    return fmt::format("{} {} {} ", left, right, random_.pick({"<", ">", "=", "<>", "<=", ">="}));
  }

  std::string call() {
    return words_ == 0
               ? computation()
               : fmt::format("w{} ", random_.percent(75) ? words_ - 1 : random_.between(0, words_ - 1));
  }

  /// `return` cannot stand in a quote, or where a value waits on the return stack.
  std::string statement(int depth, bool may_return) {
    const auto inner = [&](bool returns) {
      return statements(random_.between(1, 2), depth + 1, may_return && returns);
    };
    const auto kind = static_cast<Statement>(
        random_.weighted(std::span(weights_).first(depth < 2 ? kStatements : kCall + 1)));
    std::string text = kind == kBranch || kind == kLeave ? test() : kind == kAssign ? operand() + " " : "";
    switch (kind) {
      case kAssign: text += random_.one_in(2) ? computation() : ""; return text + "@" + variable() + " <- ";
      case kSave: return "dup @" + variable() + " <- ";
      case kExchange: return fmt::format("${0} swap @{0} <- ", variable());
      case kShow: return (random_.one_in(2) ? "dup" : "$" + variable()) + " print spc ";
      case kCall: return call();
      case kBranch:
        text += "(when [ " + inner(true) + "]";
        return text + (random_.one_in(2) ? " [ " + inner(true) + "]) " : ") ");
      case kLoop:
        text = fmt::format(
            "{}s ", depth == 0 && random_.one_in(12) ? random_.between(250, 1100) : random_.between(0, 9));
        return text + "(while [ 0> ] [ move " + inner(false) + "(r move) 1- ]) drop ";
      case kAside: return "dup move " + inner(false) + "(r move) + ";
      case kQuote: return fmt::format("[ ({0} -- {0}) {1}] do ", type_.name, inner(false));
      case kLeave: return may_return ? text + "(when [ return ]) " : computation();
      default: return computation();
    }
  }

  std::string statements(int count, int depth, bool may_return) {
    std::string text;
    for (; count > 0; --count) text += statement(depth, may_return);
    return text;
  }

  std::string body() {
    const bool may_return = random_.one_in(2) && words_ == 0;
    std::string text = statements(random_.between(0, 2), 0, may_return);
    if (random_.percent(85)) text += call();
    return text + statements(random_.between(0, 2), 0, may_return);
  }

  /// A word that calls itself, last or with work left to do, and one that starts it.
  std::string recursion() {
    const std::string before = statements(random_.between(0, 2), 1, false);
    const std::string after = statements(random_.pick({0, 0, 1}), 1, false);
    return fmt::format(
        "(word r{0} ({1} U8 -- {1}) [ dup 0= (when [ drop ] [ 1- move {2}(r move) r{0} {3}]) ])\n"
        "(word w{0} ({1} -- {1}) [ {4} r{0} ])\n",
        words_, type_.name, before, after, random_.between(0, 9));
  }

  Random& random_;
  Type type_;
  /// A program has few literals, so that values are often equal.
  std::vector<std::string> numbers_;
  std::array<int, kStatements> weights_{10, 10, 6, 4, 5, 8, 8, 5, 3, 3, 3};
  int words_ = 0;
};

/// Each number that stands in no brackets becomes a variable, which a compiler cannot take for a constant.
std::string with_hidden_literals(const std::string& code, std::string& declarations) {
  static const std::regex number_pattern("-?[0-9]+(s|i|is)?");
  std::string text;
  int depth = 0;
  for (std::size_t at = 0, end = 0; at < code.size(); at = end + 1) {
    end = std::min(code.find(' ', at), code.size());
    std::string word = code.substr(at, end - at);
    std::smatch parts;
    if (depth == 0 && std::regex_match(word, parts, number_pattern)) {
      const char* type = parts[1] == "is" ? "I16" : parts[1] == "i" ? "I8" : parts[1] == "s" ? "U16" : "U8";
      declarations += fmt::format("(let hidden{} {} {}) ", at, type, word);
      word = fmt::format("$hidden{}", at);
    }
    for (const char letter : word)
      depth += letter == '(' || letter == '[' ? 1 : letter == ')' || letter == ']' ? -1 : 0;
    text += word + " ";
  }
  return text;
}

}  // namespace

std::string crowded_program(Random& random) { return Crowd(random).write(); }

std::string probe_in_setting(Random& random) {
  std::string declarations;
  std::string code = rules().snippets[random.below(rules().snippets.size())];
  if (random.one_in(2) && code.find('"') == code.npos) code = with_hidden_literals(code, declarations);
  int words = 0;
  const auto call = [&] {
    declarations += fmt::format("\n(word around{} (--) [ {}\n])", words, code);
    code = fmt::format("around{}", words++);
  };
  for (int left = random.pick({1, 1, 2, 3, 4}); left > 0; --left) {
    call();
    if (random.one_in(2)) code = fmt::format("1 2 < (when [ {} ])", code);
  }
  if (random.one_in(2))
    code = fmt::format("{}s (while [ 0> ] [ {} 1- ]) drop",
                       random.one_in(6) ? random.between(520, 1100) : random.between(1, 9), code);
  return fmt::format("{}{}\n(word main [ {} ])\n", kImports, declarations, code);
}

}  // namespace burdiff::typed_bur
