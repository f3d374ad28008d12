import type { RunContext } from '@kdd/core';
import base64 from '../generated/item-lists.js';
import { createKernel, type Kernel } from '../kernel.js';
import { setGlobals } from './globals.js';
import type { Lists } from './itemset-search.js';

const LISTS_AT_ONCE = 2048;

/** Itemsets, with the support of each. */
export interface SupportedLists extends Lists {
  readonly supports: Uint32Array;
}

interface Functions {
  renumber(first: number, end: number): void;
  sortByLength(count: number, longest: number): void;
  sortByItem(first: number, count: number, position: number, items: number): void;
  gather(first: number, end: number): void;
}

type ArrayName =
  | 'offsets'
  | 'entries'
  | 'supports'
  | 'numbers'
  | 'order'
  | 'keys'
  | 'spare'
  | 'starts'
  | 'sortedOffsets'
  | 'sortedEntries'
  | 'sortedSupports';
type Layout = Readonly<Record<ArrayName, readonly [Uint32ArrayConstructor, number]>>;
type ListKernel = Kernel<Functions, Layout>;

/** Calls `visit` for one stretch of so many lists after the other, with progress and checkpoints. */
export function inStretches(
  { phase, count }: { readonly phase: string; readonly count: number },
  visit: (first: number, end: number) => void,
  { forEach }: RunContext,
): Promise<void> {
  return forEach(phase, Math.ceil(count / LISTS_AT_ONCE), (stretch) =>
    visit(stretch * LISTS_AT_ONCE, Math.min((stretch + 1) * LISTS_AT_ONCE, count)),
  );
}

/** The lists with each item replaced by its number, in rising order. Items with a negative number are left out. */
export async function renumberItems(lists: Lists, numbers: Int32Array, context: RunContext): Promise<Lists> {
  const { functions, arrays } = kernelFor(lists, { numbers, sorts: false });
  const count = lists.offsets.length - 1;
  await inStretches({ phase: 'Ranking items', count }, functions.renumber, context);
  return { offsets: arrays.offsets, entries: arrays.entries.subarray(0, arrays.offsets[count]) };
}

/** Renumbers the items in the same way, and sorts the sets: shorter ones first, then by their items. */
export async function sortItemsets(
  sets: SupportedLists,
  numbers: Int32Array,
  context: RunContext,
): Promise<SupportedLists> {
  const kernel = kernelFor(sets, { numbers, sorts: true });
  const { functions, arrays } = kernel;
  const [count, items] = [sets.supports.length, numbers.length];
  const all = { phase: 'Sorting itemsets', count };
  arrays.supports.set(sets.supports);
  await inStretches(all, functions.renumber, context);
  functions.sortByLength(count, items);
  const starts = arrays.starts.slice();
  for (let length = 1; starts[length] < count; length++) {
    const [first, size] = [starts[length], starts[length + 1] - starts[length]];
    // A radix sort passes over all items for each position, which only a large group pays for.
    if (8 * size < items) arrays.order.subarray(first, first + size).sort((a, b) => compare(arrays, a, b));
    else {
      for (let position = length - 1; position >= 0; position--) {
        functions.sortByItem(first, size, position, items);
        await context.checkpoint();
      }
    }
  }
  await inStretches(all, functions.gather, context);
  return {
    offsets: arrays.sortedOffsets.slice(),
    entries: arrays.sortedEntries.slice(),
    supports: arrays.sortedSupports.slice(),
  };
}

/** Of two lists of one length. */
function compare({ offsets, entries }: Lists, a: number, b: number): number {
  for (let left = offsets[a], right = offsets[b]; left < offsets[a + 1]; left++, right++) {
    if (entries[left] !== entries[right]) return entries[left] - entries[right];
  }
  return 0;
}

function kernelFor(
  { offsets, entries }: Lists,
  { numbers, sorts }: { readonly numbers: Int32Array; readonly sorts: boolean },
): ListKernel {
  const count = offsets.length - 1;
  const forSorting = (length: number): Layout[ArrayName] => [Uint32Array, sorts ? length : 0];
  const kernel = createKernel<Functions, Layout>(base64, {
    offsets: [Uint32Array, count + 1],
    entries: [Uint32Array, offsets[count]],
    numbers: [Uint32Array, numbers.length],
    supports: forSorting(count),
    order: forSorting(count),
    keys: forSorting(count),
    spare: forSorting(count),
    starts: forSorting(numbers.length + 2),
    sortedOffsets: forSorting(count + 1),
    sortedEntries: forSorting(offsets[count]),
    sortedSupports: forSorting(count),
  });
  // The first list starts at 0 once it is renumbered.
  setGlobals(kernel.functions, { ...kernel.arrays, unread: offsets[0] });
  kernel.arrays.offsets.set(offsets.subarray(1), 1);
  kernel.arrays.entries.set(entries.subarray(0, offsets[count]));
  kernel.arrays.numbers.set(numbers);
  return kernel;
}
