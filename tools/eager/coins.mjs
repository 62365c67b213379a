// The coins of a run: the bits of SplitMix64, least significant first, handled 32 at a time.

/** @type {(bits: number) => number} */
function countOnes(bits) {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export class Coins {
  /** The coins in hand, of which `left` are unspent. */
  bits = 0;
  left = 0;
  /** The upper half of the latest word, which waits its turn while `hasUpper` is true. */
  upper = 0;
  hasUpper = false;

  /** @param {bigint} seed */
  constructor(seed) {
    this.state = seed;
  }

  refill() {
    this.left = 32;
    this.hasUpper = !this.hasUpper;
    if (!this.hasUpper) {
      this.bits = this.upper;
      return;
    }
    let word = this.state = BigInt.asUintN(64, this.state + 0x9e3779b97f4a7c15n);
    word = BigInt.asUintN(64, (word ^ (word >> 30n)) * 0xbf58476d1ce4e5b9n);
    word = BigInt.asUintN(64, (word ^ (word >> 27n)) * 0x94d049bb133111ebn);
    word ^= word >> 31n;
    this.bits = Number(BigInt.asIntN(32, word));
    this.upper = Number(BigInt.asIntN(32, word >> 32n));
  }

  /** Spends one coin, and returns +1 or -1. */
  next() {
    if (this.left === 0) this.refill();
    const coin = (this.bits & 1) * 2 - 1;
    this.bits >>= 1;
    this.left--;
    return coin;
  }

  /**
   * Spends coins until `count` of them have equalled `wanted`, and returns how many went the other way.
   * @param {number} wanted
   * @param {number} count
   */
  collect(wanted, count) {
    let misses = 0;
    while (count > 0) {
      if (this.left === 0 && count > 32) {
        this.refill();
        const hits = countOnes(wanted > 0 ? this.bits : ~this.bits);
        count -= hits;
        misses += 32 - hits;
        this.left = 0;
      } else if (this.next() === wanted) count--;
      else misses++;
    }
    return misses;
  }
}
