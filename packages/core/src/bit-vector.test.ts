import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BitVector } from './bit-vector.js';

const booleans = fc
  .tuple(fc.array(fc.nat(19), { maxLength: 100, size: 'max' }), fc.constantFrom(0, 1, 10, 20))
  .map(([draws, density]) => draws.map((draw) => draw < density));
const setBits = (bits: boolean[]) => bits.flatMap((bit, at) => (bit ? at : []));
const zip = (a: boolean[], b: boolean[], combine: (x: boolean, y: boolean) => boolean) =>
  Array.from({ length: Math.max(a.length, b.length) }, (_, at) => combine(a[at] ?? false, b[at] ?? false));
const operations = {
  andOnto: (x: boolean, y: boolean) => x && y,
  orOnto: (x: boolean, y: boolean) => x || y,
  xorOnto: (x: boolean, y: boolean) => x !== y,
};

describe('BitVector, against arrays of booleans', () => {
  it('reads and iterates in both directions', () => {
    fc.assert(
      fc.property(booleans, fc.integer({ min: -2, max: 130 }), (bits, from) => {
        const vector = BitVector.from(bits);
        const set = setBits(bits);
        expect(vector.toArray()).toEqual(bits.map(Number));
        expect([vector.has(from), vector.get(from)]).toEqual([set.includes(from), Number(set.includes(from))]);
        expect([...vector]).toEqual(set);
        expect([...vector.descending()]).toEqual(set.toReversed());
        expect(vector.cardinality()).toBe(set.length);
        expect(vector.nextSetBit(from)).toBe(set.find((bit) => bit >= from) ?? -1);
        expect(vector.previousSetBit(from)).toBe(set.findLast((bit) => bit <= from) ?? -1);
      }),
    );
  });

  it('compares vectors of any two lengths', () => {
    fc.assert(
      fc.property(booleans, booleans, (a, b) => {
        const [x, y] = [BitVector.from(a), BitVector.from(b)];
        const [both, either, differ] = Object.values(operations).map((combine) => setBits(zip(a, b, combine)).length);
        expect([x.intersectionSize(y), x.unionSize(y), x.hammingDistance(y)]).toEqual([both, either, differ]);
        expect(x.jaccardSimilarity(y)).toBe(either === 0 ? 1 : both / either);
        expect(x.intersects(y)).toBe(both > 0);
        expect([x.contains(y), x.contains(y.words)]).toEqual(Array(2).fill(both === setBits(b).length));
        expect(x.equals(y)).toBe(a.join() === b.join());
      }),
    );
  });

  it.each(['andOnto', 'orOnto', 'xorOnto'] as const)('%s changes the target only', (operation) => {
    fc.assert(
      fc.property(booleans, booleans, (a, b) => {
        const x = BitVector.from(a);
        const target = BitVector.from(b).withDimensions(Math.max(a.length, b.length));
        const words = target.cloneBits();
        x[operation](target);
        x[operation](words);
        expect(target.toArray()).toEqual(zip(a, b, operations[operation]).map(Number));
        expect(words).toEqual(target.words);
        expect([...x]).toEqual(setBits(a));
      }),
    );
  });

  it('survives text, bytes and resizing', () => {
    fc.assert(
      fc.property(booleans, fc.nat(130), (bits, length) => {
        const vector = BitVector.from(bits);
        const atOffset = Uint8Array.of(7, ...vector.toBytes()).subarray(1);
        const fromIndices = BitVector.fromIndices(bits.length, setBits(bits));
        for (const copy of [BitVector.parse(String(vector)), BitVector.fromBytes(atOffset), fromIndices]) {
          expect([copy.equals(vector), copy.hashCode()]).toEqual([true, vector.hashCode()]);
        }
        expect([...vector.withDimensions(length)]).toEqual(setBits(bits.slice(0, length)));
      }),
    );
  });
});

describe('BitVector', () => {
  const sample = new Uint8Array(readFileSync(new URL('samples/bit-vector-v1.bin', import.meta.url)));

  it('reads and writes version 1 of its binary form', () => {
    const vector = BitVector.fromIndices(70, [0, 9, 31, 32, 69]);
    expect(BitVector.fromBytes(sample)).toEqual(vector);
    expect(vector.toBytes()).toEqual(sample);
  });

  it('refuses damaged bytes', () => {
    expect(() => BitVector.fromBytes(sample.subarray(1))).toThrow('no header');
    expect(() => BitVector.fromBytes(sample.with(3, 2))).toThrow('version 2');
    expect(() => BitVector.fromBytes(sample.with(7, 255))).toThrow('bytes, not 9');
    expect(() => BitVector.fromBytes(sample.with(16, 255))).toThrow('past its end');
  });

  it("follows ELKI's text form", () => {
    expect(String(BitVector.from([true, false, true]))).toBe('1 0 1');
    expect(BitVector.parse('2, 0;-1 1').toArray()).toEqual([1, 0, 0, 1]);
    expect(() => BitVector.parse('1 x')).toThrow('"x" is not a bit');
  });

  it('refuses bits that do not fit', () => {
    expect(() => new BitVector(3, Uint32Array.of(8))).toThrow('past the 3');
    expect(() => new BitVector(33, Uint32Array.of(0))).toThrow('2 words');
    expect(() => BitVector.fromIndices(3, [3])).toThrow('no bit 3');
    expect(() => BitVector.fromIndices(9, [8]).orOnto(new BitVector(8))).toThrow('does not fit');
  });
});
