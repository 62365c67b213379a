//   ~@down  ~$n! #0! ` ? ~$m?  ~$n! ~$m! ‽(down* ;
//   ~@loop  @down@ ~$m! ~$n?  #0! ~$n! ‽(loop* ;   "All the trips but the last are run at once."
//   ~@,     #1000! ~$n? @loop@ ~$n! !v ;
//
// Starts a counted loop with an instruction that works out how many trips are sure to go round again, and runs them
// together: it moves the counters in closed form, and spends the coins and fuel that the trips would have spent. The
// ordinary code then runs the next trip, which also sets the variables that the loop writes but does not read.
//
// A function that calls itself once and has work to do after the call becomes two loops. The first counts the levels
// on the way down, and the second does the work once for each level. Either may run in bulk.

import { calls, contains, repeats, splitLoop } from '../ir.mjs';
import { describeTrip, isCount } from '../trip.mjs';

/** @import { If, Pass } from '../ir.mjs' */
/** @import { Machine } from '../machine.mjs' */
/** @import { Cell, Trip, Value } from '../trip.mjs' */

/** Fewer trips than this are quicker to run in the ordinary way. */
const MIN_TRIPS = 4;
/** A batch is bounded so that its counters stay exact, and so that an endless loop still meets its limits. */
const MAX_TRIPS = 2 ** 20;

/** @type {(machine: Machine, cell: Cell) => number} */
function read({ stack, variables }, { onStack, place }) {
  return onStack ? stack.values[stack.depth - 1 - place] : variables[place];
}

/** @type {(machine: Machine, value: Value) => number} */
function evaluate(machine, { cell, offset }) {
  return cell ? read(machine, cell) + offset : offset;
}

/** @type {(machine: Machine, trip: Trip, count: number) => void} */
function moveCells({ stack, variables }, trip, count) {
  for (const { onStack, place, stride } of trip.cells) {
    if (onStack) stack.values[stack.depth - 1 - place] += stride * count;
    else variables[place] += stride * count;
  }
}

/**
 * Tells whether the stack is deep enough for the trip, and whether its counters will move without rounding.
 * @type {(machine: Machine, trip: Trip, slips: Set<string>) => boolean}
 */
function isReady(machine, trip, slips) {
  return machine.stack.depth >= trip.slots && trip.cells.every((cell) => {
    const value = read(machine, cell);
    return !cell.stepped || (slips.has('bulk-huge-counter') ? Number.isInteger(value) : isCount(value));
  });
}

/**
 * Counts the trips, from the next one on, whose test will send the loop round again.
 * @type {(machine: Machine, trip: Trip, test: If, slips: Set<string>) => number}
 */
function countTrips(machine, trip, { comparison, a, b }, slips) {
  const [high, low] = (comparison === '>' || comparison === '>=' ? [a, b] : [b, a]).map(trip.valueOf);
  const top = evaluate(machine, high), bottom = evaluate(machine, low);
  if (!(isCount(top) && isCount(bottom)) && !slips.has('bulk-fractional-bound')) return 0;
  // The loop goes round while the gap is positive. Between whole numbers, `x >= y` is the same as `x + 1 > y`.
  const gap = top - bottom + (comparison === '>=' || comparison === '<=' ? 1 : 0);
  const rise = low.cell?.stride ?? 0, fall = -(high.cell?.stride ?? 0);
  const closing = slips.has('bulk-moving-bound') ? fall || rise : fall + rise;
  if (!(gap > 0)) return 0;
  if (closing <= 0) return MAX_TRIPS;
  return Math.min(slips.has('bulk-extra-trip') ? Math.floor(gap / closing) + 1 : Math.ceil(gap / closing), MAX_TRIPS);
}

/** @type {(machine: Machine, trip: Trip, count: number, slips: Set<string>) => void} */
function runTrips(machine, trip, count, slips) {
  const { stack, coins } = machine;
  // If a trip only spends fuel and takes steps that are all alike, the order of its events does not matter.
  const steps = trip.events.filter((event) => event.kind === 'step');
  const together = trip.events.every((event) => event.kind === 'charge' || (event.kind === 'step'
    && event.cost === steps[0].cost && (event.direction === steps[0].direction || slips.has('bulk-reordered-coins'))));
  const batch = together ? count : 1;
  for (let done = 0; done < count; done += batch) {
    for (const event of trip.events) {
      switch (event.kind) {
        case 'charge': machine.charge(event.fuel * batch); break;
        case 'step': machine.charge(coins.collect(event.direction, batch) * event.cost); break;
        case 'print': machine.print(evaluate(machine, event.value), event.byte, event.line); break;
        case 'leave': {
          const value = evaluate(machine, event.value);
          const place = stack.depth - trip.slots;
          stack.push(value);
          stack.values.copyWithin(place + 1, place, stack.depth - 1)[place] = value;
        }
      }
    }
    moveCells(machine, trip, batch);
  }
}

/**
 * Turns a function whose only self-call is conditional into a loop that goes down and an `unwind` that comes back.
 * @type {Pass}
 */
function countLevels(body, { self, slips }) {
  const at = body.findIndex((instruction) => calls([instruction], self));
  const test = body[at];
  if (test?.op !== 'if' || contains(body, ({ op }) => op === 'again')) return body;
  const after = body.slice(at + 1);
  if (repeats(after, self) && !slips.has('bulk-second-self-call')) return body;
  const trip = describeTrip(after, slips);
  if (trip) {
    after.unshift({
      op: 'bulk',
      run(machine) {
        const count = Math.min(machine.owed[self], MAX_TRIPS);
        if (count < MIN_TRIPS || !isReady(machine, trip, slips)) return;
        runTrips(machine, trip, count, slips);
        machine.owed[self] -= count;
      },
    });
  }
  return [
    ...body.slice(0, at),
    { ...test, body: [...test.body.slice(0, -1), { op: 'owe' }, { op: 'again' }] },
    { op: 'unwind', body: after },
  ];
}

/** @type {Pass} */
export function bulk(original, context) {
  const { self, slips } = context;
  const body = countLevels(original, context);
  const loop = splitLoop(body);
  if (!loop || loop.test.comparison === '==') return body;
  const { test } = loop;
  const trip = describeTrip([...loop.trip, ...test.body], slips);
  if (!trip) return body;
  const descends = test.body.some(({ op }) => op === 'owe');
  /** @param {Machine} machine */
  const run = (machine) => {
    const count = isReady(machine, trip, slips) ? countTrips(machine, trip, test, slips) : 0;
    if (count < MIN_TRIPS) return;
    runTrips(machine, trip, count, slips);
    if (descends) machine.owe(self, count);
  };
  return [{ op: 'bulk', run }, ...body];
}
