import { spread, type NumberVector } from './vectors.js';

/** How many 32-bit words hold this many bits. */
export const wordsFor = (bits: number): number => Math.ceil(bits / 32);

/** A vector of zeros and ones, packed 32 to a word, lowest bit first. */
export class BitVector implements NumberVector {
  constructor(
    readonly dimensions: number,
    readonly words: Uint32Array = new Uint32Array(wordsFor(dimensions)),
  ) {}

  get(feature: number): number {
    return (this.words[feature >>> 5] >>> (feature & 31)) & 1;
  }

  forEachNonZero(visit: (feature: number, value: number) => void): void {
    for (let word = 0; word < this.words.length; word++) {
      for (let bits = this.words[word]; bits !== 0; bits &= bits - 1) {
        visit(32 * word + 31 - Math.clz32(bits & -bits), 1);
      }
    }
  }

  toArray(): number[] {
    return spread(this);
  }
}
