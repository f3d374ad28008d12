import { createPairReader } from '@kdd/compute';
import { formatCount, GrowingArray, inputError, quote, type KddError, type SparseColumn } from '@kdd/core';
import { LF, SPACE, TAB } from '../bytes/ascii.js';
import { decodeUtf8 } from '../bytes/buffers.js';
import { POINT, scanNumber } from '../bytes/scan-number.js';
import { limitError, LIMITS } from '../limits.js';
import { NumberReader } from '../table/numbers.js';

const ZERO = 0x30;
const COLON = 0x3a;
const SHORTEST_PAIR = '1:1 '.length;
const MOST_RESERVED = 2 ** 27;

export interface PairSyntax {
  readonly file: string;
  readonly separator: string;
  /** The index of the first feature. */
  readonly firstIndex: number;
  /** The number of features that a header names. */
  readonly features?: number;
  /** The size of the input, if known, which saves copying. */
  readonly bytes?: number;
}

/** Collects rows of `index:value` pairs, in which the indexes rise. */
export class PairRows {
  readonly lines = new GrowingArray<Uint32Array>(Uint32Array);
  /** One more than the highest feature met. */
  dimensions = 0;
  private readonly offsets = new GrowingArray<Uint32Array>(Uint32Array);
  private readonly indices: GrowingArray<Uint32Array>;
  private readonly values: GrowingArray<Float64Array>;
  private readonly features: number;
  private readonly readPairs: ReturnType<typeof createPairReader>;
  private readonly separator: number;
  private readonly numbers: NumberReader;
  private readonly scanned = new Float64Array(1);

  constructor(private readonly syntax: PairSyntax) {
    this.separator = syntax.separator.charCodeAt(0);
    this.numbers = new NumberReader(syntax.separator === ';' ? undefined : 'point');
    this.features = syntax.features ?? LIMITS.sparseIndex.most + 1;
    this.readPairs = createPairReader({ ...syntax, separator: this.separator, features: this.features });
    const expected = Math.min(Math.ceil((syntax.bytes ?? 0) / SHORTEST_PAIR), MOST_RESERVED);
    this.indices = new GrowingArray<Uint32Array>(Uint32Array, expected);
    this.values = new GrowingArray<Float64Array>(Float64Array, expected);
    this.offsets.push(0);
  }

  /** Adds the pairs from `start` up to `end`, where a line break or a comment stands. */
  addRow(bytes: Uint8Array, start: number, end: number, line: number): void {
    const pairs = this.readPairs(bytes, start, end);
    if (pairs) {
      this.indices.append(pairs.features);
      this.values.append(pairs.values);
    }
    this.dimensions = Math.max(this.dimensions, (pairs?.last ?? this.addOneByOne(bytes, start, end, line)) + 1);
    this.offsets.push(this.values.length);
    this.lines.push(line);
    const { file } = this.syntax;
    if (this.lines.length > LIMITS.rows.most) throw limitError('rows', { file, line });
    if (this.values.length > LIMITS.values.most) throw limitError('values', { file, line });
  }

  finish(dimensions: number, featureNames?: readonly string[]): SparseColumn {
    const [offsets, indices, values] = [this.offsets.finish(), this.indices.finish(), this.values.finish()];
    return { type: 'sparse', size: offsets.length - 1, dimensions, featureNames, offsets, indices, values };
  }

  /** Reads a row that the kernel refused, or says what is wrong with it. Returns its highest feature. */
  private addOneByOne(bytes: Uint8Array, start: number, end: number, line: number): number {
    const { scanned, features } = this;
    const { firstIndex } = this.syntax;
    let previous = -1;
    for (let at = start; at < end;) {
      if (this.isGap(bytes[at])) {
        at++;
        continue;
      }
      const pair = at;
      let index = 0;
      while ((bytes[at] - ZERO) >>> 0 <= 9) index = index * 10 + bytes[at++] - ZERO;
      if (at === pair || bytes[at] !== COLON) throw this.fault(bytes, pair, line, 'is not an index:value pair');
      const valueStart = at + 1;
      at = scanNumber(bytes, valueStart, POINT, scanned, 0);
      if (at < 0 || (at < end && !this.isGap(bytes[at]))) {
        at = Math.min(end, this.endOfPair(bytes, valueStart));
        const value = at > valueStart ? this.numbers.read(decodeUtf8(bytes, valueStart, at)) : undefined;
        if (value === undefined) throw this.fault(bytes, pair, line, 'has no number after the colon');
        scanned[0] = value;
      }
      const feature = index - firstIndex;
      if (feature <= previous || feature >= features) throw this.misplaced(bytes, pair, line, feature, previous);
      previous = feature;
      if (scanned[0] === 0) continue;
      this.indices.push(feature);
      this.values.push(scanned[0]);
    }
    return previous;
  }

  private isGap(byte: number): boolean {
    return byte === this.separator || byte === SPACE || byte === TAB;
  }

  private endOfPair(bytes: Uint8Array, at: number): number {
    while (bytes[at] !== LF && !this.isGap(bytes[at])) at++;
    return at;
  }

  private misplaced(bytes: Uint8Array, pair: number, line: number, feature: number, previous: number): KddError {
    const { firstIndex, features, file } = this.syntax;
    if (feature < 0) return this.fault(bytes, pair, line, `is out of range: indexes start at ${firstIndex}`);
    if (feature <= previous) {
      return this.fault(bytes, pair, line, `is out of order: it follows index ${previous + firstIndex}`);
    }
    if (features === undefined) return limitError('sparseIndex', { file, line });
    return this.fault(bytes, pair, line, `is past the header, whose last feature has index ${formatCount(features)}`);
  }

  private fault(bytes: Uint8Array, pair: number, line: number, problem: string): KddError {
    return inputError(`${quote(decodeUtf8(bytes, pair, this.endOfPair(bytes, pair)))} ${problem}.`, {
      place: { file: this.syntax.file, line },
      remedy: 'Write each entry like 3:0.5, with rising indexes.',
    });
  }
}
