//   ~@dots  #46! !. #1! #0! ` ? #1! ‽)dots* ;
//   ~@show  ~$x? @dots@              "The function dots does not write x,"
//           ~$x! !v ;                "so this prints the value that was popped, without loading it."
//
// Remembers which operand holds the value of each variable. It removes the loads of such variables, and the stores
// that would not change them.

import { forget } from '../effects.mjs';
import { substitute } from '../ir.mjs';

/** @import { Instruction, Operand, Pass } from '../ir.mjs' */

/** @type {Pass} */
export function cache(body, { self, effects, slips }) {
  /** @type {Map<Operand, Operand>} */
  const replacements = new Map();

  /** @type {(block: Instruction[], cached: Map<number, Operand>) => Instruction[]} */
  function forward(block, cached) {
    /** @type {Instruction[]} */
    const kept = [];
    for (const original of block) {
      let instruction = substitute(original, replacements);
      if (instruction.op === 'load') {
        const value = cached.get(instruction.variable);
        if (value !== undefined) {
          replacements.set(instruction.to, value);
          continue;
        }
        cached.set(instruction.variable, instruction.to);
      } else if (instruction.op === 'store') {
        if (cached.get(instruction.variable) === instruction.a) continue;
        cached.set(instruction.variable, instruction.a);
      } else if (instruction.op === 'call') {
        const callee = effects[instruction.callee];
        // A self-call overwrites the temporaries themselves, whichever variables it writes.
        if (instruction.callee === self) {
          if (!slips.has('cache-survives-recursion')) cached.clear();
        } else forget(cached, slips.has('cache-shallow-writes') ? callee.ownWrites : callee.writes);
      } else if (instruction.op === 'if') {
        const taken = new Map(cached);
        instruction = { ...instruction, body: forward(instruction.body, taken) };
        for (const [variable, value] of cached) {
          if (!taken.has(variable) && slips.has('cache-branch-call')) continue;
          if (taken.get(variable) !== value) cached.delete(variable);
        }
      }
      kept.push(instruction);
    }
    return kept;
  }

  return forward(body, new Map());
}
