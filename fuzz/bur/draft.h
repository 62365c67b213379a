// A program being generated, and the code that policies write into it.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "fuzz/bur/edits.h"
#include "fuzz/kit/random.h"

namespace burdiff::bur {

/// A finished function, as its callers must see it.
struct Callee {
  std::uint32_t function = 0;
  int growth = 0;    ///< Of the main stack.
  double calls = 0;  ///< About how many it makes.
};

/// A function body that knows how many values it may pop, and roughly what it costs.
struct Code {
  /// Stands for the function itself until it is defined.
  static constexpr std::uint32_t kSelf = UINT32_MAX;

  Body body;
  int depth = 0;
  int math_depth = 0;
  double calls = 0;

  Code& push(double value) { return add(Push{value}, 1); }
  Code& load(std::uint32_t variable) { return add(Load{variable}, 1); }
  Code& store(std::uint32_t variable) { return add(Store{variable}, -1); }
  Code& print(Print how = {.line_feed = true}) { return add(how, -1); }
  Code& divide(bool reversed = false) {
    ++math_depth;
    return add(Divide{reversed}, -2);
  }
  Code& fetch() {
    --math_depth;
    return add(Fetch{}, 1);
  }
  Code& call(const Callee& callee) {
    calls += 1 + callee.calls;
    return add(Call{callee.function}, callee.growth);
  }
  /// The callee must leave the stack as deep as it found it.
  Code& call_if(Comparison comparison, const Callee& callee) {
    calls += 1 + callee.calls;
    return add(CallIf{comparison, callee.function}, -2);
  }
  Code& add(Operation operation, int growth) {
    body.push_back({operation, {}});
    depth += growth;
    return *this;
  }
};

/// A literal or a variable.
using Operand = std::variant<Push, Load>;

enum class Naming : std::uint8_t {
  plain,
  shared,   ///< Functions have the names of variables.
  twins,    ///< Every other name is the one before it in capitals.
  lengthy,  ///< Names differ only at their ends.
  odd,      ///< They look like other tokens, or would hurt if they reached C or a shell.
};

/// What one program is made of. Each program leaves out about half of all there is (swarm testing), so
/// that features that hide one another are also tried apart.
struct Mix {
  std::vector<int> policy_weights;
  bool edge_values = false;
  bool fractions = false;
  bool reversed_division = false;
  bool near_misses = false;
  Naming naming = Naming::plain;
  /// Off where dividing by zero is avoided.
  bool coins = true;
  /// Coins mostly inside plain retry loops, and whole numbers where that is easy. See run_portably.
  bool portable = false;
};

/// A function that adds 1 or -1 by flipping until the coin goes its way.
struct Step {
  Callee callee;
  /// It works on the top of the stack, unless it takes and gives its value in variables.
  std::optional<std::pair<std::uint32_t, std::uint32_t>> variables;
};

class Draft {
 public:
  Draft(Random& source, Mix chosen);

  std::uint32_t fresh_variable();
  /// One of a few that any code may overwrite.
  std::uint32_t common_variable();
  std::uint32_t any_variable();
  /// 0 or -0, as a literal or in a variable.
  Operand zero();

  Callee define(Code code, int growth = 0);
  /// As define, but where the mix asks for near misses it may get one token wrong.
  Callee define_loop(Code code, int growth = 0);
  Program finish(Code main);

  /// Pushes two operands and calls if `left comparison right`, in either of the two ways to spell that.
  void call_when(Code& code, Operand left, Comparison comparison, Operand right, const Callee& callee);

  [[nodiscard]] std::uint32_t variable_count() const {
    return static_cast<std::uint32_t>(program_.variables.size());
  }

  Random& random;
  const Mix mix;
  /// The functions that subtract 1, and those that add 1.
  std::array<std::vector<Step>, 2> steps;
  /// The scratch variables of the last step, which the next may share.
  std::optional<std::pair<std::uint32_t, std::uint32_t>> step_scratch;
  /// Finished functions that need nothing on the stack and leave nothing there.
  std::vector<Callee> procedures;
  /// How many functions are being written inside one another.
  int nesting = 0;

 private:
  std::string name(std::size_t number);
  void miss_by_one_token(Body& body);

  Program program_;
  std::vector<std::uint32_t> common_;
  std::optional<std::uint32_t> zero_;
  std::size_t names_ = 0;
};

void push_operand(Code& code, Operand operand);

}  // namespace burdiff::bur
