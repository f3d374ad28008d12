import type { Lists } from '@kdd/compute';
import { Covers } from '../data/covers.js';
import { ItemCounter } from '../data/item-counter.js';
import { SupportTable } from '../data/support-table.js';
import type { Transactions } from '../data/transactions.js';
import type { Collector } from './collector.js';

/**
 * Returns a function that reports a frequent set's closure, the items that its transactions all share, unless that is
 * known already. Where maximal sets are wanted, no other item may be frequent among those transactions.
 */
export function closureReporter(
  transactions: Transactions,
  byItem: Lists,
  collector: Collector,
): (items: readonly number[]) => void {
  const { selection, minSupport, minLength, maxLength } = collector.goal;
  const covers = new Covers(byItem, transactions.size);
  const counter = new ItemCounter(transactions.supports.length);
  const reported = new SupportTable();
  return (items) => {
    const cover = covers.transactionsWith(items);
    counter.addTransactions(transactions, cover, transactions.supports.length);
    const closure = counter.atLeast(cover.length);
    const isWanted = selection === 'closed' || counter.atLeast(minSupport).length === closure.length;
    counter.reset();
    if (!isWanted || closure.length < minLength || closure.length > maxLength) return;
    if (reported.get(closure) !== undefined) return;
    reported.add(closure, cover.length);
    collector.add(closure, cover.length);
  };
}
