import { sharedUint32, wordsFor, type Column } from '@kdd/core';
import type { Collector, NearestCollector, Search } from '@kdd/database';

/** Equal objects. An index holds only the first of each group, so that m copies do not cost m² comparisons. */
export interface Copies {
  /** The first object of each group, rising. */
  readonly originals: Uint32Array;
  /** Per object: its group's position in `originals`. */
  readonly groupOf: Uint32Array;
  /** Per object: the next one that equals it, or 0. */
  readonly next: Uint32Array;
}

/** Enough to list the copies of each original. The originals may be in any order. */
export type CopyChains = Pick<Copies, 'originals' | 'next'>;

export function findCopies(data: Column): Copies {
  const { size } = data;
  const [originals, groupOf, next] = [sharedUint32(size), sharedUint32(size), sharedUint32(size)];
  const latestEqual = data.type === 'strings' || data.type === 'documents' ? byText(data.values) : byWords(data);
  let groups = 0;
  for (let id = 0; id < size; id++) {
    const earlier = latestEqual(id);
    if (earlier < 0) originals[(groupOf[id] = groups++)] = id;
    else groupOf[(next[earlier] = id)] = groupOf[earlier];
  }
  return { originals: originals.subarray(0, groups), groupOf, next };
}

/** All objects: each original, followed by its copies. */
export function orderWithCopies({ originals, next }: CopyChains): Uint32Array {
  if (originals.length === next.length) return originals;
  const order = sharedUint32(next.length);
  for (let row = 0, position = 0; row < originals.length; row++) {
    let id = originals[row];
    do order[position++] = id;
    while ((id = next[id]) !== 0);
  }
  return order;
}

/** Notes an object, and returns the last one noted that equals it, or −1. */
type Register = (id: number) => number;

function byText(texts: readonly string[]): Register {
  const latest = new Map<string, number>();
  return (id) => {
    const earlier = latest.get(texts[id]) ?? -1;
    latest.set(texts[id], id);
    return earlier;
  };
}

/** Where an array holds each object's bits. */
interface Part {
  readonly words: Int32Array;
  readonly startOf: (id: number) => number;
}

function partsOf(data: Column): Part[] {
  const part = (array: Float64Array | Uint32Array, startOf: Part['startOf']): Part => ({
    words: new Int32Array(array.buffer, array.byteOffset, array.byteLength / 4),
    startOf,
  });
  if (data.type === 'dense') return [part(data.values, (id) => 2 * id * data.dimensions)];
  if (data.type === 'bits') return [part(data.words, (id) => id * wordsFor(data.dimensions))];
  if (data.type !== 'sparse') return [];
  return [part(data.indices, (id) => data.offsets[id]), part(data.values, (id) => 2 * data.offsets[id])];
}

function byWords(data: Column): Register {
  const parts = partsOf(data);
  const shift = Math.clz32(data.size) - 1;
  const slots = new Int32Array(2 ** (32 - shift)).fill(-1);
  const hashes = new Int32Array(data.size);
  return (id) => {
    let hash = 0;
    for (let i = 0; i < parts.length; i++) hash = hashOf(parts[i], id, hash);
    hashes[id] = hash;
    for (let slot = Math.imul(hash, 0x9e3779b1) >>> shift; ; slot = (slot + 1) & (slots.length - 1)) {
      const other = slots[slot];
      if (other >= 0 && !(hashes[other] === hash && areEqual(parts, id, other))) continue;
      slots[slot] = id;
      return other;
    }
  };
}

const mix = (hash: number, word: number): number => Math.imul(((hash << 15) | (hash >>> 17)) ^ word, 0x85ebca6b);

/** Two hashes take turns, as one would wait for each multiplication. */
function hashOf({ words, startOf }: Part, id: number, seed: number): number {
  const end = startOf(id + 1);
  let even = seed;
  let odd = 1;
  let i = startOf(id);
  for (; i + 1 < end; i += 2) {
    even = mix(even, words[i]);
    odd = mix(odd, words[i + 1]);
  }
  return mix(i < end ? mix(even, words[i]) : even, odd);
}

function areEqual(parts: readonly Part[], a: number, b: number): boolean {
  return parts.every(({ words, startOf }) => {
    const [i, j, length] = [startOf(a), startOf(b), startOf(a + 1) - startOf(a)];
    if (length !== startOf(b + 1) - j) return false;
    for (let word = 0; word < length; word++) if (words[i + word] !== words[j + word]) return false;
    return true;
  });
}

/** How many equally distant objects, offered by rising id, can matter to a collector. */
export function tiesWanted(collector: Collector): number {
  return (collector as Partial<NearestCollector>).k ?? Infinity;
}

class CopyingCollector implements Collector {
  limit = Infinity;
  target!: Collector;

  constructor(private readonly next: Uint32Array) {}

  offer(original: number, distance: number): void {
    const { target, next } = this;
    target.offer(original, distance);
    if (next[original] !== 0) {
      let wanted = tiesWanted(target);
      for (let id = next[original]; id !== 0 && --wanted > 0 && distance <= target.limit; id = next[id]) {
        target.offer(id, distance);
      }
    }
    this.limit = target.limit;
  }
}

/** Turns a search of the originals into one of all objects. */
export function withCopies({ originals, next }: CopyChains, search: Search): Search {
  if (originals.length === next.length) return search;
  const copying = new CopyingCollector(next);
  return (query, collector) => {
    copying.target = collector;
    copying.limit = collector.limit;
    search(query, copying);
  };
}
