// A random algorithm is drawn as a tree, run in C++, and thrown away if a value leaves its range. For
// example:
//
//   i = 0; while i < 7: { b = (a * 31 + i) % 1000; if b > a: a = b / 3; i = i + 1 }; print a, b, c
#include <fmt/format.h>

#include <array>

#include "fuzz/bur/library.h"

namespace burdiff::bur {
namespace {

using Variables = std::array<std::int64_t, 6>;

/// The Bur for an expression or a statement, and what it does. It gives nothing if a value leaves its range.
struct Piece {
  std::string code;
  std::function<std::optional<std::int64_t>(Variables&)> run;
};

class AlgorithmWriter {
 public:
  AlgorithmWriter(Random& random, std::int64_t largest) : random_(random), largest_(largest) {}

  std::optional<SizedProgram> write() && {
    std::vector<Piece> pieces;
    for (std::size_t variable = 0; variable < kPlainVariables; ++variable)
      pieces.push_back(assignment(variable, number(any_number())));
    for (int left = random_.between(1, 2); left > 0; --left) pieces.push_back(statement(0));
    Piece main = sequence(pieces);
    Variables values{};
    if (!main.run(values)) return std::nullopt;
    std::string output;
    for (std::size_t variable = 0; variable < kPlainVariables; ++variable) {
      main.code += load(variable).code + "!v ";
      output += fmt::format("{}\n", values[variable]);
    }
    const std::string code = functions_ + "~@, " + main.code + ";\n";
    return SizedProgram{random_library(random_, code) + code, output};
  }

 private:
  /// The others count the trips of loops.
  static constexpr std::size_t kPlainVariables = 3;
  static constexpr int kMostTrips = 200;

  /// Every order of magnitude is as likely.
  std::int64_t any_number() {
    const std::size_t shift = random_.below(std::bit_width(static_cast<std::uint64_t>(largest_)));
    return static_cast<std::int64_t>(random_.below((largest_ >> shift) + 1));
  }

  static Piece number(std::int64_t value) {
    return {fmt::format("#{}! ", value), [=](Variables&) { return value; }};
  }

  static Piece load(std::size_t variable) {
    return {fmt::format("~$v{}! ", variable), [=](Variables& values) { return values[variable]; }};
  }

  static Piece assignment(std::size_t variable, const Piece& value) {
    return {fmt::format("{}~$v{}? ", value.code, variable), [=](Variables& values) {
              const std::optional<std::int64_t> result = value.run(values);
              values[variable] = result.value_or(0);
              return result;
            }};
  }

  static Piece sequence(const std::vector<Piece>& pieces) {
    Piece all{"", [=](Variables& values) {
                const bool is_fine = std::ranges::all_of(
                    pieces, [&](const Piece& each) { return each.run(values).has_value(); });
                return is_fine ? std::optional<std::int64_t>(0) : std::nullopt;
              }};
    for (const Piece& piece : pieces) all.code += piece.code;
    return all;
  }

  [[nodiscard]] Piece operation(const std::string& name, const Piece& left, const Piece& right) const {
    return {fmt::format("{}{}@{}@ ", left.code, right.code, name),
            [=, largest = largest_](Variables& values) -> std::optional<std::int64_t> {
              const std::optional<std::int64_t> a = left.run(values);
              const std::optional<std::int64_t> b = right.run(values);
              if (!a || !b) return std::nullopt;
              if (name == "mul") return *b == 0 || *a <= largest / *b ? std::optional(*a * *b) : std::nullopt;
              if (name == "sub") return *a >= *b ? std::optional(*a - *b) : std::nullopt;
              // A library may find a quotient by adding the divisor until the sum passes the dividend.
              if (*a + *b > largest || (name != "add" && *b == 0)) return std::nullopt;
              return name == "add" ? *a + *b : name == "div" ? *a / *b : *a % *b;
            }};
  }

  Piece expression(int depth) {
    if (depth == 0)
      return random_.one_in(3) ? number(any_number()) : load(random_.below(kPlainVariables + loops_));
    const std::string name = random_.pick({"add", "add", "sub", "mul", "mul", "div", "mod", "mod"});
    const Piece left = expression(random_.between(0, depth - 1));
    return operation(name, left, expression(random_.one_in(4) ? depth - 1 : 0));
  }

  /// `body` runs if left > right, or >=, or ==. A loop then tests again.
  Piece conditional(const Piece& left, char comparison, const Piece& right, const Piece& body, bool is_loop) {
    const std::string name = fmt::format("f{}", names_++);
    const std::string call = fmt::format("{}{}‽{}{}* ", right.code, left.code, comparison, name);
    functions_ += fmt::format("~@{} {}{};\n", name, body.code, is_loop ? call : "");
    return {call, [=](Variables& values) -> std::optional<std::int64_t> {
              for (int trips = 0; trips < (is_loop ? kMostTrips : 1); ++trips) {
                const std::optional<std::int64_t> a = left.run(values);
                const std::optional<std::int64_t> b = right.run(values);
                if (!a || !b) return std::nullopt;
                if (!(comparison == '(' ? *a > *b : comparison == '[' ? *a >= *b : *a == *b)) return 0;
                if (!body.run(values)) return std::nullopt;
              }
              return is_loop ? std::nullopt : std::optional<std::int64_t>(0);
            }};
  }

  std::vector<Piece> statements(int depth) {
    std::vector<Piece> pieces;
    for (int left = random_.between(1, 2); left > 0; --left) pieces.push_back(statement(depth));
    return pieces;
  }

  Piece statement(int depth) {
    const int kind = depth >= 2 ? 0 : random_.between(depth == 0 ? 1 : 0, depth == 0 ? 5 : 3);
    const std::size_t variable = random_.below(kPlainVariables);
    if (kind <= 1) return assignment(variable, expression(random_.between(1, 2)));
    if (kind == 2) {
      const Piece left = expression(random_.between(0, 1));
      const Piece right = expression(0);
      const char comparison = random_.pick({'(', '[', '='});
      return conditional(left, comparison, right, sequence(statements(depth + 1)), false);
    }
    const std::size_t counter = kPlainVariables + loops_++;
    std::vector<Piece> body = statements(depth + 1);
    --loops_;
    const Piece bound =
        number(random_.between(0, static_cast<int>(std::min<std::int64_t>(largest_ / 8, 30))));
    if (kind == 5) {
      // It goes through the digits of a number.
      body.push_back(assignment(counter, operation("div", load(counter), number(random_.between(2, 10)))));
      return sequence({assignment(counter, load(variable)),
                       conditional(load(counter), '(', number(0), sequence(body), true)});
    }
    const bool counts_up = random_.one_in(2);
    body.push_back(assignment(counter, operation(counts_up ? "add" : "sub", load(counter), number(1))));
    return sequence({assignment(counter, counts_up ? number(0) : bound),
                     conditional(counts_up ? bound : load(counter), '(',
                                 counts_up ? load(counter) : number(0), sequence(body), true)});
  }

  Random& random_;
  std::int64_t largest_;
  std::string functions_;
  std::size_t loops_ = 0;
  int names_ = 0;
};

}  // namespace

SizedProgram random_algorithm(Random& random, std::int64_t largest) {
  for (;;) {
    if (std::optional<SizedProgram> program = AlgorithmWriter(random, largest).write())
      return std::move(*program);
  }
}

}  // namespace burdiff::bur
