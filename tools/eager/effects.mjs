// Works out which variables each function may read and write. A set of variables is a bigint with one bit for each.

/** @import { Instruction } from './ir.mjs' */

/**
 * `reads` and `writes` include everything that the function's callees do; `ownReads` and `ownWrites` do not.
 * @typedef {{reads: bigint, writes: bigint, ownReads: bigint, ownWrites: bigint}} Effects
 */

/** @type {(variable: number) => bigint} */
export const bit = (variable) => 1n << BigInt(variable);

/** @type {(set: bigint, variable: number) => boolean} */
export const includes = (set, variable) => (set & bit(variable)) !== 0n;

/**
 * Finds the effects of a body, given those of the functions that it may call. A callee not among them adds nothing.
 * @type {(body: Instruction[], known: Effects[]) => Effects}
 */
export function effectsOf(body, known) {
  let reads = 0n, writes = 0n, ownReads = 0n, ownWrites = 0n;
  /** @param {Instruction} instruction */
  function visit(instruction) {
    if (instruction.op === 'load') ownReads |= bit(instruction.variable);
    else if (instruction.op === 'store') ownWrites |= bit(instruction.variable);
    else if (instruction.op === 'if' || instruction.op === 'unwind') instruction.body.forEach(visit);
    else if (instruction.op === 'call' && instruction.callee < known.length) {
      reads |= known[instruction.callee].reads;
      writes |= known[instruction.callee].writes;
    }
  }
  body.forEach(visit);
  return { reads: reads | ownReads, writes: writes | ownWrites, ownReads, ownWrites };
}

/**
 * Drops what is known about the variables in a set.
 * @type {(known: Map<number, unknown>, set: bigint) => void}
 */
export function forget(known, set) {
  for (const variable of known.keys()) if (includes(set, variable)) known.delete(variable);
}
