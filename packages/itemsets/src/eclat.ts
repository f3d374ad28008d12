import { ItemCounter } from './data/item-counter.js';
import { withRoom } from './data/itemset-list.js';
import { listAt, transpose, type Lists } from './data/read-items.js';
import type { Transactions } from './data/transactions.js';
import { searchDepthFirst } from './mining/depth-first.js';
import { defineMiner } from './mining/miner.js';
import { extensionsOf, type Extensions, type Projection } from './mining/projection.js';

/** Finds frequent itemsets by intersecting lists of transactions. */
export const Eclat = defineMiner({
  name: 'itemsetmining.Eclat',
  summary: 'Finds frequent itemsets by intersecting the lists of the transactions that hold them.',
  description:
    'For closed and maximal sets it skips the branches that a set found earlier covers, as CHARM (M. J. Zaki, ' +
    'C.-J. Hsiao, 2002) and GenMax (K. Gouda, M. J. Zaki, 2001) do.',
  reference:
    'M. J. Zaki, S. Parthasarathy, M. Ogihara, W. Li: New algorithms for fast discovery of association rules, 1997',
  cost: 'Time grows with the number of sets times their support. Memory is linear in the data for each level of the search, plus the result.',
  async mine(transactions, collector, context) {
    const byItem = await transpose(transactions, transactions.supports.length, context);
    const root = singleItems(transactions, byItem, collector.goal.minSupport);
    await searchDepthFirst({ root, support: transactions.size }, collector, context);
  },
});

/** The transaction lists along one path of the search, class after class. */
interface Workspace {
  ids: Uint32Array;
  readonly minSupport: number;
}

/** Most pairs of items never meet, so their lists come from the transactions, as in the paper, and not by intersection. */
function singleItems(transactions: Transactions, byItem: Lists, minSupport: number): Projection {
  const { offsets, entries, supports, size } = transactions;
  const workspace = { ids: new Uint32Array(1024) as Uint32Array, minSupport };
  const counter = new ItemCounter(supports.length);
  const next = new Uint32Array(supports.length);
  const singles = extensionsOf(supports.keys(), supports, size);
  const isOpen = (item: number, support: number): boolean =>
    counter.counts[item] >= minSupport && counter.counts[item] < support;

  function project(position: number): Projection {
    const item = singles.items[position];
    const cover = listAt(byItem, item);
    counter.addTransactions(transactions, cover, item);
    const frequent = counter.atLeast(minSupport).slice(singles.perfect.length);
    const pairs = extensionsOf(frequent, counter.counts, cover.length);
    const starts = [0];
    pairs.items.forEach((other, at) => starts.push((next[other] = starts[at]) + pairs.supports[at]));
    const ids = (workspace.ids = withRoom(workspace.ids, starts[pairs.items.length]));
    for (const id of cover) {
      for (let at = offsets[id]; entries[at] < item; at++) {
        if (isOpen(entries[at], cover.length)) ids[next[entries[at]]++] = id;
      }
    }
    counter.reset();
    return equivalenceClass(workspace, pairs, starts);
  }
  return { ...singles, project };
}

/** Sets that differ in their last item. The transactions of the i-th are the ids from `starts[i]` up to the next start. */
function equivalenceClass(workspace: Workspace, extensions: Extensions, starts: readonly number[]): Projection {
  const { perfect, items, supports } = extensions;
  function project(position: number): Projection {
    const found = { perfect: [] as number[], items: [] as number[], supports: [] as number[] };
    const support = supports[position];
    let end = starts[items.length];
    const foundStarts = [end];
    for (let other = 0; other < position; other++) {
      const shared = appendIntersection(workspace, starts, { a: position, b: other, end });
      if (shared === support) found.perfect.push(items[other]);
      else if (shared >= workspace.minSupport) {
        found.items.push(items[other]);
        found.supports.push(shared);
        foundStarts.push((end += shared));
      }
    }
    return equivalenceClass(workspace, found, foundStarts);
  }
  return { perfect, items, supports, project };
}

/** Writes the ids that lists a and b share from `end` on, and returns their number. It gives up once they are too few. */
function appendIntersection(
  workspace: Workspace,
  starts: readonly number[],
  { a, b, end }: { readonly a: number; readonly b: number; readonly end: number },
): number {
  const length = starts[a + 1] - starts[a];
  const ids = (workspace.ids = withRoom(workspace.ids, end + length));
  let shared = 0;
  let missesLeft = length - workspace.minSupport;
  for (let left = starts[a], right = starts[b], leftEnd = left + length, rightEnd = starts[b + 1]; left < leftEnd;) {
    const id = ids[left++];
    while (right < rightEnd && ids[right] < id) right++;
    if (right < rightEnd && ids[right] === id) ids[end + shared++] = id;
    else if (missesLeft-- === 0) break;
  }
  return shared;
}
