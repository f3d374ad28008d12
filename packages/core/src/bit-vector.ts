import { inputError, KddError } from './errors.js';
import { spread, type NumberVector } from './vectors.js';
import { quote } from './wording.js';

/** How many 32-bit words hold this many bits. */
export const wordsFor = (bits: number): number => Math.ceil(bits / 32);

/** How many bits of a 32-bit word are set. */
export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Bits, as a vector or as packed words. */
export type Bits = BitVector | Uint32Array;

const MAX_DIMENSIONS = 2 ** 32 - 1;
const MAGIC = [0x4b, 0x44, 0x42]; // "KDB"
const VERSION = 1;
const HEADER_BYTES = 8;

/**
 * A vector of zeros and ones, packed 32 to a word, lowest bit first. It is a view of `words`, not a copy.
 * Where two lengths differ, the shorter counts as padded with zeros.
 */
export class BitVector implements NumberVector, Iterable<number> {
  readonly words: Uint32Array;

  constructor(
    readonly dimensions: number,
    words?: Uint32Array,
  ) {
    if (!Number.isInteger(dimensions) || dimensions < 0 || dimensions > MAX_DIMENSIONS) {
      throw inputError(`A bit vector's length must be a whole number from 0 to 2³² − 1, not ${dimensions}.`);
    }
    this.words = words ?? new Uint32Array(wordsFor(dimensions));
    if (this.words.length !== wordsFor(dimensions)) {
      throw inputError(`${dimensions} bits take ${wordsFor(dimensions)} words, not ${this.words.length}.`);
    }
    if (dimensions % 32 !== 0 && this.words[this.words.length - 1] >>> (dimensions % 32) !== 0) {
      throw inputError(`A bit is set past the ${dimensions} that the vector has.`);
    }
  }

  /** One bit per value, set where that is `true` or above 0. */
  static from(values: ArrayLike<boolean | number>): BitVector {
    const vector = new BitVector(values.length);
    for (let bit = 0; bit < values.length; bit++) if (Number(values[bit]) > 0) setBit(vector.words, bit);
    return vector;
  }

  /** A vector with the given bits set. */
  static fromIndices(dimensions: number, indices: Iterable<number>): BitVector {
    const vector = new BitVector(dimensions);
    for (const bit of indices) {
      if (!Number.isInteger(bit) || bit < 0 || bit >= dimensions) {
        throw inputError(`A vector of ${dimensions} bits has no bit ${bit}.`, { remedy: 'Bits count from 0.' });
      }
      setBit(vector.words, bit);
    }
    return vector;
  }

  /** Reads what `toString` wrote: whole numbers between spaces, commas or semicolons. One above 0 sets its bit. */
  static parse(text: string): BitVector {
    const fields = text.split(/[\s,;]+/).filter(Boolean);
    const wrong = fields.find((field) => !/^[+-]?\d+$/.test(field));
    if (wrong !== undefined) throw inputError(`${quote(wrong)} is not a bit.`, { remedy: 'Write bits as "1 0 1".' });
    return BitVector.from(fields.map(Number));
  }

  /** Reads what `toBytes` wrote, and refuses anything else. */
  static fromBytes(bytes: Uint8Array): BitVector {
    const refuse = (why: string): Error => new KddError('KDD_STORAGE', `The bit vector cannot be read: ${why}.`);
    if (bytes.length < HEADER_BYTES || MAGIC.some((byte, at) => bytes[at] !== byte)) throw refuse('it has no header');
    if (bytes[3] !== VERSION) throw refuse(`it has version ${bytes[3]}, and this kdd reads version ${VERSION}`);
    const dimensions = new DataView(bytes.buffer, bytes.byteOffset).getUint32(4, true);
    const body = bytes.subarray(HEADER_BYTES);
    const expected = Math.ceil(dimensions / 8);
    if (body.length !== expected) throw refuse(`${dimensions} bits take ${expected} bytes, not ${body.length}`);
    if (dimensions % 8 !== 0 && body[expected - 1] >>> (dimensions % 8) !== 0)
      throw refuse('a bit is set past its end');
    const vector = new BitVector(dimensions);
    body.forEach((byte, at) => (vector.words[at >>> 2] |= byte << (8 * (at & 3))));
    return vector;
  }

  /** 1 or 0. */
  get(feature: number): number {
    return this.has(feature) ? 1 : 0;
  }

  /** Whether a bit is set. */
  has(bit: number): boolean {
    return bit >= 0 && bit < this.dimensions && ((this.words[bit >>> 5] >>> (bit & 31)) & 1) === 1;
  }

  /** The first set bit at or after `from`; −1 if there is none. */
  nextSetBit(from: number = 0): number {
    if (from >= this.dimensions) return -1;
    const start = Math.max(from, 0);
    for (let word = start >>> 5, mask = -1 << (start & 31); word < this.words.length; word++, mask = -1) {
      const bits = this.words[word] & mask;
      if (bits !== 0) return 32 * word + lowestBit(bits);
    }
    return -1;
  }

  /** The last set bit at or before `from`; −1 if there is none. */
  previousSetBit(from: number = this.dimensions): number {
    const start = Math.min(from, this.dimensions - 1);
    if (start < 0) return -1;
    for (let word = start >>> 5, mask = -1 >>> (31 - (start & 31)); word >= 0; word--, mask = -1) {
      const bits = this.words[word] & mask;
      if (bits !== 0) return 32 * word + 31 - Math.clz32(bits);
    }
    return -1;
  }

