//   ~@set  #1! ~$x?                  "Nothing reads x before the next line writes it, so this store goes."
//          #2! ~$x? ;
//   ~@,    @set@ ~$x! !v ;
//
// Walks backwards, and removes the stores that nothing can read and the computations that only they needed.

import { bit, includes } from '../effects.mjs';
import { calls } from '../ir.mjs';

/** @import { Instruction, Operand, Pass } from '../ir.mjs' */

/** @type {Pass} */
export function stores(body, { self, main, effects, slips }) {
  const endsTheRun = self === main && (slips.has('stores-main-ends-run') || !calls(body, self));
  const liveAtEnd = endsTheRun ? 0n : effects[main].reads;
  /** The variables that may be read, after the point that the walk has reached, before they are written. */
  let live = liveAtEnd;
  /** @type {Set<Operand>} */
  const used = new Set();

  /** @param {Instruction} instruction */
  function isDead(instruction) {
    switch (instruction.op) {
      case 'store': return !includes(live, instruction.variable);
      case 'load': case 'multiply': return !used.has(instruction.to);
      // A division may spend a coin, and so change all the coins that follow.
      case 'divide': return !used.has(instruction.to) && slips.has('stores-drops-coin');
      default: return false;
    }
  }

  /** @type {(block: Instruction[]) => Instruction[]} */
  function sweep(block) {
    /** @type {Instruction[]} */
    const kept = [];
    for (let at = block.length - 1; at >= 0; at--) {
      let instruction = block[at];
      if (isDead(instruction)) continue;
      if (instruction.op === 'store') live &= ~bit(instruction.variable);
      else if (instruction.op === 'load') live |= bit(instruction.variable);
      else if (instruction.op === 'again') live = liveAtEnd | effects[self].reads;
      else if (instruction.op === 'call') {
        const callee = effects[instruction.callee];
        live |= slips.has('stores-shallow-reads') ? callee.ownReads : callee.reads;
      } else if (instruction.op === 'if') {
        const liveIfSkipped = live;
        instruction = { ...instruction, body: sweep(instruction.body) };
        if (!slips.has('stores-branch-overwrites')) live |= liveIfSkipped;
      }
      if ('a' in instruction) used.add(instruction.a);
      if ('b' in instruction) used.add(instruction.b);
      kept.push(instruction);
    }
    return kept.reverse();
  }

  return sweep(body);
}
