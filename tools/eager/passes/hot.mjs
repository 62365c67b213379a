//   ~@shrink  ~$n! #1.001! ` ? ~$n?
//             #1! ~$n! ‽(shrink* ;   "After some hundreds of trips, the rest are run by generated JavaScript."
//   ~@,       #1e9! ~$n? @shrink@ ;
//
// The second tier. It counts how often each function starts, and compiles a busy one, with all its callees, by
// `new Function`. Compiled code keeps temporaries and variables in locals. It calls other functions natively, but
// keeps the frames of self-calls on the machine, so its native depth is bounded by the longest chain of callees.

import { includes } from '../effects.mjs';
import { OUT_OF_FUEL } from '../machine.mjs';

/** @import { Code, Step } from '../assemble.mjs' */
/** @import { Effects } from '../effects.mjs' */
/** @import { Machine } from '../machine.mjs' */

/** @typedef {(machine: Machine) => void} Compiled */

/** Compiling costs about as much as interpreting a small function this many times. */
const HOT_STARTS = 500;
/** These two bound the native stack: the size of one frame, and the number of frames. */
const MAX_STEPS = 2000;
const MAX_HEIGHT = 30;

const OPPOSITES = { '==': '!=', '>': '<=', '<': '>=', '>=': '<', '<=': '>' };

/**
 * Writes one function as JavaScript: a `switch` in a loop, with a case for each address that is jumped to.
 * @type {(self: number, code: Code, effects: Effects[], slips: Set<string>) => string}
 */
function generate(self, { steps, starts, operands }, effects, slips) {
  const start = starts[self];
  const own = steps.slice(start, starts[self + 1]);
  /** @type {(...ops: string[]) => number[]} */
  const subjects = (...ops) => [...new Set(own.filter(({ op }) => ops.includes(op)).map(({ subject }) => subject))];
  const held = subjects('load', 'store'), dirty = subjects('store');
  /** @type {(set: bigint) => string} */
  const save = (set) => dirty.filter((v) => includes(set, v)).map((v) => `variables[${v}] = v${v};`).join(' ');
  /** @type {(set: bigint) => string} */
  const reload = (set) => held.filter((v) => includes(set, v)).map((v) => `v${v} = variables[${v}];`).join(' ');
  const everything = -1n;

  const locals = new Set(held.map((v) => `v${v} = variables[${v}]`));
  /** @param {number} register */
  function name(register) {
    const operand = operands[register];
    if (typeof operand === 'number') return `(${operand})`;
    locals.add(`r${register} = 0`);
    return `r${register}`;
  }
  const targets = new Set([start]);
  /** @param {number} address */
  function jump(address) {
    targets.add(address);
    return `{ address = ${address}; continue; }`;
  }

  /** @type {(step: Step, address: number) => string} */
  function statement(step, address) {
    const { to, a, b, subject, comparison } = step;
    switch (step.op) {
      case 'enter': return '';
      case 'load': return `${name(to)} = v${subject};`;
      case 'store': return `v${subject} = ${name(a)};`;
      case 'push': return `stack.push(${name(a)});`;
      case 'pop': return `${name(to)} = stack.pop();`;
      case 'mathPush': return `math.push(${name(a)});`;
      case 'mathPop': return `${name(to)} = math.pop();`;
      case 'multiply': return `${name(to)} = ${name(a)} * ${name(b)};`;
      case 'coin': return `${name(to)} = ${name(a)} + coins.next();`;
      case 'retry': return `${name(to)} = steps[${address}].run(machine, ${name(a)}, ${name(b)});`;
      case 'print': return `machine.print(${name(a)}, ${step.byte}, ${step.line});`;
      case 'bulk': return `${save(everything)} steps[${address}].run(machine); ${reload(everything)}`;
      case 'again': return jump(step.target);
      case 'owe': return `machine.owe(${self}, 1);`;
      case 'repay': return `if (owed[${self}] > 0) { owed[${self}]--; ${jump(step.target)} }`;
      case 'return': return `if (frames.depth > base) { address = frames.pop() | 0; continue; }`;
      case 'charge':
        return `if ((machine.fuel -= ${subject}) ${slips.has('hot-last-fuel') ? '<=' : '<'} 0) throw OUT_OF_FUEL;`;
      case 'unless':
        if (slips.has('hot-opposite-test')) {
          return `if (${name(a)} ${OPPOSITES[comparison]} ${name(b)}) ${jump(step.target)}`;
        }
        return `if (!(${name(a)} ${comparison} ${name(b)})) ${jump(step.target)}`;
      case 'divide': {
        const [dividend, divisor] = (step.swapped ? [a, b] : [b, a]).map(name);
        const quotient = `${divisor} === 0 ? ${dividend} + coins.next() : ${dividend} / ${divisor}`;
        if (!step.swapped || slips.has('hot-swapped-zero')) return `${name(to)} = ${quotient};`;
        return `${name(to)} = ${dividend} === 0 ? ${divisor} + coins.next() : ${quotient};`;
      }
      case 'call': {
        if (subject === self && !slips.has('hot-native-recursion')) {
          targets.add(address + 1);
          return `frames.push(${address + 1}); ${jump(start)}`;
        }
        // A variable that the callee may write is saved too, because it is reloaded even if the callee leaves it alone.
        const { reads, writes } = effects[subject];
        const saved = slips.has('hot-unsaved-variable') ? reads : reads | writes;
        return `${save(saved)} compiled[${subject}](machine); ${reload(writes)}`;
      }
    }
  }

  const statements = own.map((step, at) => statement(step, start + at));
  return `'use strict';
    return (machine) => {
      const { stack, math, frames, variables, coins, owed } = machine;
      const base = frames.depth;
      let ${[`address = ${start}`, ...locals].join(', ')};
      for (;;) switch (address) {
        ${statements.map((text, at) => (targets.has(start + at) ? `case ${start + at}: ${text}` : text)).join('\n')}
        ${save(everything)}
        return;
      }
    };`;
}

