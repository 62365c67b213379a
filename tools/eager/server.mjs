// Answers requests on standard input and output, in the format that docs/engines.md gives under "As a server".

import { readSync, writeSync } from 'node:fs';
import { run } from './engine.mjs';

const PAUSE_MILLISECONDS = 0.1;
const neverNotified = new Int32Array(new SharedArrayBuffer(4));

/**
 * Repeats a read or a write until the descriptor, which may be non-blocking, is ready for it.
 * @type {(transfer: () => number) => number}
 */
function whenReady(transfer) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EAGAIN') throw error;
      Atomics.wait(neverNotified, 0, 0, PAUSE_MILLISECONDS);
    }
  }
}

/** @type {(bytes: Buffer) => void} */
export function writeOutput(bytes) {
  for (let at = 0; at < bytes.length;) at += whenReady(() => writeSync(1, bytes, at));
}

/**
 * Serves until the input ends, and returns the exit code.
 * @type {(settings: import('./engine.mjs').Settings) => number}
 */
export function serve(settings) {
  const chunk = Buffer.allocUnsafe(1 << 16);
  let pending = Buffer.alloc(0);

  function readMore() {
    const count = whenReady(() => readSync(0, chunk));
    pending = Buffer.concat([pending, chunk.subarray(0, count)]);
    return count > 0;
  }

  for (;;) {
    while (!pending.includes(10)) if (!readMore()) return 0;
    const headerBytes = pending.indexOf(10) + 1;
    const fields = pending.toString('latin1', 0, headerBytes).trim().split(/ +/);
    if (fields.length !== 5 || !fields.every((field) => /^\d+$/.test(field))) {
      console.error('eager: a request must begin with a line of five numbers');
      return 1;
    }
    const [seed, fuel, , inputBytes, sourceBytes] = fields;
    // Bur cannot read input, so the source is all that matters.
    const start = headerBytes + Number(inputBytes);
    const end = start + Number(sourceBytes);
    while (pending.length < end) if (!readMore()) return 0;
    const { exitCode, output } = run(pending.subarray(start, end), BigInt(seed), Number(fuel), settings);
    pending = pending.subarray(end);
    writeOutput(Buffer.concat([Buffer.from(`${exitCode} ${output.length}\n`), output]));
  }
}
