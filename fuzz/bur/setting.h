// Every probe in every setting. An optimiser treats the same few instructions differently when their operands
// are literals or are hidden from it, when they stand in a callee or a loop, and once they have run often.
//
//     ~@, #1! #2! `114 ? !v ;     becomes     ~@a `114 ? !v ;
//                                             ~@b #1! #2! @a@ ~$n! #2! ` ? ~$n? #1! ~$n! ‽(b* ;
//                                             ~@, #8! ~$n? @b@ ;
#pragma once

#include "fuzz/bur/completion.h"

namespace burdiff::bur {

Sketch sketch_probe_in_setting(Random& random);

}  // namespace burdiff::bur
