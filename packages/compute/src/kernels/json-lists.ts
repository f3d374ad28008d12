// Each generator gives the entries of a list as JSON in UTF-8, each with a comma before it.
import { lowerBound, sum, type FeatureVector, type ItemsetTable } from '@kdd/core';
import base64 from '../generated/json-lists.js';
import { createKernel, type Kernel } from '../kernel.js';
import { setGlobals } from './globals.js';

/** So many values make a piece that stays in the processor's cache. */
const SLICE = 4096;
/** The most that an entry takes, apart from its names. */
const ENTRY_BYTES = 64;
/** A piece of itemsets has this much room for names, at least. */
const NAME_BYTES = 2 ** 18;
const POWERS = { lowest: -292, count: 617 };

interface Functions {
  findNames(count: number): number;
  writeNumbers(count: number): number;
  writeNamedNumbers(count: number): number;
  writeItemsets(count: number): number;
}

/** Numbers, with `null` here and there. The list ends before any other entry; the return value is its length. */
export function* numbersJson(list: ArrayLike<unknown>): Generator<Uint8Array<ArrayBuffer>, number> {
  for (let start = 0; ; start += SLICE) {
    const { kernel } = workspaceFor({ names: 0, bytes: 0 });
    const count = copyNumbers(list, start, kernel.arrays);
    if (count > 0) yield textUpTo(kernel, kernel.functions.writeNumbers(count));
    if (count < SLICE) return start + count;
  }
}

function copyNumbers(list: ArrayLike<unknown>, start: number, { values, nulls }: ListKernel['arrays']): number {
  const count = Math.min(SLICE, list.length - start);
  nulls.fill(0);
  for (let at = 0; at < count; at++) {
    const value = list[start + at];
    if (typeof value === 'number') values[at] = value;
    else if (value === null) nulls[at] = 1;
    else return at;
  }
  return count;
}

/** The members `"name":value` of a vector's non-zeros. */
export function* namedNumbersJson({
  featureNames,
  indices,
  values,
}: FeatureVector): Generator<Uint8Array<ArrayBuffer>> {
  for (let start = 0; start < values.length; start += SLICE) {
    const { kernel } = workspaceWith(featureNames);
    const end = Math.min(start + SLICE, values.length);
    kernel.arrays.entries.set(sliceOf(indices, start, end));
    kernel.arrays.values.set(sliceOf(values, start, end));
    const piece = textUpTo(kernel, kernel.functions.writeNamedNumbers(end - start));
    if (piece.length > 0) yield piece;
  }
}

const sliceOf = (list: ArrayLike<number>, start: number, end: number): ArrayLike<number> =>
  list instanceof Float64Array || list instanceof Uint32Array
    ? list.subarray(start, end)
    : (Array.prototype.slice.call(list, start, end) as number[]);

export function* itemsetsJson({ names, offsets, entries, supports }: ItemsetTable): Generator<Uint8Array<ArrayBuffer>> {
  for (let start = 0; start < supports.length;) {
    const { kernel, longest } = workspaceWith(names);
    // One set always fits, as it holds no name twice.
    const fitting = lowerBound(offsets, offsets[start] + Math.min(SLICE, NAME_BYTES / longest)) - 1;
    const end = Math.max(start + 1, fitting);
    kernel.arrays.offsets.set(offsets.subarray(start, end + 1));
    kernel.arrays.entries.set(entries.subarray(offsets[start], offsets[end]));
    kernel.arrays.values.set(supports.subarray(start, end));
    yield textUpTo(kernel, kernel.functions.writeItemsets(end - start));
    start = end;
  }
}

const textUpTo = ({ arrays: { text } }: ListKernel, end: number): Uint8Array<ArrayBuffer> =>
  text.slice(0, (end >>> 0) - text.byteOffset);

/** How many names there are, and the most bytes that they take. */
interface Room {
  readonly names: number;
  readonly bytes: number;
}

type Layout = Readonly<
  Record<'powers' | 'offsets' | 'entries' | 'nameStarts', readonly [Uint32ArrayConstructor, number]> &
    Record<'nulls' | 'names' | 'text', readonly [Uint8ArrayConstructor, number]> &
    Record<'values', readonly [Float64ArrayConstructor, number]>
>;

type ListKernel = Kernel<Functions, Layout>;

interface Workspace {
  readonly kernel: ListKernel;
  readonly room: Room;
  names?: readonly string[];
  /** The most bytes that one of the names takes. */
  longest: number;
}

/** One kernel serves all lists, and keeps the last names: the vectors of a result share theirs. */
let shared: Workspace | undefined;

function workspaceFor({ names, bytes }: Room): Workspace {
  if (shared && shared.room.names >= names && shared.room.bytes >= bytes) return shared;
  // Memory that is never touched costs nothing.
  const room = { names: Math.max(names, 2 ** 17), bytes: Math.max(bytes, 2 ** 21) };
  const kernel = createKernel<Functions, Layout>(base64, {
    powers: [Uint32Array, 4 * POWERS.count],
    values: [Float64Array, SLICE],
    nulls: [Uint8Array, SLICE],
    offsets: [Uint32Array, SLICE + 1],
    entries: [Uint32Array, SLICE + room.names],
    nameStarts: [Uint32Array, room.names + 1],
    names: [Uint8Array, room.bytes],
    text: [Uint8Array, ENTRY_BYTES * SLICE + NAME_BYTES + room.bytes],
  });
  setGlobals(kernel.functions, kernel.arrays);
  const { powers } = kernel.arrays;
  fillPowers(new BigUint64Array(powers.buffer, powers.byteOffset, 2 * POWERS.count));
  return (shared = { kernel, room, longest: 0 });
}

function workspaceWith(names: readonly string[]): Workspace {
  if (shared?.names === names) return shared;
  const slices: Uint8Array[] = [];
  for (let start = 0; start < names.length; start += SLICE) {
    slices.push(new TextEncoder().encode(`,${JSON.stringify(names.slice(start, start + SLICE)).slice(1, -1)}`));
  }
  const workspace = workspaceFor({ names: names.length, bytes: sum(slices.map(({ length }) => length)) });
  const { arrays, functions } = workspace.kernel;
  let filled = 0;
  for (const slice of slices) {
    arrays.names.set(slice, filled);
    filled += slice.length;
  }
  return Object.assign(workspace, { names, longest: functions.findNames(names.length) });
}

/** The leading 128 bits of each power of ten, rounded up. */
function fillPowers(halves: BigUint64Array): void {
  for (let at = 0; at < POWERS.count; at++) {
    const exponent = POWERS.lowest + at;
    const shift = BigInt(127 - Math.floor(exponent * Math.log2(10)));
    const power = 10n ** BigInt(Math.abs(exponent));
    const leading = exponent < 0 ? (1n << shift) / power + 1n : -(-power << shift);
    halves[2 * at] = leading;
    halves[2 * at + 1] = leading >> 64n;
  }
}
