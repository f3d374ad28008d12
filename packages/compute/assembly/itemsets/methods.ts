// Makes projections in the way of the chosen miner.
import { getI32 } from '../shared/arrays';
import { conditionalTree, insertTransaction, startTree } from './fp-tree';
import { countItem, itemCount, offsets, Projection, projectionOfCounts } from './projection';
import { release } from './stack';
import { intersectedLists, listTransaction, pairLists, startLists } from './transaction-lists';

/** Trees for FP-growth, and otherwise lists for Eclat. */
export let usesTrees: bool = false;
let root = changetype<Projection>(0);

/** The projection of the empty set, to which the transactions have yet to be added. `supports` is by item. */
export function startRoot(transactions: i32, supports: usize): Projection {
  for (let item = 0; item < itemCount; item++) countItem(item, getI32(supports, item));
  root = projectionOfCounts(transactions);
  if (usesTrees) startTree(root, getI32(offsets, transactions), transactions);
  else startLists(root);
  return root;
}

export function addTransactions(first: i32, end: i32): void {
  for (let id = first; id < end; id++) {
    if (usesTrees) insertTransaction(root, id);
    else listTransaction(root, id, itemCount);
  }
}

/**
 * Adds the extension at a position to the set; only those before it can extend the result. This ends the life of the
 * projections that came from the parent before. With `onlyCounts` the result cannot be projected in turn.
 */
export function project(parent: Projection, position: i32, onlyCounts: bool): Projection {
  release(parent.end);
  if (usesTrees) return conditionalTree(parent, position, onlyCounts);
  return parent == root ? pairLists(root, position) : intersectedLists(parent, position);
}
