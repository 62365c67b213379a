// Describes one trip of a loop in terms of counters, so that the `bulk` pass can run many trips at once.
//
// A cell is a variable or a stack slot whose value the trip reads. A trip can be described if it leaves each cell a
// fixed `stride` from where it began. For example, a trip that counts n down and then prints it has one cell, n, with
// stride -1, and two events: a step by -1, and the printing of "n at the start of the trip, less 1".

/** @import { Instruction, Operand, Retry } from './ir.mjs' */

/**
 * `place` is the number of a variable, or a depth below the top of the stack. A cell is `stepped` if the trip adds
 * coins to its value, whether or not it keeps the result.
 * @typedef {{onStack: boolean, place: number, stride: number, stepped: boolean}} Cell
 */

/**
 * The value that a cell had at the start of the trip, plus an offset. With no cell, it is the offset alone.
 * @typedef {{cell?: Cell, offset: number}} Value
 */

/**
 * @typedef {{kind: 'charge', fuel: number}
 *   | {kind: 'step', direction: number, cost: number}
 *   | {kind: 'print', value: Value, byte: boolean, line: boolean}
 *   | {kind: 'leave', value: Value}} Event
 */

/**
 * The trip pops `slots` values that were there before it. A `leave` event is a value that it adds beneath those.
 * @typedef {{cells: Cell[], slots: number, events: Event[], valueOf: (operand: Operand) => Value}} Trip
 */

/**
 * Tells whether a number is whole, and so far below 2^53 that a batch of steps by one cannot round.
 * @type {(value: number) => boolean}
 */
export const isCount = (value) => Number.isInteger(value) && Math.abs(value) <= 2 ** 51;

/**
 * Returns +1 or -1 if the retry always moves its value that way, and otherwise 0.
 * @type {(retry: Retry, from: Value, bound: Value) => number}
 */
function directionOf({ comparison, walk }, from, bound) {
  if (walk || comparison === '==' || from.cell !== bound.cell || from.offset !== bound.offset) return 0;
  if (!isCount(from.offset)) return 0;
  return comparison === '<' || comparison === '<=' ? 1 : -1;
}

/** @type {(code: Instruction[], slips: Set<string>) => Trip | undefined} */
export function describeTrip(code, slips) {
  /** @type {Cell[]} */
  const cells = [];
  /** @type {Event[]} */
  const events = [];
  /** @type {Map<Operand, Value>} */
  const temporaries = new Map();
  /** @type {Map<number, Value>} */
  const variables = new Map();
  /** @type {Value[]} */
  const stack = [];
  let slots = 0;

  /** @type {(operand: Operand) => Value} */
  const valueOf = (operand) => temporaries.get(operand) ?? { offset: typeof operand === 'number' ? operand : NaN };

  /** @type {(onStack: boolean, place: number) => Value} */
  function readCell(onStack, place) {
    const cell = { onStack, place, stride: 0, stepped: false };
    cells.push(cell);
    return { cell, offset: 0 };
  }

  for (const each of code) {
    switch (each.op) {
      case 'push': stack.push(valueOf(each.a)); break;
      case 'pop': temporaries.set(each.to, stack.pop() ?? readCell(true, slots++)); break;
      case 'store': variables.set(each.variable, valueOf(each.a)); break;
      case 'charge': events.push({ kind: 'charge', fuel: each.fuel }); break;
      case 'print': events.push({ kind: 'print', value: valueOf(each.a), byte: each.byte, line: each.line }); break;
      case 'owe': case 'again': break;
      case 'load': {
        const value = variables.get(each.variable) ?? readCell(false, each.variable);
        variables.set(each.variable, value);
        temporaries.set(each.to, value);
        break;
      }
      case 'retry': {
        const from = valueOf(each.a);
        const direction = directionOf(each, from, valueOf(each.b));
        if (direction === 0) return undefined;
        if (from.cell) from.cell.stepped = true;
        events.push({ kind: 'step', direction, cost: each.cost });
        temporaries.set(each.to, { cell: from.cell, offset: from.offset + direction });
        break;
      }
      default: return undefined;
    }
  }

  for (const cell of cells) {
    const last = cell.onStack ? stack.at(-1 - cell.place) : variables.get(cell.place);
    if (!last?.cell || (last.cell !== cell && !slips.has('bulk-copied-counter'))) return undefined;
    cell.stride = last.offset;
  }
  for (const value of stack.slice(0, stack.length - slots)) events.push({ kind: 'leave', value });
  return { cells, slots, events, valueOf };
}
