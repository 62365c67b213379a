// Runs many ROMs in one process, for the tests and benchmarks. Each line of standard input is a ROM, a space and
// its input. Each line of output is a JSON object: the seconds that the run took, what it printed, and the
// machine's final state. Bytes are in hex both ways.
import { readFileSync } from "node:fs";

import { createVarvara } from "./varvara.mjs";

const hex = (bytes) => Buffer.from(bytes).toString("hex");
const bytesOf = (stack) => Array.from({ length: stack.ptr() }, (_, index) => stack.get(index));

/** FNV-1a */
function hash(bytes) {
  let sum = 0x811c9dc5;
  for (let i = 0; i < bytes.length; ++i) sum = Math.imul(sum ^ bytes[i], 0x01000193);
  return sum >>> 0;
}

let output = [];
const varvara = await createVarvara((byte) => output.push(byte));
const { uxn } = varvara;
for (const line of readFileSync(0, "latin1").split("\n").filter(Boolean)) {
  const [rom, input = []] = line.split(" ").map((field) => Buffer.from(field, "hex"));
  let taken = 0;
  output = [];
  varvara.load(rom);
  const start = performance.now();
  varvara.run(() => input[taken++] ?? null);
  const report = {
    seconds: (performance.now() - start) / 1000,
    output: hex(output),
    working: hex(bytesOf(uxn.wst)),
    returns: hex(bytesOf(uxn.rst)),
    ports: hex(uxn.dev),
    memory: hash(uxn.ram.subarray(0, 0x10000)),
  };
  console.log(JSON.stringify(report));
}
