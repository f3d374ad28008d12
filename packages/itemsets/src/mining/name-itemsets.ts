import type { Itemset, RunContext } from '@kdd/core';
import type { ItemsetList } from '../data/itemset-list.js';
import { sortRange } from '../data/transactions.js';

const PHASE = 'Sorting itemsets';

/** What the items of a list stand for. */
interface Naming {
  readonly features: Uint32Array;
  readonly featureNames: readonly string[];
}

/** The sets by name: shorter ones first, then in the order of the features. It uses the list up. */
export async function nameItemsets(sets: ItemsetList, naming: Naming, context: RunContext): Promise<Itemset[]> {
  const { offsets, entries, supports } = sets;
  const { features, featureNames } = naming;
  const inOrder = features.map((_, item) => item).sort((a, b) => features[a] - features[b]);
  const names = Array.from(inOrder, (item) => featureNames[features[item]]);
  const places = new Uint32Array(features.length);
  inOrder.forEach((item, place) => (places[item] = place));

  const byLength: (number[] | undefined)[] = [];
  await context.forEach(PHASE, sets.size, (set) => {
    const start = offsets[set];
    const end = offsets[set + 1];
    for (let at = start; at < end; at++) entries[at] = places[entries[at]];
    sortRange(entries, start, end);
    (byLength[end - start] ??= []).push(set);
  });

  const order = new Uint32Array(sets.size);
  let done = 0;
  for (const [length, group] of byLength.entries()) {
    if (!group) continue;
    let sorted: Uint32Array = new Uint32Array(group);
    // A radix sort passes over the alphabet for each position, which only a large group pays for.
    if (8 * group.length < names.length) sorted.sort((a, b) => compare(sets, a, b));
    else {
      for (let position = length - 1; position >= 0; position--) {
        sorted = sortByItemAt(sets, sorted, { position, alphabet: names.length });
        await context.checkpoint();
      }
    }
    order.set(sorted, done);
    done += sorted.length;
  }

  const itemsets: Itemset[] = [];
  await context.forEach('Naming itemsets', sets.size, (position) => {
    const set = order[position];
    const start = offsets[set];
    const items = new Array<string>(offsets[set + 1] - start);
    for (let at = 0; at < items.length; at++) items[at] = names[entries[start + at]];
    itemsets.push({ items, support: supports[set] });
  });
  return itemsets;
}

/** Of two sets of one length. */
function compare({ offsets, entries }: ItemsetList, a: number, b: number): number {
  for (let left = offsets[a], right = offsets[b]; left < offsets[a + 1]; left++, right++) {
    if (entries[left] !== entries[right]) return entries[left] - entries[right];
  }
  return 0;
}

/** A stable counting sort. */
function sortByItemAt(
  { offsets, entries }: ItemsetList,
  group: Uint32Array,
  { position, alphabet }: { readonly position: number; readonly alphabet: number },
): Uint32Array {
  const keys = new Uint32Array(group.length);
  const starts = new Uint32Array(alphabet + 1);
  for (let at = 0; at < group.length; at++) starts[(keys[at] = entries[offsets[group[at]] + position]) + 1]++;
  for (let item = 1; item < alphabet; item++) starts[item] += starts[item - 1];
  const sorted = new Uint32Array(group.length);
  for (let at = 0; at < group.length; at++) sorted[starts[keys[at]]++] = group[at];
  return sorted;
}
