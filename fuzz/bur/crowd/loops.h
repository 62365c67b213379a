// The loops of a crowded program: a frame that counts, divides or waits for a coin, with statements in each
// of its gaps.
//
//     ~@f  BEFORE  ~$n! #2! ` ? ~$n?  BETWEEN  #1! ~$n! ‽(f*  AFTER ;
#pragma once

#include "fuzz/bur/crowd/statements.h"

namespace burdiff::bur::crowd {

/// Defines a loop that makes about `trips` trips, unless it waits for a coin.
Routine define_loop(Draft& draft, Statements& statements, int trips);

}  // namespace burdiff::bur::crowd
