import { createHash } from 'node:crypto';
import type { Column } from '@kdd/core';
import type { IndexedObjects } from '@kdd/database';

type Part = string | Uint32Array | Float64Array;

/** Values to hash at a time; one call takes less than 2 GiB. */
const SLICE = 2 ** 24;

export function digestOf(parts: Iterable<Part>): string {
  const hash = createHash('sha256');
  for (const part of parts) {
    hash.update(`${part.length}:`);
    if (typeof part === 'string') hash.update(part, 'utf16le');
    else for (let at = 0; at < part.length; at += SLICE) hash.update(part.subarray(at, at + SLICE));
  }
  return hash.digest('hex').slice(0, 32);
}

/** Covers the objects, their order and their ids, but no labels. */
export function digestOfObjects({ data, keys, dimensions }: IndexedObjects): string {
  return digestOf([data.type, String(dimensions), keys, ...partsOf(data)]);
}

function partsOf(data: Column): readonly Part[] {
  switch (data.type) {
    case 'dense':
      return [data.values];
    case 'sparse':
      return [data.offsets, data.indices, data.values];
    case 'bits':
      return [data.words];
    default:
      return data.values;
  }
}
