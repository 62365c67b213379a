// Flattens the IR into one list of steps with jumps, which the interpreter runs and the `hot` tier compiles.

/** @import { Comparison, Instruction, Operand } from './ir.mjs' */
/** @import { Machine } from './machine.mjs' */

/**
 * `enter` begins each function. `unless` jumps if its comparison fails, and `repay` jumps while a level is owed.
 * @typedef {Exclude<Instruction['op'], 'if' | 'unwind'> | 'enter' | 'return' | 'unless' | 'repay'} Operation
 */

/** Every step has the same fields, so that the interpreter sees a single shape of object. */
export class Step {
  /** These three are the numbers of registers. */
  to = 0;
  a = 0;
  b = 0;
  /** The variable, function or amount of fuel that the step concerns. */
  subject = 0;
  /** The address to which the step may jump. */
  target = 0;
  /** @type {Comparison} */
  comparison = '==';
  swapped = false;
  byte = false;
  line = false;
  /** @type {(machine: Machine, a: number, b: number) => number | void} */
  run = doNothing;

  /** @param {Operation} op */
  constructor(op) {
    this.op = op;
  }
}

function doNothing() {}

/**
 * Function `f` takes the steps from `starts[f]` up to `starts[f + 1]`. `operands` says what each register holds.
 * @typedef {{steps: Step[], starts: number[], operands: Operand[]}} Code
 */

/** @type {(functions: Instruction[][]) => Code} */
export function assemble(functions) {
  /** @type {Step[]} */
  const steps = [];
  /** @type {number[]} */
  const starts = [];
  /** @type {Map<Operand, number>} */
  const registers = new Map();

  /** @param {Operand} operand */
  function register(operand) {
    const number = registers.get(operand) ?? registers.size;
    if (number === registers.size) registers.set(operand, number);
    return number;
  }

  /** @type {(op: Operation, self: number) => Step} */
  function append(op, self) {
    const step = new Step(op);
    step.subject = self;
    steps.push(step);
    return step;
  }

  /** @type {(body: Instruction[], self: number) => void} */
  function emit(body, self) {
    for (const instruction of body) {
      if (instruction.op === 'unwind') {
        const start = steps.length;
        emit(instruction.body, self);
        append('repay', self).target = start;
        continue;
      }
      const step = append(instruction.op === 'if' ? 'unless' : instruction.op, self);
      if ('to' in instruction) step.to = register(instruction.to);
      if ('a' in instruction) step.a = register(instruction.a);
      if ('b' in instruction) step.b = register(instruction.b);
      switch (instruction.op) {
        case 'load': case 'store': step.subject = instruction.variable; break;
        case 'charge': step.subject = instruction.fuel; break;
        case 'call': step.subject = instruction.callee; step.target = starts[instruction.callee]; break;
        case 'again': step.target = starts[self]; break;
        case 'divide': step.swapped = instruction.swapped; break;
        case 'print': step.byte = instruction.byte; step.line = instruction.line; break;
        case 'retry': case 'bulk': step.run = instruction.run; break;
        case 'if':
          step.comparison = instruction.comparison;
          emit(instruction.body, self);
          step.target = steps.length;
      }
    }
  }

  functions.forEach((body, self) => {
    starts.push(steps.length);
    append('enter', self);
    emit(body, self);
    append('return', self);
  });
  starts.push(steps.length);
  return { steps, starts, operands: [...registers.keys()] };
}
