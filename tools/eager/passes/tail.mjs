//   ~@halve  ~$n! #2! ` ? ~$n?
//            #1! ~$n! ‽(halve* ;     "This call is last, so it becomes a jump and needs no frame."
//   ~@,      #64! ~$n? @halve@ ;
//
// Turns a function's last self-call into a jump to its start. The call may be followed by code that only sets
// variables to constants, because doing that once is as good as doing it at every level.

import { calls } from '../ir.mjs';

/** @import { Instruction, Pass } from '../ir.mjs' */

/**
 * Tells whether the code does nothing but push constants and pop those same constants into variables.
 * @type {(code: Instruction[], slips: Set<string>) => boolean}
 */
function onlySetsConstants(code, slips) {
  let depth = 0;
  for (const instruction of code) {
    if (instruction.op === 'push') depth++;
    else if (instruction.op === 'pop') depth--;
    else if (instruction.op === 'load' && slips.has('tail-copies-once')) continue;
    else if (instruction.op !== 'store') return false;
    if (depth < 0) return false;
  }
  return depth === 0 || slips.has('tail-pushes-once');
}

/** @type {Pass} */
export function tail(body, { self, slips }) {
  let at = body.length - 1;
  while (at >= 0 && !calls([body[at]], self)) at--;
  const rest = body.slice(at + 1);
  if (at < 0 || !onlySetsConstants(rest, slips)) return body;
  const call = body[at];
  if (call.op === 'if') return [...body.slice(0, at), { ...call, body: [call.body[0], { op: 'again' }] }, ...rest];
  // The call is unconditional, so the rest can never run. Its charge is the instruction before it.
  return [...body.slice(0, slips.has('tail-free-jump') ? at - 1 : at), { op: 'again' }];
}
