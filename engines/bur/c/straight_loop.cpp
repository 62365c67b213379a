// ~@trial ~$d! @up@ ~$d?             for (;;) { s0 = d + 1; s1 = n / s0; s2 = about ceil(s1 - 1);
//         ~$n! ~$d! `? @strip@                  if (any guess was wrong) break;
//         #0! ‽(trial* ;                        d = s0; }
#include "engines/bur/c/straight_loop.h"

#include <fmt/ranges.h>

#include "engines/bur/c/loop_emitter.h"

namespace burdiff::bur::c {
namespace {

std::string comparing(Comparison comparison, const std::string& a, const std::string& b, bool holds) {
  constexpr std::array<std::string_view, 5> kHolds{"==", ">", "<", ">=", "<="};
  constexpr std::array<std::string_view, 5> kFails{"", "<=", ">=", "<", ">"};
  // Either way it is false of NaN, which may be a value in doubt.
  if (!holds && comparison == Comparison::equal) return fmt::format("{0} < {1} || {0} > {1}", a, b);
  return fmt::format("{} {} {}", a, (holds ? kHolds : kFails)[static_cast<int>(comparison)], b);
}

std::string plus(const std::string& value, int offset) {
  return offset == 0 ? value : fmt::format("({} + {})", value, offset);
}

class Straightener {
 public:
  explicit Straightener(const Plan& plan) : plan_(plan) {}

  std::vector<std::string> write(std::uint32_t function) {
    level(function, true);
    if (failed_ || !holds_loop_ || tops_[0] != 0 || tops_[1] != 0) return {};
    std::vector<std::string> conditions = entry_conditions(depths_, {});
    conditions.emplace_back("m->credit.owes");
    std::vector<std::string> lines{fmt::format("if ({}) {{", fmt::join(conditions, " && "))};
    for (const auto& [place, value] : values_)
      lines.push_back(fmt::format("  double {} = {};", first_value(place), cell(place)));
    if (plan_.doubts) lines.emplace_back("  m->credit.doubts = 1;");
    // Copies first, since one place's new value may be another's old one.
    for (auto& [place, value] : values_) value = hold(value);
    for (const auto& [place, value] : values_)
      body_.push_back(fmt::format("{} = {};", first_value(place), value));
    lines.emplace_back("  for (;;) {");
    for (const std::string& line : body_) lines.push_back("    " + line);
    lines.emplace_back("  }");
    // Volatile, or a compiler packs neighbours into one vector, and each level waits for all of the last.
    for (const auto& [place, value] : values_)
      lines.push_back(fmt::format("  *(volatile double *)&{} = {};", cell(place), first_value(place)));
    lines.emplace_back("}");
    return locals_ + values_.size() <= Block::kMostTemporaries ? lines : std::vector<std::string>{};
  }

 private:
  /// Slots are counted as Path counts them.
  std::string& at(Place place) {
    if (place.area != Area::variables) {
      const int side = static_cast<int>(place.area);
      place.index += tops_[side];
      if (static_cast<std::int32_t>(place.index) < 0) return above_[place];
      depths_[side] = std::max(depths_[side], place.index + 1);
    }
    return values_.try_emplace(place, first_value(place)).first->second;
  }

  std::string pop(Area area = Area::main) {
    std::string value = at({area, 0});
    ++tops_[static_cast<int>(area)];
    return value;
  }

  void push(Area area, std::string value) {
    --tops_[static_cast<int>(area)];
    at({area, 0}) = std::move(value);
  }

  std::string hold(const std::string& expression) {
    body_.push_back(fmt::format("const double s{} = {};", locals_, expression));
    return fmt::format("s{}", locals_++);
  }

  void require(const std::string& condition) { body_.push_back(fmt::format("if (!({})) break;", condition)); }

  std::string value_of(const Term& term) {
    return term.has_place() ? plus(at(term.place), term.offset) : literal(term.value);
  }

  /// A level of a tail loop, which must then call itself `again`, or must not.
  void level(std::uint32_t function, bool again) {
    const Routine& routine = plan_.routines[function];
    const bool is_tail_loop = routine.tail_jump && routine.sites.empty();
    const auto* test = is_tail_loop ? std::get_if<CallIf>(&routine.body.back().operation) : nullptr;
    failed_ = failed_ || test == nullptr;
    if (test == nullptr) return;
    run(function, routine.body.size() - 1);
    compare(test->comparison, again);
  }

  void compare(Comparison comparison, bool holds) {
    const std::string a = pop();
    const std::string b = pop();
    require(comparing(comparison, a, b, holds));
  }

