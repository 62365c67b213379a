// A loop that runs some code as often as its caller asks. The code gets its inputs in variables, so one place
// in the program can first be run hot on harmless values, and then meet others.
//
//     ~@again  CODE  ~$k! #1.00390625! ` ? ~$k?  #1! ~$k! ‽(again* ;
//     ~@,      #66! ~$x? #10.4! ~$k? @again@     "600 trips"
//              #1e10! ~$x? #1.002! ~$k? @again@  "1 trip" ;
#pragma once

#include <cmath>

#include "fuzz/bur/draft.h"

namespace burdiff::bur {

/// The counter is divided, since counting would take coins from the code.
struct Repeater {
  static constexpr double kRatio = 1 + 1.0 / 256;

  std::uint32_t counter = 0;

  /// What the function `self` must do in each trip, besides its work.
  [[nodiscard]] Body control(std::uint32_t self) const {
    Code code;
    code.load(counter).push(kRatio).divide().fetch().store(counter).push(1).load(counter);
    return code.call_if(Comparison::greater, {self}).body;
  }

  static double start_for(double trips) { return std::pow(kRatio, trips - 0.5); }

  [[nodiscard]] Body call(std::uint32_t function, int trips) const {
    return Code().push(start_for(trips)).store(counter).call({function}).body;
  }
};

/// Enough trips to wake a compiler that waits for code to run often.
inline int draw_hot_trips(Random& random) {
  return random.one_in(12) ? random.between(2100, 11000) : random.between(520, 1100);
}

}  // namespace burdiff::bur
