// The intermediate representation (IR) on which the passes work.
//
// A function is a list of instructions whose operands are constants or temporaries. Every use of a stack is explicit,
// so `~$n! #2! ` ?` begins as: load t0 n, push t0, push 2, pop t1, pop t2, divide t3 t1 t2, mathPush t3, and so on.
// As in Bur, `a` is the operand that was on top of the stack, and `b` the one beneath it.
//
// Every pass keeps two rules. A temporary is set by one instruction only (`unroll`, which comes last, is excused), and
// no temporary is live across a self-call or an `again`. Bur has no mutual recursion, so the second rule means that
// temporaries need no frames.

/** @import { Machine } from './machine.mjs' */
/** @import { Effects } from './effects.mjs' */

/** @typedef {symbol} Temporary */
/** @typedef {number | Temporary} Operand */
/** @typedef {'==' | '>' | '<' | '>=' | '<='} Comparison */

/**
 * Runs `body` if `a` compares with `b` as stated.
 * @typedef {{op: 'if', comparison: Comparison, a: Operand, b: Operand, body: Instruction[]}} If
 */

/**
 * Adds a coin to `a`, and tries again for as long as the sum compares with `b` as stated. Each failure costs `cost`
 * fuel. In a `walk`, the next try starts from the failed sum.
 * @typedef {{op: 'retry', to: Temporary, a: Operand, b: Operand, comparison: Comparison, cost: number, walk: boolean,
 *   run: (machine: Machine, a: number, b: number) => number}} Retry
 */

/**
 * A `call` is free, because a `charge` before it spends the fuel. `coin` is `a + coin`, and `again` jumps to the start
 * of the function. `owe` adds one to the count of extra times that `unwind` runs its body. `bulk` runs many trips of
 * a loop at once.
 * @typedef {If | Retry
 *   | {op: 'push' | 'mathPush', a: Operand}
 *   | {op: 'pop' | 'mathPop', to: Temporary}
 *   | {op: 'load', to: Temporary, variable: number}
 *   | {op: 'store', a: Operand, variable: number}
 *   | {op: 'divide', to: Temporary, a: Operand, b: Operand, swapped: boolean}
 *   | {op: 'multiply', to: Temporary, a: Operand, b: Operand}
 *   | {op: 'coin', to: Temporary, a: Operand}
 *   | {op: 'print', a: Operand, byte: boolean, line: boolean}
 *   | {op: 'charge', fuel: number}
 *   | {op: 'call', callee: number}
 *   | {op: 'again'}
 *   | {op: 'owe'}
 *   | {op: 'unwind', body: Instruction[]}
 *   | {op: 'bulk', run: (machine: Machine) => void}} Instruction
 */

/**
 * Functions and variables are known by number. Main is the last function, because nothing below it can run.
 * @typedef {{functions: Instruction[][], variables: number}} Program
 */

/**
 * What a pass knows besides the body in hand, which belongs to the function `self`. The `functions` above that one are
 * already optimised.
 * @typedef {{self: number, main: number, functions: Instruction[][], effects: Effects[], slips: Set<string>}} Context
 */

/** @typedef {(body: Instruction[], context: Context) => Instruction[]} Pass */

/** @type {(comparison: Comparison, a: number, b: number) => boolean} */
export function holds(comparison, a, b) {
  switch (comparison) {
    case '==': return a === b;
    case '>': return a > b;
    case '<': return a < b;
    case '>=': return a >= b;
    case '<=': return a <= b;
  }
}

/**
 * Tells whether any instruction, at any depth, passes the test.
 * @type {(body: Instruction[], test: (instruction: Instruction) => boolean) => boolean}
 */
export function contains(body, test) {
  return body.some((instruction) => test(instruction) || ('body' in instruction && contains(instruction.body, test)));
}

/** @type {(body: Instruction[], callee: number) => boolean} */
export function calls(body, callee) {
  return contains(body, (instruction) => instruction.op === 'call' && instruction.callee === callee);
}

/**
 * Tells whether the function can come back to its own start, by a call or by a jump.
 * @type {(body: Instruction[], self: number) => boolean}
 */
export function repeats(body, self) {
  return contains(body, (each) => each.op === 'again' || (each.op === 'call' && each.callee === self));
}

/** @type {(body: Instruction[]) => number} */
export function size(body) {
  return body.reduce((sum, instruction) => sum + 1 + ('body' in instruction ? size(instruction.body) : 0), 0);
}

/**
 * Returns the instruction with its own operands replaced. A nested body is left as it is.
 * @template {Instruction} T
 * @param {T} instruction
 * @param {Map<Operand, Operand>} replacements
 * @returns {T}
 */
export function substitute(instruction, replacements) {
  if (!('a' in instruction)) return instruction;
  const a = replacements.get(instruction.a) ?? instruction.a;
  if (!('b' in instruction)) return a === instruction.a ? instruction : { ...instruction, a };
  const b = replacements.get(instruction.b) ?? instruction.b;
  return a === instruction.a && b === instruction.b ? instruction : { ...instruction, a, b };
}

/**
 * Splits a loop into the trip that it repeats, the test that sends it round again, and the rest, which runs once.
 * @type {(body: Instruction[]) => {trip: Instruction[], test: If, rest: Instruction[]} | undefined}
 */
export function splitLoop(body) {
  const at = body.findIndex((instruction) => instruction.op === 'if' && instruction.body.at(-1)?.op === 'again');
  const test = body[at];
  return test?.op === 'if' ? { trip: body.slice(0, at), test, rest: body.slice(at + 1) } : undefined;
}
