// The command line of Eager, an optimising engine for Bur whose mistakes can be switched on one at a time.

import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { PASSES, run } from './engine.mjs';
import { serve, writeOutput } from './server.mjs';
import { SLIPS } from './slips.mjs';

const USAGE = `usage: node bur.mjs [--slips A,B,C] [--no-PASS ...] [--lang bur] [--seed N] [--fuel N] [FILE | --serve]
       node bur.mjs --list-slips | --list-passes`;

/** @type {(name: string, text: string) => bigint} */
function wholeNumber(name, text) {
  if (!/^\d+$/.test(text) || BigInt(text) >= 2n ** 64n) throw new Error(`--${name} takes a whole number below 2^64`);
  return BigInt(text);
}

/** Reads the arguments and the file that they name, and throws if there is anything wrong with either. */
function readCommand() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      ...Object.fromEntries(PASSES.map((pass) => [`no-${pass}`, { type: 'boolean' }])),
      slips: { type: 'string', multiple: true },
      lang: { type: 'string' },
      seed: { type: 'string' },
      fuel: { type: 'string' },
      serve: { type: 'boolean' },
      'list-slips': { type: 'boolean' },
      'list-passes': { type: 'boolean' },
    },
  });
  if ((values.lang ?? 'bur') !== 'bur') throw new Error('the only language is bur');
  if (positionals.length > (values.serve ? 0 : 1)) throw new Error('give one file, or --serve');
  const slips = new Set(values.slips?.flatMap((list) => list.split(',')).filter((name) => name !== ''));
  for (const name of slips) if (!SLIPS.some((slip) => slip[0] === name)) throw new Error(`there is no slip ${name}`);
  return {
    listSlips: values['list-slips'],
    listPasses: values['list-passes'],
    settings: { slips, passes: new Set(PASSES.filter((pass) => !(`no-${pass}` in values))) },
    seed: wholeNumber('seed', values.seed ?? '0'),
    fuel: values.fuel === undefined ? Infinity : Number(wholeNumber('fuel', values.fuel)),
    source: positionals.length > 0 ? readFileSync(positionals[0]) : undefined,
  };
}

function main() {
  let command;
  try {
    command = readCommand();
  } catch (error) {
    console.error(`eager: ${/** @type {Error} */ (error).message}\n${USAGE}`);
    return 1;
  }
  if (command.listSlips || command.listPasses) {
    const lines = command.listSlips ? SLIPS.map((slip) => slip.join('\t')) : PASSES;
    writeOutput(Buffer.from(`${lines.join('\n')}\n`));
    return 0;
  }
  if (!command.source) return serve(command.settings);
  const { exitCode, output, message } = run(command.source, command.seed, command.fuel, command.settings);
  writeOutput(output);
  if (message) console.error(`eager: ${message}`);
  return exitCode;
}

process.exitCode = main();
