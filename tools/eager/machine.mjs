// The state of a run, and the operations that the interpreter and compiled code share.

import { Coins } from './coins.mjs';

/** Thrown to end a run early. It is not an Error, because nobody needs its stack trace. */
export class Ending {
  /**
   * @param {number} exitCode
   * @param {string} message
   */
  constructor(exitCode, message) {
    this.exitCode = exitCode;
    this.message = message;
  }
}

export const OUT_OF_FUEL = new Ending(4, 'out of fuel');
const STACK_UNDERFLOW = new Ending(3, 'trapped: stack-underflow');
const MATH_UNDERFLOW = new Ending(3, 'trapped: math-underflow');
const BAD_CHARACTER = new Ending(3, 'trapped: bad-character');
const LIMIT = new Ending(5, 'a limit on memory or output was passed');

const MAX_OUTPUT_BYTES = 16 * 1024 * 1024;
const MAX_DEPTH = 50_000_000;

class Stack {
  values = new Float64Array(8);
  depth = 0;

  /** @param {Ending} underflow */
  constructor(underflow) {
    this.underflow = underflow;
  }

  /** @param {number} value */
  push(value) {
    if (this.depth === this.values.length) this.grow();
    this.values[this.depth++] = value;
  }

  pop() {
    if (this.depth === 0) throw this.underflow;
    return this.values[--this.depth];
  }

  grow() {
    if (this.depth >= MAX_DEPTH) throw LIMIT;
    const values = new Float64Array(Math.min(this.depth * 4, MAX_DEPTH));
    values.set(this.values);
    this.values = values;
  }
}

export class Machine {
  stack = new Stack(STACK_UNDERFLOW);
  math = new Stack(MATH_UNDERFLOW);
  /** Return addresses. They are kept here so that deep recursion does not use the native stack. */
  frames = new Stack(LIMIT);
  output = Buffer.allocUnsafe(256);
  written = 0;

  /**
   * @param {import('./ir.mjs').Program} program
   * @param {bigint} seed
   * @param {number} fuel
   */
  constructor(program, seed, fuel) {
    this.variables = new Float64Array(program.variables);
    /** For each function, how many levels of its recursion were counted instead of being given frames. */
    this.owed = new Float64Array(program.functions.length);
    this.coins = new Coins(seed);
    this.fuel = fuel;
  }

  /** @param {number} fuel */
  charge(fuel) {
    if ((this.fuel -= fuel) < 0) throw OUT_OF_FUEL;
  }

  /**
   * @param {number} self
   * @param {number} levels
   */
  owe(self, levels) {
    if ((this.owed[self] += levels) > MAX_DEPTH) throw LIMIT;
  }

  /**
   * @param {number} a
   * @param {number} b
   * @param {boolean} swapped
   */
  divide(a, b, swapped) {
    if (a === 0) return b + this.coins.next();
    if (!swapped) return b / a;
    return b === 0 ? a + this.coins.next() : a / b;
  }

  /**
   * @param {number} value
   * @param {boolean} byte
   * @param {boolean} line
   */
  print(value, byte, line) {
    if (byte) {
      if (!(Math.abs(value) < 2 ** 31)) throw BAD_CHARACTER;
      this.write(value & 255);
    } else {
      const digits = String(value);
      for (let at = 0; at < digits.length; at++) this.write(digits.charCodeAt(at));
    }
    if (line) this.write(10);
  }

  /** @param {number} byte */
  write(byte) {
    if (this.written === this.output.length) {
      if (this.written >= MAX_OUTPUT_BYTES) throw LIMIT;
      this.output = Buffer.concat([this.output], Math.min(this.written * 4, MAX_OUTPUT_BYTES));
    }
    this.output[this.written++] = byte;
  }
}
