// Translates Bur into the IR, one instruction at a time and with no optimisation.

import { Rejection, significantText } from './source.mjs';

/** @import { Comparison, Instruction, Program } from './ir.mjs' */

const NAME = '[^~@#‽`!?*$;\\\\]+';
const NUMBER = '[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?';
const TOKEN = new RegExp(
  `~@${NAME}|~\\$${NAME}[!?]|#${NUMBER}!|\`(?:114)?|\\?|@${NAME}@|‽[=()[\\]]${NAME}\\*|!v?\\.?|;`, 'y');

/** @type {Record<string, Comparison>} */
const COMPARISONS = { '=': '==', '(': '>', ')': '<', '[': '>=', ']': '<=' };

/** @typedef {{functions: Map<string, number>, variables: Map<string, number>}} Names */

/** @type {(name: string, names: Names) => Instruction[]} */
function call(name, names) {
  const callee = names.functions.get(name);
  if (callee === undefined) throw new Rejection(`the function ${name} is not defined above its call`);
  return [{ op: 'charge', fuel: 1 }, { op: 'call', callee }];
}

/** @type {(token: string, names: Names) => Instruction[]} */
function translate(token, names) {
  if (token[0] === '#') {
    const value = Number(token.slice(1, -1));
    if (!Number.isFinite(value)) throw new Rejection(`${token} is too large for a double`);
    return [{ op: 'push', a: value }];
  }
  if (token[0] === '@') return call(token.slice(1, -1), names);
  const a = Symbol();
  if (token[0] === '?') return [{ op: 'mathPop', to: a }, { op: 'push', a }];
  if (token[0] === '!') {
    return [{ op: 'pop', to: a }, { op: 'print', a, byte: token.includes('.'), line: token.includes('v') }];
  }
  if (token[0] === '~') {
    const name = token.slice(2, -1);
    const variable = names.variables.get(name) ?? names.variables.size;
    names.variables.set(name, variable);
    if (token.endsWith('!')) return [{ op: 'load', to: a, variable }, { op: 'push', a }];
    return [{ op: 'pop', to: a }, { op: 'store', a, variable }];
  }
  const b = Symbol();
  if (token[0] === '‽') {
    const body = call(token.slice(2, -1), names);
    return [{ op: 'pop', to: a }, { op: 'pop', to: b }, { op: 'if', comparison: COMPARISONS[token[1]], a, b, body }];
  }
  const to = Symbol();
  const swapped = token === '`114';
  return [{ op: 'pop', to: a }, { op: 'pop', to: b }, { op: 'divide', to, a, b, swapped }, { op: 'mathPush', a: to }];
}

/** @type {(bytes: Buffer) => Program} */
export function parse(bytes) {
  const text = significantText(bytes);
  /** @type {Names} */
  const names = { functions: new Map(), variables: new Map() };
  /** @type {Instruction[][]} */
  const functions = [];
  /** @type {Instruction[] | undefined} */
  let body;
  for (let at = 0; at < text.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text)?.[0];
    if (token === undefined) throw new Rejection(`no token starts at ${text.slice(at, at + 20)}`);
    if (token.startsWith('~@')) {
      const name = token.slice(2);
      if (body) throw new Rejection(`${name} is defined inside a function`);
      if (names.functions.has(name)) throw new Rejection(`${name} is defined twice`);
      names.functions.set(name, functions.length);
      functions.push(body = []);
    } else if (!body) throw new Rejection(`${token} is outside a function`);
    else if (token === ';') body = undefined;
    else body.push(...translate(token, names));
  }
  if (body) throw new Rejection('a function is never closed');
  const main = names.functions.get(',');
  if (main === undefined) throw new Rejection('there is no main');
  return { functions: functions.slice(0, main + 1), variables: names.variables.size };
}
