import type { BasketSink } from '@kdd/compute';
import { GrowingArray, sharedFloat64, type SparseColumn } from '@kdd/core';
import { decodeUtf8 } from '../../bytes/buffers.js';
import type { LineSyntax } from '../../elki/field-lines.js';
import { checkLimit } from '../../limits.js';
import { Numbering } from './sparse-lines.js';

/** Collects baskets as sparse rows of ones. */
export class BasketRows implements BasketSink {
  readonly lines = new GrowingArray<Uint32Array>(Uint32Array);
  private readonly offsets = new GrowingArray<Uint32Array>(Uint32Array);
  private readonly indices = new GrowingArray<Uint32Array>(Uint32Array);
  private readonly items = new Numbering();

  constructor(
    private readonly file: string,
    private readonly syntax: LineSyntax,
  ) {
    this.offsets.push(0);
  }

  featureOf(name: string, line: number): number {
    return this.items.numberOf(name, { file: this.file, line });
  }

  entryCount(): number {
    return this.indices.length;
  }

  addBaskets({ entries, ends, lines }: Parameters<BasketSink['addBaskets']>[0]): void {
    this.checkRoom({ rows: lines.length, values: entries.length }, lines[lines.length - 1]);
    this.indices.append(entries);
    this.offsets.append(ends);
    this.lines.append(lines);
  }

  addLine(bytes: Uint8Array, line: number): void {
    this.addText(decodeUtf8(bytes), line);
  }

  addText(text: string, line: number): void {
    const fields = this.syntax.fieldsOf(text, line);
    if (fields.length === 0) return;
    const features = new Set<number>();
    for (const field of fields) if (field.text !== '') features.add(this.featureOf(field.text, line));
    this.checkRoom({ rows: 1, values: features.size }, line);
    for (const feature of [...features].sort((a, b) => a - b)) this.indices.push(feature);
    this.offsets.push(this.indices.length);
    this.lines.push(line);
  }

  finish(): SparseColumn {
    const [offsets, indices] = [this.offsets.finish(), this.indices.finish()];
    const values = sharedFloat64(indices.length).fill(1);
    return { type: 'sparse', size: offsets.length - 1, ...this.items.shape(), offsets, indices, values };
  }

  private checkRoom({ rows, values }: { readonly rows: number; readonly values: number }, line: number): void {
    const place = { file: this.file, line };
    checkLimit('rows', this.lines.length + rows, place);
    checkLimit('values', this.indices.length + values, place);
  }
}