export class HotTier {
  /** @type {Compiled[]} */
  compiled = [];
  /** @type {number[]} For each compiled function, the most native frames that a call to it can take. */
  heights = [];

  /**
   * @param {Code} code
   * @param {Effects[]} effects
   * @param {Set<string>} slips
   */
  constructor(code, effects, slips) {
    this.code = code;
    this.effects = effects;
    this.slips = slips;
    this.heat = new Float64Array(effects.length);
  }

  /**
   * Called whenever the interpreter is at the start of a function. Returns true if compiled code has run it to its end.
   * @param {number} self
   * @param {Machine} machine
   */
  enter(self, machine) {
    if (++this.heat[self] === HOT_STARTS) this.compile(self, MAX_HEIGHT);
    const compiled = this.compiled[self];
    compiled?.(machine);
    return compiled !== undefined;
  }

  /**
   * Compiles a function and its callees, and tells whether that could be done within `room` native frames.
   * @param {number} self
   * @param {number} room
   * @returns {boolean}
   */
  compile(self, room) {
    if (this.compiled[self]) return this.heights[self] <= room;
    const { steps, starts } = this.code;
    if (room === 0 || starts[self + 1] - starts[self] > MAX_STEPS) return false;
    let height = 1;
    for (const { op, subject } of steps.slice(starts[self], starts[self + 1])) {
      if (op !== 'call' || subject === self) continue;
      if (!this.compile(subject, room - 1)) return false;
      height = Math.max(height, this.heights[subject] + 1);
    }
    const link = new Function('compiled', 'steps', 'OUT_OF_FUEL', generate(self, this.code, this.effects, this.slips));
    this.compiled[self] = link(this.compiled, steps, OUT_OF_FUEL);
    this.heights[self] = height;
    return true;
  }
}
