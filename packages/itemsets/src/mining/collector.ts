import type { FrequentBatch } from '@kdd/compute';
import { formatCount, KddError, type ItemsetsResult } from '@kdd/core';
import { countChoices } from '../data/count-choices.js';
import { ItemsetList } from '../data/itemset-list.js';

export const DEFAULT_LIMIT = 1_000_000;
/** Sets that a method holds without reporting them may be this many times the limit. */
const WORKING_FACTOR = 4;
/** The limit on sets also bounds their memory: so many items for each. */
export const ITEMS_PER_SET = 32;

/** Which itemsets are wanted. */
export interface Goal {
  readonly selection: ItemsetsResult['selection'];
  /** A number of transactions. */
  readonly minSupport: number;
  readonly minLength: number;
  readonly maxLength: number;
  readonly limit: number;
}

/** Takes the sets that a miner finds, keeps those of the wanted lengths, and stops the run at the limit. */
export class Collector {
  readonly sets = new ItemsetList();
  /** Lowering the limit on the output does not lower the bounds on memory. */
  private readonly budget: number;

  constructor(readonly goal: Goal) {
    this.budget = Math.max(goal.limit, DEFAULT_LIMIT);
  }

  /** The items may be in any order. */
  add(items: readonly number[], support: number): void {
    if (items.length < this.goal.minLength || items.length > this.goal.maxLength) return;
    this.requireRoom(1, items.length);
    this.sets.add(items, support);
  }

  /** Its sets have wanted lengths. */
  addBatch(batch: FrequentBatch): void {
    const { available, fewest, most } = batch.choices;
    // One long basket has more subsets than could ever be listed.
    this.requireTotal(countChoices(available, fewest, most));
    this.requireRoom(batch.supports.length, batch.entries.length);
    this.sets.addBatch(batch);
  }

  /** Stops the run if a method holds too many sets on its way to the result. */
  requireWorkingRoom(held: { readonly sets: number; readonly items: number }, advice: string = ''): void {
    if (held.sets <= WORKING_FACTOR * this.budget && held.items <= WORKING_FACTOR * ITEMS_PER_SET * this.budget) return;
    throw this.tooMany('The search has to hold more itemsets than the limit allows', advice);
  }

  private requireRoom(sets: number, items: number): void {
    this.requireTotal(this.sets.size + sets);
    const most = ITEMS_PER_SET * this.budget;
    if (this.sets.totalLength + items <= most) return;
    throw this.tooMany(`The itemsets have more than ${formatCount(most)} items in all`);
  }

  private requireTotal(sets: number): void {
    const { limit, selection } = this.goal;
    if (sets > limit) throw this.tooMany(`There are more than ${formatCount(limit)} ${selection} itemsets`);
  }

  private tooMany(problem: string, advice: string = ''): KddError {
    const { minSupport, selection } = this.goal;
    const fewer = {
      frequent: 'set -itemsetmining.maxlength, ask for -itemsetmining.closed or -itemsetmining.maximal sets, ',
      closed: 'ask for -itemsetmining.maximal sets, ',
      maximal: '',
    }[selection];
    return new KddError('KDD_LIMIT', `${problem} at a minimum support of ${formatCount(minSupport)}.`, {
      remedy: `${advice} Raise -itemsetmining.minsupp, ${fewer}or raise -itemsetmining.limit.`.trim(),
    });
  }
}
