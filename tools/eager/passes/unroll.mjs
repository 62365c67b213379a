//   ~@shrink  ~$n! ~$by! ` ? ~$n?    "The trip is written out four times, and only the first copy loads by."
//             #1! ~$n! ‽(shrink* ;
//   ~@,       #3! ~$by? #6561! ~$n? @shrink@ ;
//
// Writes out the trip of a small loop several times, each copy inside the test of the one before, so that the loop
// jumps back less often. The copies share their temporaries, so a value that cannot change is loaded only once.

import { effectsOf, includes } from '../effects.mjs';
import { repeats, size, splitLoop } from '../ir.mjs';

/** @import { Instruction, Pass } from '../ir.mjs' */

const MAX_COPIES = 4;
/** The most instructions that all the copies together may have. */
const MAX_SIZE = 160;

/** @type {Pass} */
export function unroll(body, { self, effects, slips }) {
  const loop = splitLoop(body);
  // A loop that runs in bulk has few trips left to speed up.
  if (!loop || body[0].op === 'bulk' || repeats(loop.trip, self)) return body;
  const { trip, test, rest } = loop;
  const copies = Math.min(MAX_COPIES, Math.floor(MAX_SIZE / (size(trip) + 1)));
  if (copies < 2) return body;

  const { writes, ownWrites } = effectsOf(trip, effects);
  const changing = slips.has('unroll-stale-load') ? ownWrites : writes;
  const laterTrip = trip.filter((each) => each.op !== 'load' || includes(changing, each.variable));

  // Between two copies stands all that the test did before its jump: the charge, and any counting of levels.
  let between = test.body.slice(0, -1);
  if (slips.has('unroll-lost-level')) between = between.slice(0, 1);
  if (slips.has('unroll-one-charge')) between = between.filter(({ op }) => op !== 'charge');

  /** @type {Instruction} */
  let nested = test;
  for (let copy = copies - 1; copy > 0; copy--) {
    const untested = copy === copies - 1 && copies % 2 === 1 && slips.has('unroll-odd-copy');
    nested = { ...test, body: [...between, ...laterTrip, ...(untested ? test.body : [nested])] };
  }
  return [...trip, nested, ...rest];
}
