// Turns the bytes of a source file into text that holds nothing but tokens.

import { isUtf8 } from 'node:buffer';

/** Thrown when the text is not a program. */
export class Rejection extends Error {}

/** The characters that Windows-1252 has for the bytes 0x80 to 0x9F. It agrees with Unicode on all the others. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** @type {(bytes: Buffer) => string} */
function decodeUtf8(bytes) {
  if (isUtf8(bytes)) return bytes.toString();
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const first = bytes[at];
    const sequence = bytes.subarray(at, at + (first < 0xc0 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4));
    const valid = isUtf8(sequence);
    text += valid ? sequence.toString() : WINDOWS_1252[first - 0x80] ?? String.fromCharCode(first);
    at += valid ? sequence.length : 1;
  }
  return text;
}

/**
 * Decodes UTF-16 or UTF-32, whose units are `width` bytes long. A unit that is no character becomes U+FFFD.
 * @type {(bytes: Buffer, width: number, littleEndian: boolean) => string}
 */
function decodeWide(bytes, width, littleEndian) {
  let text = '';
  for (let at = 0; at + width <= bytes.length; at += width) {
    const unit = littleEndian ? bytes.readUIntLE(at, width) : bytes.readUIntBE(at, width);
    text += String.fromCodePoint(unit > 0x10ffff ? 0xfffd : unit);
  }
  return text.replace(/\p{Surrogate}/gu, '\ufffd') + (bytes.length % width === 0 ? '' : '\ufffd');
}

/** @type {(bytes: Buffer) => string} */
function decode(bytes) {
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') return decodeWide(bytes, 4, bytes[0] === 0xff);
  if (mark.startsWith('fffe') || mark.startsWith('feff')) return decodeWide(bytes, 2, bytes[0] === 0xff);
  return decodeUtf8(bytes);
}

/** @type {(bytes: Buffer) => string} */
export function significantText(bytes) {
  const text = decode(bytes).replace(/"[^"]*"|“[^”]*”|[\p{White_Space}\ufeff]+/gu, '');
  if (/["“]/.test(text)) throw new Rejection('a comment is never closed');
  return text.replaceAll('\\$', '$');
}
