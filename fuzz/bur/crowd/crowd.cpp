#include "fuzz/bur/crowd/crowd.h"

#include "fuzz/bur/crowd/loops.h"
#include "fuzz/bur/repeater.h"
#include "fuzz/bur/values.h"

namespace burdiff::bur {
namespace crowd {
namespace {

class Crowd {
 public:
  Crowd(Random& random, const Mix& mix, Heat heat)
      : draft_(random, mix),
        random_(random),
        mix_(draft_.mix),
        heat_(heat),
        statements_(draft_, heat == Heat::warmed) {}

  Sketch write() && {
    const int functions =
        heat_ == Heat::warmed ? random_.between(2, 4) : random_.pick({1, 1, 1, 2, 2, 3, 3, 4, 5});
    const int long_one = heat_ == Heat::long_loop ? random_.between(functions / 2, functions - 1) : -1;
    const int loop_percent = heat_ == Heat::warmed || functions == 5 ? 15
                             : functions == 1                        ? 90
                                                                     : random_.pick({10, 10, 50, 50, 80});
    for (int number = 0; number < functions; ++number) {
      statements_.begin_function();
      if (number == long_one) {
        sketch_.long_trips = draw_long_trips();
        statements_.routines.push_back(
            define_loop(draft_, statements_, static_cast<int>(sketch_.long_trips)));
      } else if (random_.percent(loop_percent)) {
        statements_.routines.push_back(define_loop(draft_, statements_, draw_short_trips()));
      } else {
        statements_.routines.push_back(define_straight());
      }
    }
    statements_.begin_function();
    const bool is_cold = heat_ == Heat::cold;
    Code main = heat_ == Heat::warmed            ? main_with_repeater(draw_hot_trips(random_))
                : is_cold && random_.percent(10) ? main_that_loops()
                : is_cold && random_.percent(15) ? main_with_repeater(1)
                                                 : plain_main(is_cold ? random_.pick({1, 1, 2, 3}) : 1);
    for (const Routine& routine : statements_.routines)
      sketch_.meant_to_run.push_back(routine.callee.function);
    sketch_.program = draft_.finish(std::move(main));
    sketch_.program.functions.resize(sketch_.program.main + 1);
    return std::move(sketch_);
  }

 private:
  int draw_short_trips() {
    if (heat_ == Heat::warmed) return random_.pick({1, 1, 2});
    return heat_ == Heat::cold && random_.one_in(12) ? random_.between(13, 99) : random_.between(1, 12);
  }

  int draw_long_trips() {
    if (mix_.portable) return random_.between(100, 1200);
    if (random_.one_in(60)) return random_.between(10000, 100000);
    if (random_.one_in(3)) {
      const int power = 1 << random_.between(7, 12);
      return power + random_.between(-1, 1);
    }
    return random_.between(510, random_.one_in(12) ? 12000 : 1100);
  }

  /// Some get a self-call that is never taken, so that they are not inlined and their callers must rely on an
  /// analysis of them.
  Routine define_straight() {
    const bool is_warmed = heat_ == Heat::warmed;
    Code code;
    if (is_warmed || !statements_.routines.empty() || !random_.one_in(12)) {
      statements_.write(code, random_.pick({statements_.routines.empty() ? 1 : 0, 1, 1, 2, 2, 3}));
      if (!statements_.has_called && random_.percent(85)) statements_.write_call_of_last(code);
      statements_.write(code, is_warmed ? random_.between(0, 2) : random_.pick({0, 0, 1, 1, 2}));
      if (random_.percent(is_warmed ? 50 : 15)) statements_.write_note(code, statements_.variable());
    }
    if (random_.percent(is_warmed ? 50 : 20))
      code.load(statements_.variable()).push(-999).call_if(Comparison::equal, {Code::kSelf});
    return {draft_.define_loop(std::move(code))};
  }

  /// `percent_odd` is the chance of a value that an optimiser's author may forget, such as NaN or -0.
  void write_input(Code& code, std::uint32_t target, int percent_odd) {
    enum Kind : std::uint8_t { kInfinity, kNan, kMinusZero, kExtreme, kEdge, kAlmostInexact, kUsual };
    const std::array odd_weights{2, 2, 1, 1, 2, mix_.portable ? 0 : 2};
    switch (random_.percent(percent_odd) ? static_cast<Kind>(random_.weighted(odd_weights)) : kUsual) {
      case kUsual: code.push(random_.one_in(3) ? statements_.new_number() : statements_.number()); break;
      case kInfinity: write_infinity(draft_, code); break;
      case kNan:
        write_infinity(draft_, code);
        code.store(target).load(target).load(target).divide().fetch();
        break;
      case kMinusZero: code.push(-0.0); break;
      // The largest and smallest numbers are a step from infinity and from zero.
      case kExtreme: code.push(random_.pick({0.0, 1.7e308, 1.7e308, 5e-324})); break;
      case kEdge: code.push(edge_value(random_)); break;
      case kAlmostInexact: {
        // A few steps take it to where whole numbers are no longer exact.
        const double sign = random_.pick({1, -1});
        code.push(sign * (0x1p53 - random_.between(0, 6)));
      }
    }
    code.store(target);
  }

