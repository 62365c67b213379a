// Parses, optimises and runs one program.

import { assemble } from './assemble.mjs';
import { effectsOf } from './effects.mjs';
import { interpret } from './interpret.mjs';
import { Ending, Machine } from './machine.mjs';
import { parse } from './parse.mjs';
import { bulk } from './passes/bulk.mjs';
import { cache } from './passes/cache.mjs';
import { fold } from './passes/fold.mjs';
import { HotTier } from './passes/hot.mjs';
import { inline } from './passes/inline.mjs';
import { retry } from './passes/retry.mjs';
import { stores } from './passes/stores.mjs';
import { tail } from './passes/tail.mjs';
import { unroll } from './passes/unroll.mjs';
import { Rejection } from './source.mjs';

/** @import { Effects } from './effects.mjs' */
/** @import { Instruction, Program } from './ir.mjs' */

/** @typedef {{passes: Set<string>, slips: Set<string>}} Settings */
/** @typedef {{exitCode: number, output: Buffer, message?: string}} Outcome */

/** The passes that rewrite the IR, in the order in which they run. */
const REWRITES = Object.entries({ tail, inline, fold, stores, cache, retry, bulk, unroll });

export const PASSES = [...REWRITES.map(([name]) => name), 'hot'];

/**
 * Takes each function through all the passes before starting on the next, so that a caller sees its callees optimised.
 * @type {(program: Program, effects: Effects[], settings: Settings) => Instruction[][]}
 */
function optimise(program, effects, { passes, slips }) {
  /** @type {Instruction[][]} */
  const functions = [];
  program.functions.forEach((body, self) => {
    const context = { self, main: program.functions.length - 1, functions, effects, slips };
    for (const [name, pass] of REWRITES) if (passes.has(name)) body = pass(body, context);
    functions.push(body);
  });
  return functions;
}

/** @type {(source: Buffer, seed: bigint, fuel: number, settings: Settings) => Outcome} */
export function run(source, seed, fuel, settings) {
  let program;
  try {
    program = parse(source);
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    return { exitCode: 2, output: Buffer.alloc(0), message: `rejected: ${error.message}` };
  }
  /** @type {Effects[]} */
  const effects = [];
  for (const body of program.functions) effects.push(effectsOf(body, effects));
  const code = assemble(optimise(program, effects, settings));
  const machine = new Machine(program, seed, fuel);
  let ending;
  try {
    interpret(code, machine, settings.passes.has('hot') ? new HotTier(code, effects, settings.slips) : undefined);
  } catch (error) {
    if (!(error instanceof Ending)) throw error;
    ending = error;
  }
  const output = machine.output.subarray(0, machine.written);
  return { exitCode: ending?.exitCode ?? 0, output, message: ending?.message };
}