  void run(std::uint32_t function, std::size_t count) {
    for (std::size_t i = 0; i < count && !failed_; ++i) {
      failed_ = --instructions_left_ < 0;
      std::visit([this](auto operation) { this->execute(operation); },
                 plan_.routines[function].body[i].operation);
    }
  }

  void execute(Push number) { push(Area::main, literal(number.value)); }
  void execute(Load load) { push(Area::main, at({Area::variables, load.variable})); }
  void execute(Store store) { at({Area::variables, store.variable}) = pop(); }
  void execute(Fetch /*fetch*/) { push(Area::main, pop(Area::math)); }
  void execute(Print /*print*/) { failed_ = true; }

  void execute(Divide divide) {
    const std::string a = hold(pop());
    const std::string b = hold(pop());
    require(a + " != 0");
    if (divide.reversed) require(b + " != 0");
    push(Area::math, hold(divide.reversed ? a + " / " + b : b + " / " + a));
    body_.push_back(fmt::format("(void){};", at({Area::math, 0})));
  }

  /// The guess is that a counted loop is entered, and anything else is not.
  void execute(CallIf call) {
    const bool taken = plan_.routines[call.function].descent.has_value();
    compare(call.comparison, taken);
    if (taken) execute(Call{call.function});
  }

  void execute(Call call) {
    if (call.function == kInlined || failed_) return;
    const Routine& callee = plan_.routines[call.function];
    if (callee.retry) return step(*callee.retry);
    if (callee.descent && !in_loop_) return count(call.function, *callee.descent);
    failed_ = callee.tail_jump || !callee.sites.empty();
    run(call.function, callee.body.size());
  }

  void step(const Retry& retry) {
    for (const Place place : retry.assumptions.zero) require(at(place) + " == 0");
    for (const auto& [place, reach] : retry.assumptions.stepped) {
      if (!in_loop_) require(fmt::format("bur_can_step({})", at(place)));
    }
    const Effect& effect = retry.effects.front();
    std::vector<std::pair<Place, std::string>> results;
    for (const Place place : effect.written())
      results.emplace_back(place, retry.settles(place) ? value_of(effect.at(place)) : "bur_in_doubt()");
    for (const Area area : {Area::main, Area::math}) {
      const Effect::Stack& stack = effect.stacks[static_cast<int>(area)];
      for (std::uint32_t i = 0; i < stack.popped; ++i) pop(area);
      for (std::size_t i = 0; i < stack.pushed.size(); ++i) push(area, "");
    }
    for (const auto& [place, value] : results) at(place) = value;
  }

  /// Guesses how many levels call again, checks the last of them, and runs the one that does not.
  void count(std::uint32_t function, const Counted& loop) {
    const int left_stride = stride_of(loop, loop.left);
    const int right_stride = stride_of(loop, loop.right);
    failed_ = left_stride <= right_stride;
    for (const Place place : loop.zero) require(at(place) + " == 0");
    const std::string n =
        hold(fmt::format("bur_guess_levels(({} - {}) / {}, {})", value_of(loop.right), value_of(loop.left),
                         left_stride - right_stride, loop.strict ? 1 : 0));
    require(n + " >= 0");
    for (const auto& [place, stride, reach] : loop.counters) {
      const std::string first = at(place);
      const std::string last = stride == 0 ? first : hold(fmt::format("{} + {} * {}", first, n, stride));
      require(fmt::format("bur_steps_exactly({}, {}, {})", first, plus(stride < 0 ? last : first, reach.low),
                          plus(stride < 0 ? first : last, reach.high)));
      at(place) = last;
    }
    const auto before = [&](Term term, int stride) {
      term.offset -= stride;
      return value_of(term);
    };
    require(comparing(loop.strict ? Comparison::less : Comparison::less_equal, before(loop.left, left_stride),
                      before(loop.right, right_stride), true));
    holds_loop_ = in_loop_ = true;
    level(function, false);
    in_loop_ = false;
  }

  const Plan& plan_;
  std::map<Place, std::string> values_;
  std::map<Place, std::string> above_;
  std::array<std::uint32_t, 2> tops_{};
  std::array<std::uint32_t, 2> depths_{};
  std::vector<std::string> body_;
  std::size_t locals_ = 0;
  int instructions_left_ = 200;
  bool in_loop_ = false;
  bool holds_loop_ = false;
  bool failed_ = false;
};

}  // namespace

std::vector<std::string> straight_loop(const Plan& plan, std::uint32_t function) {
  const Routine& routine = plan.routines[function];
  if (!plan.borrows || routine.retry || routine.descent || !routine.descent_leaps.empty()) return {};
  return Straightener(plan).write(function);
}

}  // namespace burdiff::bur::c
