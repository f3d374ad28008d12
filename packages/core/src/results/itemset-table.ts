import type { Itemset } from './itemsets.js';

/** Itemsets in flat arrays: set i owns the `entries` from `offsets[i]` up to `offsets[i + 1]`, one at least. */
export interface ItemsetTable {
  /** What the entries stand for. */
  readonly names: readonly string[];
  readonly offsets: Uint32Array;
  readonly entries: Uint32Array;
  readonly supports: Uint32Array;
}

/** By the getter that has yet to make their objects. */
const tables = new WeakMap<object, ItemsetTable>();

/** The field `itemsets`, made when it is first read: an object for each set costs more than finding it. */
export function itemsetsOnDemand(table: ItemsetTable): { readonly itemsets: readonly Itemset[] } {
  let itemsets: Itemset[] = [];
  const get = (): Itemset[] => {
    const unread = tables.get(get);
    if (unread) itemsets = itemsetsOf(unread);
    tables.delete(get);
    return itemsets;
  };
  tables.set(get, table);
  return Object.defineProperty({ itemsets }, 'itemsets', { get });
}

/** The table behind an object's field `itemsets`, if that is made on demand and nobody has read it. */
export function unreadItemsets(owner: object): ItemsetTable | undefined {
  if (!('itemsets' in owner)) return undefined;
  const { get }: { get?: object } = Object.getOwnPropertyDescriptor(owner, 'itemsets') ?? {};
  return get && tables.get(get);
}

function itemsetsOf({ names, offsets, entries, supports }: ItemsetTable): Itemset[] {
  const itemsets: Itemset[] = [];
  for (let set = 0; set < supports.length; set++) {
    const items = new Array<string>(offsets[set + 1] - offsets[set]);
    for (let at = 0; at < items.length; at++) items[at] = names[entries[offsets[set] + at]];
    itemsets.push({ items, support: supports[set] });
  }
  return itemsets;
}
