#include "fuzz/bur/crowd/loops.h"

#include <cmath>

#include "fuzz/bur/policies/policies.h"
#include "fuzz/bur/values.h"

namespace burdiff::bur::crowd {
namespace {

constexpr int kMostShortTrips = 99;

/// The parts of a loop that make it end. Statements go between them.
struct LoopFrame {
  Code prelude;
  std::optional<Routine::Start> start;
  Code advance;
  std::uint32_t counter = 0;
  Comparison goes_on = Comparison::greater;
  Operand bound;
};

class CrowdedLoop {
 public:
  CrowdedLoop(Draft& draft, Statements& statements, int trips)
      : draft_(draft), statements_(statements), random_(draft.random), mix_(draft.mix), trips_(trips) {}

  Routine define() {
    const bool is_long = trips_ > kMostShortTrips;
    // A loop that waits for a coin is almost a step, so a counted loop around it is almost a sum.
    const bool has_odd_step =
        !statements_.routines.empty() && statements_.routines.back().waits_for_coin && !random_.one_in(3);
    enum Kind : std::uint8_t { kDividing, kCounting, kFlipping };
    const std::size_t kind = !mix_.coins || trips_ >= 20000 ? std::size_t{kDividing}
                             : has_odd_step                 ? std::size_t{kCounting}
                                            : random_.weighted(std::array{2, 6, is_long ? 0 : 3});
    const bool waits_for_coin = kind == kFlipping;
    LoopFrame frame = waits_for_coin      ? flipping_frame()
                      : kind == kCounting ? counting_frame()
                                          : dividing_frame();
    if (!waits_for_coin && random_.one_in(3))
      frame.goes_on = frame.goes_on == Comparison::less ? Comparison::less_equal : Comparison::greater_equal;
    if (!is_long && random_.one_in(12))
      frame.goes_on = random_.one_in(2) ? Comparison::equal : any_comparison(random_);
    statements_.counter = frame.counter;
    statements_.counter_values = some_values_of(frame);
    Code code = has_odd_step                            ? with_one_call(frame)
                : !waits_for_coin && random_.one_in(20) ? with_follower(frame)
                : random_.percent(is_long ? 25 : 55)    ? with_one_gap_filled(frame)
                                                        : busy(frame, is_long);
    statements_.counter.reset();
    return {draft_.define_loop(std::move(code)), std::move(frame.prelude.body), frame.start, waits_for_coin};
  }

 private:
  std::vector<double> some_values_of(const LoopFrame& frame) {
    if (!frame.start) return {};
    const Routine routine{.prelude = frame.prelude.body, .start = frame.start};
    std::vector<double> values;
    for (const int trips_done : {random_.between(0, trips_), trips_ - 1, trips_ - 2})
      values.push_back(std::get<Push>(routine.prelude_with(-trips_done)[frame.start->at].operation).value);
    return values;
  }

  /// A branch that is taken on some trips only, and that reads what each trip sets.
  Code with_follower(const LoopFrame& frame) {
    const std::uint32_t follower = statements_.variable();
    Code block;
    random_.one_in(2) ? statements_.write_note(block, follower) : void(block.load(follower).print());
    std::array<Code, 3> parts{frame.advance};
    const Comparison comparison = random_.one_in(2) ? Comparison::equal : any_comparison(random_);
    const Push threshold{random_.pick(statements_.counter_values)};
    draft_.call_when(parts[1], Load{frame.counter}, comparison, threshold, draft_.define(std::move(block)));
    push_operand(parts[2], random_.one_in(3) ? statements_.operand() : Load{frame.counter});
    parts[2].store(follower);
    for (std::size_t i = parts.size(); i > 1; --i) std::swap(parts[i - 1], parts[random_.below(i)]);
    Code code;
    for (const Code& part : parts) extend(code, part.body);
    write_test(code, frame);
    return code;
  }

