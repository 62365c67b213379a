//   ~@up  ~$n! #0! ` ? ~$next?
//         ~$n! ~$next! ‽)up* ;       "The loop becomes one instruction, which spends coins until one is +1."
//   ~@,   #41! ~$n? @up@ ~$next! !v ;
//
// Finds loops that add a coin to a value and compare the sum, and whose failed trips leave all their inputs as they
// were. One exception is allowed: in a walk, the sum replaces the value. The function is no longer a loop afterwards,
// so its callers can inline it.

import { contains, holds, splitLoop } from '../ir.mjs';
import { OUT_OF_FUEL } from '../machine.mjs';

/** @import { Comparison, Instruction, Operand, Pass, Retry } from '../ir.mjs' */

/**
 * Returns the comparison that means the same once its operands have changed places.
 * @type {(comparison: Comparison, slips: Set<string>) => Comparison}
 */
function mirror(comparison, slips) {
  switch (comparison) {
    case '==': return '==';
    case '>': return '<';
    case '<': return '>';
    case '>=': return slips.has('retry-strict-mirror') ? '<' : '<=';
    case '<=': return slips.has('retry-strict-mirror') ? '>' : '>=';
  }
}

/** @type {(comparison: Comparison, cost: number, slips: Set<string>) => Retry['run']} */
function retrying(comparison, cost, slips) {
  return (machine, value, bound) => {
    const upFails = holds(comparison, value + 1, bound);
    const downFails = holds(comparison, value - 1, bound);
    if (!upFails && !downFails && !slips.has('retry-assumes-one-way')) return value + machine.coins.next();
    if (upFails && downFails) {
      while (machine.fuel === Infinity) machine.coins.next();
      throw OUT_OF_FUEL;
    }
    const wanted = upFails ? -1 : 1;
    machine.charge(machine.coins.collect(wanted, 1) * cost);
    return value + wanted;
  };
}

/** @type {(comparison: Comparison, cost: number) => Retry['run']} */
function walking(comparison, cost) {
  return (machine, value, bound) => {
    while (holds(comparison, value += machine.coins.next(), bound)) machine.charge(cost);
    return value;
  };
}

/**
 * Pairs each input of a trip, popped or loaded, with what the next trip will find in its place. Returns nothing if the
 * trip does more than move values, take coins and spend fuel, or if it changes the depth of the stack.
 * @type {(trip: Instruction[], slips: Set<string>) => [Operand, Operand][] | undefined}
 */
function successors(trip, slips) {
  /** @type {Operand[]} */
  const popped = [];
  /** @type {Operand[]} */
  const pushed = [];
  /** @type {[Operand, number][]} */
  const loaded = [];
  /** @type {Map<number, Operand>} */
  const stored = new Map();
  for (const each of trip) {
    if (each.op === 'pop' && pushed.length === 0) popped.push(each.to);
    else if (each.op === 'push') pushed.unshift(each.a);
    else if (each.op === 'load' && !stored.has(each.variable)) loaded.push([each.to, each.variable]);
    else if (each.op === 'store') stored.set(each.variable, each.a);
    else if (each.op !== 'coin' && each.op !== 'charge') return undefined;
  }
  if (slips.has('retry-growing-stack') ? pushed.length < popped.length : pushed.length !== popped.length) {
    return undefined;
  }
  /** @type {[Operand, Operand][]} */
  const pairs = popped.map((input, depth) => [input, pushed[depth]]);
  for (const [input, variable] of loaded) pairs.push([input, stored.get(variable) ?? input]);
  return pairs;
}

/** @type {Pass} */
export function retry(body, { slips }) {
  const loop = splitLoop(body);
  if (!loop) return body;
  const { trip, test, rest } = loop;
  const [coin, secondCoin] = trip.filter((each) => each.op === 'coin');
  if (!coin || secondCoin || (test.a === coin.to) === (test.b === coin.to)) return body;

  const changed = successors(trip, slips)?.filter(([input, next]) => input !== next);
  if (!changed) return body;
  const walk = changed.length > 0;
  if (walk) {
    // Only the coin may use the walking value, because the other instructions would see its first value, not its last.
    const usedElsewhere = contains(body, (each) =>
      each !== coin && (('a' in each && each.a === coin.a) || ('b' in each && each.b === coin.a)));
    if (usedElsewhere || changed.some(([input, next]) => input !== coin.a || next !== coin.to)) return body;
  }

  const [comparison, b] = test.a === coin.to ? [test.comparison, test.b] : [mirror(test.comparison, slips), test.a];
  const charged = slips.has('retry-forgets-inlined-calls') ? test.body : [...trip, ...test.body];
  const cost = charged.reduce((sum, each) => sum + (each.op === 'charge' ? each.fuel : 0), 0);
  const run = walk ? walking(comparison, cost) : retrying(comparison, cost, slips);
  return [
    ...trip.filter(({ op }) => op === 'pop' || op === 'load' || op === 'charge'),
    { op: 'retry', to: coin.to, a: coin.a, b, comparison, cost, walk, run },
    ...trip.filter(({ op }) => op === 'push' || op === 'store'),
    ...rest,
  ];
}
