// The core of uxn.wasm, with a Console and System/state.
import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";

export const buildFolder = fileURLToPath(new URL("../../build/", import.meta.url));

const port = { state: 0x0f, vector: 0x10, read: 0x12, type: 0x17, write: 0x18 };
const inputType = { byte: 1, end: 4 };

/** Neither a status of `bur`'s nor, by its high bit, one that a ROM can ask for. */
export const troubleCode = 200;

export function fail(message) {
  process.stderr.write(`uxn_wasm: ${message}\n`);
  process.exit(troubleCode);
}

function importCore() {
  const folder = `${buildFolder}uxn_wasm/`;
  try {
    return import(pathToFileURL(createRequire(folder).resolve("uxn.wasm")));
  } catch {
    return fail(`the npm package uxn.wasm is not in ${folder}; tools/dev test installs it`);
  }
}

/** `write` gets each byte that a ROM prints. */
export async function createVarvara(write) {
  const { Uxn } = await importCore();
  const uxn = new Uxn();
  let state = 0;
  await uxn.init({
    dei: (number) => uxn.dev[number],
    deo(number, value) {
      if (number === port.write) write(value);
      if (number === port.state && value !== 0) state = value;
    },
  });
  return {
    uxn,
    load(rom) {
      state = 0;
      uxn.load(rom);
    },
    /** `read` gives the next byte of input, or null at its end. The result is System/state. */
    run(read) {
      uxn.eval();
      for (let byte = 0; byte !== null && state === 0; ) {
        const vector = (uxn.dev[port.vector] << 8) | uxn.dev[port.vector + 1];
        if (vector === 0) break;
        byte = read();
        uxn.dev[port.read] = byte ?? 0;
        uxn.dev[port.type] = byte === null ? inputType.end : inputType.byte;
        uxn.eval(vector);
      }
      return state;
    },
  };
}
