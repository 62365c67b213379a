//   ~@show  ~$x! #4! ` ? !v ;        "The division becomes a multiplication by 0.25."
//   ~@,     #6! #3! ` ? ~$x?         "This stores 2, with no use of either stack."
//           ~$x! #2! ‽=show* ;       "The comparison is known to hold, so it goes."
//
// Follows values through both stacks and constants through variables, and computes whatever is known. A push is held
// back until a call or a branch needs it on the real stack, so most pushes meet their pops and both disappear.

import { bit, forget, includes } from '../effects.mjs';
import { holds, repeats, substitute } from '../ir.mjs';

/** @import { Context, If, Instruction, Operand, Pass } from '../ir.mjs' */

const scratch = new DataView(new ArrayBuffer(8));

/**
 * Tells whether multiplying by `1 / divisor` always gives the same double as dividing. It does for a power of two whose
 * reciprocal does not overflow.
 * @type {(divisor: number, slips: Set<string>) => boolean}
 */
function hasExactReciprocal(divisor, slips) {
  const reciprocal = 1 / divisor;
  if (!Number.isFinite(reciprocal) || reciprocal === 0) return false;
  if (slips.has('fold-inexact-reciprocal')) return 1 / reciprocal === divisor;
  scratch.setFloat64(0, divisor);
  return (scratch.getUint32(0) & 0xfffff) === 0 && scratch.getUint32(4) === 0;
}

/**
 * Returns the quotient if it is known, and otherwise the cheapest instruction that computes it.
 * @type {(division: Instruction & {op: 'divide'}, slips: Set<string>) => number | Instruction}
 */
function simplifyDivision(division, slips) {
  const { to, a, b, swapped } = division;
  if (slips.has('fold-negative-zero') ? Object.is(a, 0) : a === 0) return { op: 'coin', to, a: b };
  if (swapped && b === 0) return { op: 'coin', to, a };
  const [dividend, divisor] = swapped ? [a, b] : [b, a];
  if (typeof divisor !== 'number') return division;
  if (typeof dividend === 'number') return dividend / divisor;
  // A swapped division takes a coin when its dividend is zero, which a multiplication would not.
  if (swapped && !slips.has('fold-swapped-multiply')) return division;
  return hasExactReciprocal(divisor, slips) ? { op: 'multiply', to, a: dividend, b: 1 / divisor } : division;
}

/**
 * Returns the result of a comparison, if it is known.
 * @type {(test: If, slips: Set<string>) => boolean | undefined}
 */
function decide({ comparison, a, b }, slips) {
  if (typeof a === 'number' && typeof b === 'number') return holds(comparison, a, b);
  if (a !== b) return undefined;
  if (comparison === '<' || comparison === '>') return false;
  // A value equals itself unless it is NaN.
  return slips.has('fold-equals-itself') ? true : undefined;
}

/** Folds one block, which is a function's body or a branch. */
class Folder {
  /** @type {Instruction[]} */
  folded = [];
  /** @type {Operand[]} The values held back from the main stack. */
  stack = [];
  /** @type {Operand[]} The values held back from the math stack. */
  math = [];

  /**
   * @param {Context} context
   * @param {Map<Operand, Operand>} replacements The values of the temporaries that were folded away.
   * @param {Map<number, number>} constants The variables whose values are known.
   * @param {bigint} written The variables that may have been written since the run began. The others hold zero.
   */
  constructor(context, replacements, constants, written) {
    this.context = context;
    this.replacements = replacements;
    this.constants = constants;
    this.written = written;
  }

  /** @param {Instruction[]} block */
  finish(block) {
    for (const instruction of block) this.add(instruction);
    this.flush();
    return this.folded;
  }

  flush() {
    for (const a of this.stack) this.folded.push({ op: 'push', a });
    for (const a of this.math) this.folded.push({ op: 'mathPush', a });
    this.stack = [];
    this.math = [];
  }

  /**
   * Keeps the instruction only if the value that it would set is not known.
   * @param {Instruction & {to: symbol}} instruction
   * @param {Operand | undefined} value
   */
  define(instruction, value) {
    if (value === undefined) this.folded.push(instruction);
    else this.replacements.set(instruction.to, value);
  }

  /** @param {number} variable */
  constantIn(variable) {
    return this.constants.get(variable) ?? (includes(this.written, variable) ? undefined : 0);
  }

  /**
   * @param {Instruction} original
   * @returns {void}
   */
  add(original) {
    const instruction = substitute(original, this.replacements);
    switch (instruction.op) {
      case 'push': this.stack.push(instruction.a); return;
      case 'mathPush': this.math.push(instruction.a); return;
      case 'pop': return this.define(instruction, this.stack.pop());
      case 'mathPop': return this.define(instruction, this.math.pop());
      case 'load': return this.define(instruction, this.constantIn(instruction.variable));
      case 'if': return this.branch(instruction);
      case 'multiply': {
        const { a, b } = instruction;
        return this.define(instruction, typeof a === 'number' && typeof b === 'number' ? a * b : undefined);
      }
      case 'divide': {
        const result = simplifyDivision(instruction, this.context.slips);
        if (typeof result === 'number') this.replacements.set(instruction.to, result);
        else this.folded.push(result);
        return;
      }
      case 'store':
        this.written |= bit(instruction.variable);
        if (typeof instruction.a === 'number') this.constants.set(instruction.variable, instruction.a);
        else this.constants.delete(instruction.variable);
        break;
      case 'call': {
        const { writes } = this.context.effects[instruction.callee];
        this.written |= writes;
        forget(this.constants, writes);
        this.flush();
        break;
      }
      case 'again': this.flush();
    }
    this.folded.push(instruction);
  }

  /** @param {If} test */
  branch(test) {
    const { slips } = this.context;
    const known = decide(test, slips);
    if (known) for (const instruction of test.body) this.add(instruction);
    if (known !== undefined) return;
    this.flush();
    const taken = new Folder(this.context, this.replacements, new Map(this.constants), this.written);
    this.folded.push({ ...test, body: taken.finish(test.body) });
    this.written = taken.written;
    for (const [variable, value] of this.constants) {
      const other = taken.constants.get(variable);
      if (slips.has('fold-branch-constant') ? other === undefined : other !== value) this.constants.delete(variable);
    }
  }
}

/** @type {Pass} */
export function fold(body, context) {
  const { self, main, effects, slips } = context;
  const startsTheRun = self === main && (slips.has('fold-main-starts-fresh') || !repeats(body, self));
  return new Folder(context, new Map(), new Map(), startsTheRun ? 0n : effects[main].writes).finish(body);
}
