// Copies tools/eager with slips that nobody chose: each drops a guard, or changes a comparison or a bound, somewhere in the
// optimiser. The copy takes --slips and --list-slips as the original does.
//
//   if (count < 4) return;   becomes   if (planted(7) ? false : (planted(8) ? count <= 4 : count < 4)) return;

import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, resolve } from 'node:path';

/** @import { Node, SourceFile } from 'typescript' */

const [packages, from, to] = process.argv.slice(2).map((path) => resolve(path));
/** @type {typeof import('typescript')} */
const ts = createRequire(join(packages, 'package.json'))('typescript');

/** @type {Record<string, string[]>} */
const NEAR_OPERATORS = { '<': ['<='], '<=': ['<'], '>': ['>='], '>=': ['>'], '===': ['!=='], '!==': ['==='] };
/** The files besides the passes that hold a part of the optimiser. */
const ANALYSES = ['effects.mjs', 'ir.mjs', 'trip.mjs'];

/**
 * The value of a condition when none of the engine's own slips is on, or undefined if that does not settle it.
 * @type {(node: Node) => boolean | undefined}
 */
function settled(node) {
  if (ts.isParenthesizedExpression(node)) return settled(node.expression);
  if (ts.isCallExpression(node)) return /\bslips\.has$/.test(node.expression.getText()) ? false : undefined;
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
    const operand = settled(node.operand);
    return operand === undefined ? undefined : !operand;
  }
  if (!ts.isBinaryExpression(node) || !['&&', '||'].includes(node.operatorToken.getText())) return undefined;
  const deciding = node.operatorToken.getText() === '||';
  return settled(node.left) === deciding || settled(node.right) === deciding ? deciding : undefined;
}

/**
 * Whether a node does nothing unless one of the engine's own slips is on.
 * @type {(node: Node) => boolean}
 */
function isIdle(node) {
  const { parent } = node;
  if (ts.isIfStatement(parent) && node === parent.thenStatement) return settled(parent.expression) === false;
  if (ts.isConditionalExpression(parent) && node !== parent.condition) {
    return settled(parent.condition) === (node === parent.whenFalse);
  }
  return settled(node) !== undefined;
}

/**
 * The expressions that may wrongly stand in a node's place.
 * @type {(node: Node) => string[]}
 */
function mistakesFor(node) {
  const { parent } = node;
  /** @type {string[]} */
  const mistakes = [];
  if (ts.isIfStatement(parent) && node === parent.expression && !parent.elseStatement) {
    const leaves = /^(return|continue|break)\b/.test(parent.thenStatement.getText());
    mistakes.push(leaves ? 'false' : 'true');
  }
  if (ts.isBinaryExpression(node)) {
    const [left, operator, right] = [node.left, node.operatorToken, node.right].map((part) => part.getText());
    const bothMatter = settled(node.left) === undefined && settled(node.right) === undefined;
    if (['&&', '||'].includes(operator) && bothMatter) mistakes.push(left, right);
    mistakes.push(...(NEAR_OPERATORS[operator] ?? []).map((near) => `${left} ${near} ${right}`));
  }
  if (ts.isNumericLiteral(node) && ts.isBinaryExpression(parent)) mistakes.push(`${Number(node.text) + 1}`);
  return mistakes;
}

/** @type {[name: string, pass: string, kind: string, description: string][]} */
const slips = [];

/** @type {(node: Node, file: SourceFile) => string} */
function withSlips(node, file) {
  if (node !== file && isIdle(node)) return node.getText();
  let text = '';
  let copied = node === file ? 0 : node.getStart();
  node.forEachChild((child) => {
    text += file.text.slice(copied, child.getStart()) + withSlips(child, file);
    copied = child.end;
  });
  text += file.text.slice(copied, node.end);
  for (const mistake of node === file ? [] : mistakesFor(node)) {
    const pass = basename(file.fileName, '.mjs');
    const line = file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
    const name = `${pass}-${line}-${slips.length}`;
    slips.push([name, pass, 'exact', `${node.getText()}  becomes  ${mistake}`.replace(/\s*\n\s*/g, ' ')]);
    text = `(planted.has('${name}') ? (${mistake}) : (${text}))`;
  }
  return text;
}

cpSync(from, to, { recursive: true });
for (const path of [...ANALYSES, ...readdirSync(join(from, 'passes')).map((name) => join('passes', name))]) {
  const file = ts.createSourceFile(path, readFileSync(join(from, path), 'utf8'), ts.ScriptTarget.Latest, true);
  const up = path.startsWith('passes') ? '..' : '.';
  writeFileSync(join(to, path), `import { planted } from '${up}/slips.mjs';\n${withSlips(file, file)}`);
}
writeFileSync(join(to, 'slips.mjs'), `export const SLIPS = ${JSON.stringify(slips)};
export const planted = new Set(process.argv[process.argv.indexOf('--slips') + 1].split(','));\n`);