  /** The set bits, rising. */
  *[Symbol.iterator](): IterableIterator<number> {
    for (let bit = this.nextSetBit(); bit >= 0; bit = this.nextSetBit(bit + 1)) yield bit;
  }

  /** The set bits, falling. */
  *descending(): IterableIterator<number> {
    for (let bit = this.previousSetBit(); bit >= 0; bit = this.previousSetBit(bit - 1)) yield bit;
  }

  forEachNonZero(visit: (feature: number, value: number) => void): void {
    for (let word = 0; word < this.words.length; word++) {
      for (let bits = this.words[word]; bits !== 0; bits &= bits - 1) visit(32 * word + lowestBit(bits), 1);
    }
  }

  /** How many bits are set. */
  cardinality(): number {
    return this.words.reduce((count, word) => count + countBits(word), 0);
  }

  /** How many bits are set in both. */
  intersectionSize({ words }: BitVector): number {
    const shared = Math.min(words.length, this.words.length);
    let count = 0;
    for (let word = 0; word < shared; word++) count += countBits(this.words[word] & words[word]);
    return count;
  }

  /** How many bits are set in either. */
  unionSize(other: BitVector): number {
    return this.cardinality() + other.cardinality() - this.intersectionSize(other);
  }

  /** How many bits differ. */
  hammingDistance(other: BitVector): number {
    return this.cardinality() + other.cardinality() - 2 * this.intersectionSize(other);
  }

  /** The intersection's size over the union's; 1 for two vectors without a set bit. */
  jaccardSimilarity(other: BitVector): number {
    const both = this.intersectionSize(other);
    const either = this.cardinality() + other.cardinality() - both;
    return either === 0 ? 1 : both / either;
  }

  /** Whether any bit is set in both. */
  intersects({ words }: BitVector): boolean {
    return this.words.some((bits, word) => (bits & wordAt(words, word)) !== 0);
  }

  /** Whether every bit that is set in `other` is set here. */
  contains(other: Bits): boolean {
    return wordsOf(other).every((bits, word) => (bits & ~wordAt(this.words, word)) === 0);
  }

  /** `target &= this`. */
  andOnto(target: Bits): void {
    const words = wordsOf(target);
    for (let word = 0; word < words.length; word++) words[word] &= wordAt(this.words, word);
  }

  /** `target |= this`. The target must have room for every set bit. */
  orOnto(target: Bits): void {
    const words = this.fitting(target);
    for (let word = 0; word < words.length; word++) words[word] |= wordAt(this.words, word);
  }

  /** `target ^= this`. The target must have room for every set bit. */
  xorOnto(target: Bits): void {
    const words = this.fitting(target);
    for (let word = 0; word < words.length; word++) words[word] ^= wordAt(this.words, word);
  }

  /** A copy of the packed words. */
  cloneBits(): Uint32Array {
    return this.words.slice();
  }

  /** A copy with another length: cut off, or padded with zeros. */
  withDimensions(dimensions: number): BitVector {
    const { words } = new BitVector(dimensions);
    words.set(this.words.subarray(0, words.length));
    if (dimensions % 32 !== 0) words[words.length - 1] &= ~(-1 << (dimensions % 32));
    return new BitVector(dimensions, words);
  }

  /** Whether `other` is a bit vector with the same length and the same bits. */
  equals(other: unknown): boolean {
    // By its fields, since it may come from a plugin's own copy of kdd.
    const { dimensions, words } = Object(other) as BitVector;
    return (
      dimensions === this.dimensions &&
      words instanceof Uint32Array &&
      this.words.every((bits, word) => bits === words[word])
    );
  }

  /** A 32-bit number that equal vectors share. */
  hashCode(): number {
    return this.words.reduce((hash, bits) => Math.imul(hash ^ (hash >>> 15) ^ bits, 0x9e3779b1), this.dimensions | 0);
  }

  toArray(): number[] {
    return spread(this);
  }

  /** "1 0 1": a line for the BitVectorLabelParser, or for `parse`. */
  toString(): string {
    return this.toArray().join(' ');
  }

  /** "KDB", the version byte 1, the length as a little-endian uint32, then 8 bits a byte, lowest first. */
  toBytes(): Uint8Array {
    const bytes = new Uint8Array(HEADER_BYTES + Math.ceil(this.dimensions / 8));
    bytes.set([...MAGIC, VERSION]);
    new DataView(bytes.buffer).setUint32(4, this.dimensions, true);
    const body = bytes.subarray(HEADER_BYTES);
    for (let at = 0; at < body.length; at++) body[at] = this.words[at >>> 2] >>> (8 * (at & 3));
    return bytes;
  }

  private fitting(target: Bits): Uint32Array {
    const room = 'words' in target ? target.dimensions : 32 * target.length;
    const beyond = this.nextSetBit(room);
    if (beyond >= 0) throw inputError(`Bit ${beyond} does not fit into a target of ${room} bits.`);
    return wordsOf(target);
  }
}

/** Sets one bit of packed words, counted from the word `firstWord`. */
export function setBit(words: Uint32Array, bit: number, firstWord: number = 0): void {
  words[firstWord + (bit >>> 5)] |= 1 << (bit & 31);
}

const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);
const wordsOf = (bits: Bits): Uint32Array => ('words' in bits ? bits.words : bits);
const wordAt = (words: Uint32Array, word: number): number => (word < words.length ? words[word] : 0);