  void write_test(Code& code, const LoopFrame& frame) {
    draft_.call_when(code, Load{frame.counter}, frame.goes_on, frame.bound, {Code::kSelf});
  }

  /// Such a loop is most often still one that a pass recognises.
  Code with_one_gap_filled(const LoopFrame& frame) {
    // In a loop that waits for a coin, it is between the coin and the test that there is something to work
    // on.
    const std::size_t gap = random_.weighted(std::array{2, frame.start ? 1 : 4, 2});
    const int count = random_.pick({1, 1, 1, 2, 2, 3});
    Code code;
    statements_.write_alike(code, gap == 0 ? count : 0);
    extend(code, frame.advance.body);
    statements_.write_alike(code, gap == 1 ? count : 0);
    // A second call site, which is taken once.
    if (frame.start && random_.one_in(10))
      draft_.call_when(code, Load{frame.counter}, Comparison::equal, Push{statements_.counter_values[0]},
                       {Code::kSelf});
    write_test(code, frame);
    statements_.write_alike(code, gap == 2 ? count : 0);
    return code;
  }

  Code with_one_call(const LoopFrame& frame) {
    const Routine& routine = statements_.routines.back();
    Code call;
    if (random_.one_in(2)) extend(call, routine.prelude);
    call.call(routine.callee);
    statements_.write_alike(call, random_.pick({0, 0, 1}));
    const bool is_after = random_.one_in(5);
    Code code = is_after ? Code() : call;
    extend(code, frame.advance.body);
    write_test(code, frame);
    if (is_after) extend(code, call.body);
    return code;
  }

  Code busy(const LoopFrame& frame, bool is_long) {
    Code code;
    const int busy = random_.pick({25, 50, 70});
    const auto fill = [&](int percent) {
      statements_.write(code, random_.percent(percent) ? random_.pick({1, 1, 1, 2, 2, 3}) : 0);
    };
    fill(busy);
    // Passes treat a loop by its size, so there are some of every size.
    if (!is_long && random_.one_in(5)) statements_.write(code, random_.between(3, 16));
    if (!statements_.has_called && random_.percent(is_long ? 80 : busy + 20))
      statements_.write_call_of_last(code);
    extend(code, frame.advance.body);
    fill(busy / 2);
    (random_.one_in(40) && !is_long) ? void(code.call({Code::kSelf})) : write_test(code, frame);
    fill(random_.pick({0, 45, 70}));
    if (random_.one_in(8)) {
      if (random_.one_in(2)) extend(code, frame.advance.body);
      write_test(code, frame);
      fill(busy);
    }
    return code;
  }

  std::uint32_t counter_variable() {
    return random_.one_in(4) ? statements_.variable() : draft_.fresh_variable();
  }

  /// A literal, or a variable that the prelude sets.
  Operand bound_at(double value, Code& prelude) {
    if (random_.percent(65)) return Push{value};
    const std::uint32_t holder = counter_variable();
    prelude.push(value).store(holder);
    return Load{holder};
  }

  LoopFrame dividing_frame() {
    const double ratio = trips_ <= kMostShortTrips ? 2 : 1 + 8.0 / (1 << 10) / (trips_ > 5000 ? 16 : 1);
    const bool rises = random_.one_in(3);
    const double divisor = rises ? 1 / ratio : ratio;
    LoopFrame frame{.start = Routine::Start{.factor = divisor},
                    .counter = counter_variable(),
                    .goes_on = rises ? Comparison::less : Comparison::greater};
    // A counter that vanishes becomes zero, which the bound may or may not let it pass.
    const bool vanishes = mix_.edge_values && !rises && ratio == 2 && random_.one_in(3);
    const double scale = vanishes ? 0x1p-1074 : 1;
    frame.prelude.push(scale * std::pow(ratio, rises ? -trips_ : trips_)).store(frame.counter);
    frame.advance.load(frame.counter).push(divisor).divide().fetch().store(frame.counter);
    frame.bound = bound_at(vanishes ? random_.pick({0.0, -0.5}) : 1, frame.prelude);
    return frame;
  }

