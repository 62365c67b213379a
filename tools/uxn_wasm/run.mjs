#!/usr/bin/env node
// Runs a ROM, or a program of typed Bur, on uxn.wasm with standard input and output as its Console.
import { spawnSync } from "node:child_process";
import { readFileSync, readSync, writeSync } from "node:fs";
import { parseArgs } from "node:util";

import { buildFolder, createVarvara, fail } from "./varvara.mjs";

const usage = `usage: run.mjs FILE.rom
       run.mjs [--bur PATH] [-O LEVEL] --lang typed-bur [--seed N] [--fuel N] [--stdin] FILE

A ROM exits with the low 7 bits of System/state. The second form is an external engine for burdiff: it gets the
ROM from bur, and exits with 0 when that halts. It cannot count fuel, so it does not stop an endless program.
`;

const rejectedCode = 2;
const bufferBytes = 1 << 16;
const romBytes = 0xff00;

function readArguments() {
  const text = { type: "string" };
  const flag = { type: "boolean" };
  const level = { ...text, short: "O" };
  try {
    return parseArgs({
      options: { bur: text, level, lang: text, seed: text, fuel: text, stdin: flag, help: flag },
      allowPositionals: true,
    });
  } catch (error) {
    return fail(error.message);
  }
}

function compile(file, { bur = `${buildFolder}bin/bur`, level, lang }) {
  const words = ["--lang", lang, "--emit", "rom", ...(level === undefined ? [] : [`-O${level}`]), file];
  const result = spawnSync(bur, words, { stdio: ["ignore", "pipe", "inherit"] });
  if (result.error) fail(`cannot run ${bur}: ${result.error.code}`);
  if (result.status === rejectedCode) process.exit(rejectedCode);
  if (result.status !== 0) fail(`${bur} gave no ROM`);
  return result.stdout;
}

function readRom(file) {
  try {
    const rom = readFileSync(file);
    return rom.length <= romBytes ? rom : fail(`${file} does not fit in 64 KiB`);
  } catch (error) {
    return fail(`cannot read ${file}: ${error.code}`);
  }
}

/** The machine cannot yield, so input and output must block, also where we inherit a pipe that does not. */
function blocking(transfer) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (error.code !== "EAGAIN") fail(`cannot use the console: ${error.code}`);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

class StandardStreams {
  #output = Buffer.alloc(bufferBytes);
  #written = 0;
  #input = Buffer.alloc(bufferBytes);
  #taken = 0;
  #available = 0;

  write(byte) {
    this.#output[this.#written++] = byte;
    if (this.#written === bufferBytes) this.flush();
  }

  flush() {
    for (let sent = 0; sent < this.#written; ) {
      sent += blocking(() => writeSync(1, this.#output, sent, this.#written - sent));
    }
    this.#written = 0;
  }

  read() {
    if (this.#taken === this.#available) {
      this.flush();
      this.#available = blocking(() => readSync(0, this.#input));
      this.#taken = 0;
    }
    return this.#available === 0 ? null : this.#input[this.#taken++];
  }
}

const { values: options, positionals: files } = readArguments();
if (options.help) {
  process.stdout.write(usage);
} else {
  if (files.length !== 1) fail("give one file; see --help");
  const isEngine = options.lang !== undefined;
  const streams = new StandardStreams();
  const varvara = await createVarvara((byte) => streams.write(byte));
  varvara.load(isEngine ? compile(files[0], options) : readRom(files[0]));
  const state = varvara.run(() => streams.read());
  streams.flush();
  process.exitCode = isEngine ? 0 : state & 0x7f;
}
