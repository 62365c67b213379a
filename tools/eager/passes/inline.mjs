//   ~@half  #2! ` ? ;
//   ~@,     #12! @half@ @half@       "Both calls give way to the body of half, and still cost fuel."
//           !v ;
//
// Replaces calls to small functions that do not repeat with their bodies, and then merges the charges left behind.

import { repeats, size, substitute } from '../ir.mjs';

/** @import { Instruction, Operand, Pass } from '../ir.mjs' */

/** The largest body to copy, in instructions. It is enough for a few counter steps and some printing. */
const MAX_CALLEE = 64;
/** The most instructions that one function may gain. */
const MAX_GROWTH = 1024;

/** These instructions neither print nor trap, so it cannot be seen whether fuel ran out before or after them. */
const UNSEEN = new Set(['push', 'mathPush', 'load', 'store', 'divide', 'multiply', 'coin', 'retry']);

/**
 * Copies a body, giving it temporaries of its own.
 * @type {(body: Instruction[], renamed: Map<Operand, symbol>) => Instruction[]}
 */
function copy(body, renamed) {
  return body.map((original) => {
    const instruction = substitute(original, renamed);
    if (instruction.op === 'if') return { ...instruction, body: copy(instruction.body, renamed) };
    if (!('to' in instruction)) return instruction;
    const to = renamed.get(instruction.to) ?? Symbol();
    renamed.set(instruction.to, to);
    return { ...instruction, to };
  });
}

/** @type {(body: Instruction[], slips: Set<string>) => Instruction[]} */
function mergeCharges(body, slips) {
  /** @type {Instruction[]} */
  const merged = [];
  /** @type {{op: 'charge', fuel: number} | undefined} */
  let open;
  for (const instruction of body) {
    if (instruction.op !== 'charge') {
      const unseen = UNSEEN.has(instruction.op) || (instruction.op === 'pop' && slips.has('inline-early-charge'));
      if (!unseen) open = undefined;
      merged.push(instruction);
    } else if (open) open.fuel += instruction.fuel;
    else merged.push(open = { ...instruction });
  }
  return merged;
}

/** @type {Pass} */
export function inline(body, { self, functions, slips }) {
  let growth = 0;
  /** @type {Map<Operand, symbol>} */
  const renamed = new Map();

  /** @type {(block: Instruction[]) => Instruction[]} */
  function expand(block) {
    /** @type {Instruction[]} */
    const expanded = [];
    for (const instruction of block) {
      if (instruction.op === 'if') expanded.push({ ...instruction, body: expand(instruction.body) });
      else if (instruction.op === 'call' && fits(instruction.callee)) {
        const callee = functions[instruction.callee];
        if (callee.length === 0 && slips.has('inline-free-empty')) expanded.pop();
        if (!slips.has('inline-shared-temporaries')) renamed.clear();
        expanded.push(...copy(callee, renamed));
        growth += size(callee);
      } else expanded.push(instruction);
    }
    return mergeCharges(expanded, slips);
  }

  /** @param {number} callee */
  function fits(callee) {
    if (callee === self || growth >= MAX_GROWTH) return false;
    return size(functions[callee]) <= MAX_CALLEE && !repeats(functions[callee], callee);
  }

  return expand(body);
}
