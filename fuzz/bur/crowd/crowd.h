// Crowded programs. An optimiser goes wrong where two things meet, such as a store and the call that reads
// it, so these have only two or three variables and a few short functions, each mostly calling the one before
// it.
//
//     ~@a ~$x! ~$y? ;
//     ~@b @a@ #1! ~$x? ~$n! #2! ` ? ~$n? #1! ~$n! ‽(b* ~$y! !v ;
//     ~@, #32! ~$n? #3! ~$x? @b@ ;
#pragma once

#include "fuzz/bur/completion.h"

namespace burdiff::bur {

enum class Heat : std::uint8_t {
  cold,       ///< Every loop is short.
  long_loop,  ///< One loop makes hundreds or thousands of trips.
  warmed,     ///< All of the code is run hundreds of times, and then on other values.
};

/// It may trap or never end. Only running it tells.
Sketch sketch_crowd(Random& random, const Mix& mix, Heat heat);

}  // namespace burdiff::bur
