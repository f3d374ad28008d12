import { formatCount, listSome, plural, positionsOfLargest, printable } from '@kdd/core';
import type { Itemset, ItemsetsResult } from '@kdd/core';
import { alignColumns, formatName, formatShare } from './layout.js';
import type { ResultView } from './view.js';

const SETS_SHOWN = 10;
const SINGLE_ITEMS_SHOWN = 5;
const ITEMS_SHOWN = 8;

/** For a person, cut short. */
export const formatItems = (items: readonly string[]): string => listSome(items.map(formatName), ITEMS_SHOWN);

/** For one cell of a table. A name that could be taken for two is quoted, so the cell is itself a line of CSV. */
export const itemsCell = (items: readonly string[]): string =>
  items.map((item) => (/[,"]/.test(item) ? `"${item.replaceAll('"', '""')}"` : item)).join(', ');

/** As ELKI writes a set: `One, Two: 4`. */
export const elkiItemset = (items: readonly string[], support: number): string =>
  `${printable(items.join(', '))}: ${support}`;

export const itemsetsView: ResultView<ItemsetsResult> = {
  headline: ({ itemsets, selection, minSupport, transactions }) =>
    `${plural(itemsets.length, `${selection} itemset`)} in at least ${formatCount(minSupport)} of ` +
    plural(transactions, 'transaction'),

  details({ itemsets, transactions }) {
    if (itemsets.length === 0) return [];
    // Single items would fill a list of the most frequent sets, and say nothing of what goes together.
    const singles = itemsets.filter(({ items }) => items.length === 1);
    const longer = itemsets.filter(({ items }) => items.length > 1);
    const table = (title: string, sets: readonly Itemset[], count: number): string[] => {
      const supports = sets.map(({ support }) => support);
      const rows = positionsOfLargest(supports, count)
        .map((position) => sets[position])
        .map(({ items, support }) => [formatCount(support), formatShare(support, transactions), formatItems(items)]);
      return rows.length === 0 ? [] : ['', ...alignColumns([['support', 'share', title], ...rows])];
    };
    return [
      lengthsLine(itemsets),
      ...table('most frequent single items', singles, longer.length > 0 ? SINGLE_ITEMS_SHOWN : SETS_SHOWN),
      ...table('most frequent combinations', longer, SETS_SHOWN),
    ];
  },

  counts: ({ itemsets }) => ({ itemsets: itemsets.length, longest: itemsets.at(-1)?.items.length ?? 0 }),

  *table({ itemsets, transactions }) {
    yield ['items', 'length', 'support', 'share'];
    for (const { items, support } of itemsets) yield [itemsCell(items), items.length, support, support / transactions];
  },

  parts: ({ itemsets }) => [{ name: 'Frequent Itemsets', lines: elkiLines(itemsets) }],
};

function lengthsLine(itemsets: readonly Itemset[]): string {
  const counts = new Map<number, number>();
  for (const { items } of itemsets) counts.set(items.length, (counts.get(items.length) ?? 0) + 1);
  const parts = [...counts].map(([length, count]) => `${formatCount(count)} of ${length}`);
  return `By length: ${listSome(parts, 12)}`;
}

function* elkiLines(itemsets: readonly Itemset[]): Generator<string> {
  for (const { items, support } of itemsets) yield elkiItemset(items, support);
}