  LoopFrame counting_frame() {
    const int direction = random_.pick({1, -1});
    std::vector<int> steps(random_.pick({1, 1, 1, 2, 3}), direction);
    if (steps.size() == 3 && random_.one_in(2)) steps[random_.below(3)] = -direction;
    LoopFrame frame{.counter = counter_variable(),
                    .goes_on = direction > 0 ? Comparison::less : Comparison::greater};
    const bool on_stack = random_.one_in(4);
    if (!on_stack) frame.advance.load(frame.counter);
    double stride = 0;
    for (const int step : steps) write_step(draft_, frame.advance, step), stride += step;
    frame.advance.store(frame.counter);
    if (on_stack) frame.advance.load(frame.counter);

    const double travel = stride * trips_;
    double start = random_.pick({0.0, -travel, -travel, statements_.number()});
    if (mix_.edge_values && random_.one_in(2)) {
      start = std::ldexp(direction, random_.pick({15, 16, 31, 32, 51, 52, 53, 53, 53, 53, 54}));
      start -= random_.one_in(4) ? 0 : travel - direction * random_.between(-2, 1);
    }
    double end = start + travel - direction * random_.between(0, static_cast<int>(steps.size()) - 1);
    if (mix_.fractions) (random_.one_in(2) ? start : end) += random_.pick({0.0, 0.5, -0.25, 0.1});
    if (random_.one_in(5)) {
      // The bound comes to meet the counter.
      const std::uint32_t other = counter_variable();
      frame.prelude.push(end + direction * trips_).store(other);
      write_step(draft_, frame.advance.load(other), -direction);
      frame.advance.store(other);
      frame.bound = Load{other};
    } else {
      frame.bound = bound_at(end, frame.prelude);
    }
    frame.start = {.at = frame.prelude.body.size(), .addend = -stride};
    frame.prelude.push(start);
    if (!on_stack) frame.prelude.store(frame.counter);
    return frame;
  }

  /// It goes on until a coin falls the right way, or until a walk gets somewhere.
  LoopFrame flipping_frame() {
    const std::uint32_t from = statements_.variable();
    LoopFrame frame{.counter = random_.one_in(4) ? from : counter_variable(),
                    .goes_on = any_comparison(random_)};
    const bool on_stack = random_.one_in(4);
    if (on_stack) frame.advance.store(from);
    // A walk can be compared with where it stood only if that is kept.
    const std::uint32_t old = frame.counter == from && !random_.one_in(3) ? draft_.fresh_variable() : from;
    if (old != from) frame.advance.load(from).store(old);
    write_flip(draft_, frame.advance, random_.one_in(6) ? Operand(Push{statements_.number()}) : Load{from});
    frame.advance.store(frame.counter);
    if (on_stack) frame.advance.load(random_.one_in(3) ? frame.counter : from);
    const double start = statements_.number();
    const std::size_t bound = random_.weighted(std::array{4, 4, 2});
    if (bound == 0) frame.bound = Load{old};
    // Only a bound that is within reach of a coin makes the loop wait.
    if (bound == 1) frame.bound = bound_at(start + random_.pick({0.0, 0.0, 1.0, -1.0, 0.5}), frame.prelude);
    if (bound == 2) frame.bound = statements_.operand();
    if (on_stack || bound == 1) frame.prelude.push(start);
    if (!on_stack && bound == 1) frame.prelude.store(from);
    return frame;
  }

  Draft& draft_;
  Statements& statements_;
  Random& random_;
  const Mix& mix_;
  int trips_;
};

}  // namespace

Routine define_loop(Draft& draft, Statements& statements, int trips) {
  return CrowdedLoop(draft, statements, trips).define();
}

}  // namespace burdiff::bur::crowd
