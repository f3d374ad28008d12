import type { ItemsetList } from '../data/itemset-list.js';
import type { Steps } from '../steps.js';

/** Judges one split of a set with the given support, and says whether larger consequents are worth trying. */
export type SplitVisitor = (antecedent: readonly number[], consequent: readonly number[], support: number) => boolean;

/** Goes through the splits of each set into two parts that are not empty, one a step, growing the consequent. */
export class Splits implements Steps {
  readonly total: number;
  private set = -1;
  private items: number[] = [];
  /** The positions of the consequent's items: the search's stack. */
  private readonly chosen: number[] = [];
  /** The position to add next. */
  private next = 0;

  constructor(
    private readonly sets: ItemsetList,
    private readonly maxConsequent: number,
    private readonly visit: SplitVisitor,
  ) {
    this.total = sets.size;
  }

  done(): number {
    return Math.max(0, this.set);
  }

  step(): boolean {
    const { chosen } = this;
    while (this.next === this.items.length) {
      const last = chosen.pop();
      if (last !== undefined) this.next = last + 1;
      else if (++this.set === this.total) return false;
      else [this.items, this.next] = [this.sets.itemsOf(this.set), 0];
    }
    chosen.push(this.next++);
    const { items } = this;
    const antecedent: number[] = [];
    const consequent: number[] = [];
    for (let at = 0; at < items.length; at++) {
      const isChosen = consequent.length < chosen.length && chosen[consequent.length] === at;
      (isChosen ? consequent : antecedent).push(items[at]);
    }
    const mayGrow = this.visit(antecedent, consequent, this.sets.supports[this.set]);
    if (!mayGrow || antecedent.length === 1 || consequent.length === this.maxConsequent) chosen.pop();
    return true;
  }
}
