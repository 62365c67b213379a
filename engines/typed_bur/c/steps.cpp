#include "engines/typed_bur/c/steps.h"

#include <optional>

namespace burdiff::typed_bur::c {
namespace {

/// Keeps its own list of what is left to do, since bodies nest too deep for a small native stack.
class Flattener {
 public:
  explicit Flattener(const Program& program) : program_(program) {}

  Steps flatten(const Function& function) {
    if (function.takes_fuel) add({Kind::take_fuel});
    next({Rest{&function.body}, Step{Kind::leave}});
    while (!work_.empty()) {
      const Work work = work_.back();
      work_.pop_back();
      if (const auto* step = std::get_if<Step>(&work)) {
        add(*step);
      } else if (const Rest& rest = std::get<Rest>(work); rest.from < rest.body->size()) {
        next({Rest{rest.body, rest.exit, rest.from + 1}});
        expand((*rest.body)[rest.from], rest.exit);
      }
    }
    return std::move(steps_);
  }

 private:
  using Kind = Step::Kind;
  /// Inside an inlined word, the label at its end.
  using Exit = std::optional<std::size_t>;
  struct Rest {
    const Body* body;
    Exit exit = {};
    std::size_t from = 0;
  };
  using Work = std::variant<Step, Rest>;

  void next(std::initializer_list<Work> work) {
    work_.insert(work_.end(), std::rbegin(work), std::rend(work));
  }

  std::size_t new_label() {
    targeted_.push_back(false);
    return targeted_.size() - 1;
  }

  void add(const Step& step) {
    if (step.kind == Kind::jump || step.kind == Kind::jump_if_zero) targeted_[step.target] = true;
    if (step.kind != Kind::label || targeted_[step.target]) steps_.push_back(step);
  }

  void expand(const Node& node, Exit exit) {
    if (const auto* call = std::get_if<Call>(&node.form)) {
      expand(*call, exit);
    } else if (const auto* choice = std::get_if<Choice>(&node.form)) {
      expand(*choice, exit);
    } else if (const auto* loop = std::get_if<Loop>(&node.form)) {
      expand(*loop, exit);
    } else if (std::holds_alternative<Return>(node.form)) {
      add(exit ? Step{Kind::jump, *exit} : Step{Kind::leave});
    } else {
      add({.kind = Kind::act, .node = &node});
    }
  }

  void expand(const Call& call, Exit exit) {
    const Function& callee = program_.functions[call.function];
    if (!callee.inlined) return add({Kind::call, call.function});
    if (!exit) add({Kind::mention, call.function});
    const std::size_t end = new_label();
    next({Rest{&callee.body, end}, Step{Kind::label, end}});
  }

  void expand(const Choice& choice, Exit exit) {
    const std::size_t end = new_label();
    next({Rest{&choice.otherwise, exit}, Step{Kind::label, end}});
    for (auto arm = choice.arms.rbegin(); arm != choice.arms.rend(); ++arm) {
      const bool falls_out = arm == choice.arms.rbegin() && choice.otherwise.empty();
      const std::size_t skip = falls_out ? end : new_label();
      if (!falls_out) next({Step{Kind::jump, end}, Step{Kind::label, skip}});
      next({Rest{&arm->test, exit}, Step{Kind::jump_if_zero, skip}, Rest{&arm->body, exit}});
    }
  }

  void expand(const Loop& loop, Exit exit) {
    const std::size_t top = new_label();
    steps_.push_back({Kind::label, top});
    const Rest test{&loop.test, exit};
    const Rest body{&loop.body, exit};
    if (!loop.is_while) return next({Step{Kind::take_fuel}, body, test, Step{Kind::jump_if_zero, top}});
    const std::size_t end = new_label();
    next({test, Step{Kind::jump_if_zero, end}, Step{Kind::take_fuel}, body, Step{Kind::jump, top},
          Step{Kind::label, end}});
  }

  const Program& program_;
  std::vector<Work> work_;
  std::vector<bool> targeted_;
  Steps steps_;
};

}  // namespace

Steps flatten(const Program& program, const Function& function) {
  return Flattener(program).flatten(function);
}

}  // namespace burdiff::typed_bur::c
