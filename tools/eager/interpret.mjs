// The first tier: a plain loop over the steps.

import { holds } from './ir.mjs';

/** @import { Code } from './assemble.mjs' */
/** @import { Machine } from './machine.mjs' */
/** @import { HotTier } from './passes/hot.mjs' */

/**
 * Runs main until it returns, or until the machine throws an Ending.
 * @type {(code: Code, machine: Machine, hot: HotTier | undefined) => void}
 */
export function interpret({ steps, starts, operands }, machine, hot) {
  const { stack, math, frames, variables, coins, owed } = machine;
  const registers = new Float64Array(operands.length);
  operands.forEach((operand, number) => {
    if (typeof operand === 'number') registers[number] = operand;
  });
  for (let address = starts[starts.length - 2]; ;) {
    const step = steps[address++];
    switch (step.op) {
      case 'load': registers[step.to] = variables[step.subject]; break;
      case 'store': variables[step.subject] = registers[step.a]; break;
      case 'push': stack.push(registers[step.a]); break;
      case 'pop': registers[step.to] = stack.pop(); break;
      case 'charge': machine.charge(step.subject); break;
      case 'unless': if (!holds(step.comparison, registers[step.a], registers[step.b])) address = step.target; break;
      case 'again': address = step.target; break;
      case 'call': frames.push(address); address = step.target; break;
      case 'enter':
        // If compiled code has run the whole function, all that remains is its last step, the return.
        if (hot?.enter(step.subject, machine)) address = starts[step.subject + 1] - 1;
        break;
      case 'return':
        if (frames.depth === 0) return;
        address = frames.pop() | 0;
        break;
      case 'divide': registers[step.to] = machine.divide(registers[step.a], registers[step.b], step.swapped); break;
      case 'multiply': registers[step.to] = registers[step.a] * registers[step.b]; break;
      case 'coin': registers[step.to] = registers[step.a] + coins.next(); break;
      case 'retry': registers[step.to] = Number(step.run(machine, registers[step.a], registers[step.b])); break;
      case 'print': machine.print(registers[step.a], step.byte, step.line); break;
      case 'mathPush': math.push(registers[step.a]); break;
      case 'mathPop': registers[step.to] = math.pop(); break;
      case 'bulk': step.run(machine, 0, 0); break;
      case 'owe': machine.owe(step.subject, 1); break;
      case 'repay':
        if (owed[step.subject] > 0) {
          owed[step.subject]--;
          address = step.target;
        }
    }
  }
}