  /// Under the portable profile a value may not be printable, so it waits on the stack for the end.
  void write_show(Code& code) {
    for (const std::uint32_t each : statements_.variables) {
      code.load(each);
      if (!mix_.portable) code.print();
    }
  }

  /// Each round calls the last function on new values, so that its branches and loops go other ways.
  Code plain_main(int rounds) {
    Code main;
    for (int round = 0; round < rounds; ++round) {
      if (round > 0) write_show(main);
      for (const std::uint32_t each : statements_.variables) {
        if (!random_.one_in(5)) write_input(main, each, 20);
      }
      statements_.write(main, random_.pick({0, 0, 0, 1, 2}));
      Routine routine = statements_.routines.back();
      if (round > 0) routine.prelude = routine.prelude_with(random_.between(-4, 4));
      statements_.write_call_of(main, routine, random_.one_in(6));
      statements_.write(main, random_.pick({0, 0, 0, 1, 2}));
    }
    return main;
  }

  /// The rounds all go through one call site, whose inputs the optimiser cannot see.
  Code main_with_repeater(int first_trips) {
    const Repeater repeater{draft_.fresh_variable()};
    Code trip;
    std::vector<std::uint32_t> inputs;
    const bool resets = random_.one_in(2);
    for (const std::uint32_t each : statements_.variables) {
      const bool is_reset = first_trips > 1 && resets && random_.one_in(2);
      inputs.push_back(is_reset ? draft_.fresh_variable() : each);
      if (is_reset) trip.load(inputs.back()).store(each);
    }
    statements_.write(trip, random_.pick({0, 0, 1}));
    statements_.write_call_of(trip, statements_.routines.back(), false);
    for (const std::uint32_t each : statements_.variables) {
      if (first_trips > 1 && random_.one_in(2)) statements_.write_note(trip, each);
    }
    statements_.write(trip, random_.pick({0, 0, 1}));
    // Compiled code must still trap, so the last round may print as a byte a value such as NaN.
    const bool ends_in_trap = first_trips > 1 && !mix_.portable && random_.one_in(5);
    const std::uint32_t byte = ends_in_trap ? draft_.fresh_variable() : 0;
    if (ends_in_trap) trip.load(byte).print({.as_byte = true, .line_feed = random_.one_in(2)});
    extend(trip, repeater.control(Code::kSelf));
    const std::uint32_t function = draft_.define(std::move(trip)).function;

    Code main;
    const int rounds = first_trips > 1 ? random_.between(5, 9) : random_.between(2, 5);
    for (int round = 0; round < rounds; ++round) {
      if (round > 0) write_show(main);
      for (const std::uint32_t input : inputs) write_input(main, input, 60 * round / rounds);
      if (ends_in_trap && round + 1 < rounds)
        main.push(random_.pick({66.0, 66.9, 321.0, -190.5})).store(byte);
      if (ends_in_trap && round + 1 == rounds) write_input(main, byte, 100);
      extend(main, repeater.call(function, round == 0 ? first_trips : 1));
    }
    if (first_trips > 1) sketch_.long_trips = first_trips;
    sketch_.is_worth_a_trap = first_trips > 1;
    return main;
  }

  /// It goes round twice, by a variable that starts at 0 and that nothing else touches. It prints for itself,
  /// so its self-call may be its last instruction, and what it stores may be read only by its next trip.
  Code main_that_loops() {
    Code main;
    const std::uint32_t again = draft_.fresh_variable();
    const auto show_some = [&] {
      for (const std::uint32_t each : statements_.variables) {
        if (random_.one_in(2)) main.load(each).print();
      }
    };
    show_some();
    statements_.write(main, random_.between(0, 2));
    if (!random_.one_in(3)) statements_.write_call_of(main, statements_.routines.back(), random_.one_in(5));
    if (random_.one_in(2)) write_input(main, statements_.variable(), 0);
    statements_.write(main, random_.between(0, 2));
    main.load(again).push(1).store(again).push(0).call_if(Comparison::equal, {Code::kSelf});
    if (random_.one_in(2)) show_some(), statements_.write(main, random_.between(0, 2));
    sketch_.shows_itself = !random_.one_in(4);
    return main;
  }

  Draft draft_;
  Random& random_;
  const Mix& mix_;
  Heat heat_;
  Statements statements_;
  Sketch sketch_;
};

}  // namespace
}  // namespace crowd

Sketch sketch_crowd(Random& random, const Mix& mix, Heat heat) {
  return crowd::Crowd(random, mix, heat).write();
}

}  // namespace burdiff::bur
