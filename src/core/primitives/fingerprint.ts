// 128 bits of the SHA-256 (FIPS 180-4) of a text. `primQNameToWord64sInjective` asserts that no
// two names share their words, so a collision must be out of anyone's reach.

function firstPrimes(count: number): number[] {
  const primes: number[] = [];
  for (let n = 2; primes.length < count; n++) if (primes.every((p) => n % p !== 0)) primes.push(n);
  return primes;
}

const fractionBits = (root: number) => ((root % 1) * 2 ** 32) | 0;
const rotate = (word: number, by: number) => (word >>> by) | (word << (32 - by));

/** The text's UTF-16 code units, big-endian, padded to whole blocks. */
function padded(text: string): DataView {
  const bytes = text.length * 2;
  const message = new DataView(new ArrayBuffer(Math.ceil((bytes + 9) / 64) * 64));
  for (let i = 0; i < text.length; i++) message.setUint16(i * 2, text.charCodeAt(i));
  message.setUint8(bytes, 0x80);
  message.setBigUint64(message.byteLength - 8, BigInt(bytes * 8));
  return message;
}

export function fingerprint(text: string): readonly [bigint, bigint] {
  const primes = firstPrimes(64);
  const message = padded(text);
  let state = primes.slice(0, 8).map((prime) => fractionBits(Math.sqrt(prime)));
  for (let block = 0; block < message.byteLength; block += 64) {
    const w = Array.from({ length: 16 }, (_, i) => message.getInt32(block + i * 4));
    for (let i = 16; i < 64; i++) {
      const s0 = rotate(w[i - 15], 7) ^ rotate(w[i - 15], 18) ^ (w[i - 15] >>> 3);
      const s1 = rotate(w[i - 2], 17) ^ rotate(w[i - 2], 19) ^ (w[i - 2] >>> 10);
      w.push((w[i - 16] + s0 + w[i - 7] + s1) | 0);
    }
    const mixed = primes.reduce(([a, b, c, d, e, f, g, h], prime, i) => {
      const s1 = rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25);
      const s0 = rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22);
      const t1 = h + s1 + ((e & f) ^ (~e & g)) + fractionBits(Math.cbrt(prime)) + w[i];
      const t2 = s0 + ((a & b) ^ (a & c) ^ (b & c));
      return [(t1 + t2) | 0, a, b, c, (d + t1) | 0, e, f, g];
    }, state);
    state = state.map((word, i) => (word + mixed[i]) | 0);
  }
  const word = (at: number) => (BigInt(state[at] >>> 0) << 32n) | BigInt(state[at + 1] >>> 0);
  return [word(0), word(2)];
}
